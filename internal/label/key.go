package label

import (
	"regexp"
	"slices"
	"strings"
)

// Key is what labels say of a figure. Its zero value says nothing.
type Key struct {
	Period         Period
	Sex            Sex
	Age            Age
	HasSex, HasAge bool
}

// HasPeriod reports whether the key names a year or a span.
func (k Key) HasPeriod() bool { return k.Period != Period{} }

// Over returns k, completed from a more general label.
func (k Key) Over(general Key) Key {
	if !k.HasPeriod() {
		k.Period = general.Period
	}
	if !k.HasSex {
		k.Sex = general.Sex
		k.HasSex = general.HasSex
	}
	if !k.HasAge {
		k.Age = general.Age
		k.HasAge = general.HasAge
	}
	return k
}

// Seek says what to look for in a heading. What a table has down its side is part of a measure's name in a heading.
type Seek struct {
	Years, Sexes, Ages bool
	BareAges           bool // a number with no word or sign for age is one, as in "M15"
}

// Heading is what the heading of some figures says.
type Heading struct {
	Key
	Total   bool   // it says "total", of whatever
	Measure string // what is left, folded
}

var (
	lifeTableSymbol = regexp.MustCompile(`\b([a-zA-Z]) ?\(x(?:, ?n)?\)`)
	personYears     = regexp.MustCompile(`\bn?Lx\b`) // only its case tells it from the survivors, lx
	joinedSex       = regexp.MustCompile(`(?i)(female|male|total)s?$`)
	joinedAges      = regexp.MustCompile(`(\d)_(\d)`)
	percentage      = regexp.MustCompile(`[(\[](in )?%[)\]]`)
)

// Symbols writes a life table's symbols as words: "q(x,n)" as "qx", and "Lx" as "person years".
func Symbols(text string) string {
	return personYears.ReplaceAllString(lifeTableSymbol.ReplaceAllString(text, "${1}x"), "person years")
}

// ParseHeading reads a heading such as "0-4", "2020", "PopMale", "e0F" or "Women aged 15 to 19, 2020".
func ParseHeading(text string, seek Seek) Heading {
	var h Heading
	if age, ok := ParseAgeOrTotal(text); ok && seek.Ages && !Is(text, Total) && !Is(text, Fertility) {
		h.Key = Key{Age: age, HasAge: true}
		return h
	}
	if period, ok := ParsePeriod(text); ok && seek.Years {
		h.Period = period
		return h
	}
	text = percentage.ReplaceAllString(Symbols(text), " %")
	if sex, ok := ParseSex(text); ok && seek.Sexes && len(split(text)) <= 2 && !Is(text, Count) && !strings.ContainsAny(text, "0123456789%") {
		h.Total = Is(text, Total)
		h.Key = Key{Sex: sex, HasSex: !h.Total}
		if h.Total || len(Parts(text)) == 1 {
			return h.tidied()
		}
	}
	h = Heading{}
	if seek.Years {
		h.Period, text = cutPeriod(text)
	}
	words := split(joinedAges.ReplaceAllString(joinedSex.ReplaceAllString(text, " $0"), "$1-$2"))
	if seek.Sexes {
		h.Sex, h.HasSex, words = cutSex(words)
	}
	if seek.Ages {
		words = h.cutAge(words, seek.BareAges)
	}
	if (h.Key != Key{}) && isCountOf(words) {
		words = nil
	}
	h.name(words)
	if h == (Heading{}) {
		h.Measure = Fold(text)
	}
	return h.tidied()
}

// isCountOf reports whether words say no more than "number of".
func isCountOf(words []word) bool {
	return len(words) > 0 && Count.has(words[0].folded) && says(words[1:], "")
}

// tidied makes headings that say the same compare equal.
func (h Heading) tidied() Heading {
	if !h.HasSex {
		h.Sex = 0
	}
	return h
}

func (h *Heading) cutAge(words []word, bareNumbers bool) []word {
	age, from, to := ageAmong(words, bareNumbers)
	if to > from {
		h.Age = age
		h.HasAge = true
		return slices.Delete(words, from, to)
	}
	for i := range words {
		n := Class("all_ages").startOf(words[i:])
		if n > 1 && !Mentions(words[i+1].text, Fertility) {
			h.Age = AllAges
			h.HasAge = true
			return slices.Delete(words, i, i+n)
		}
	}
	return words
}

// name takes the measure from the words that are left, without those that name a dimension, a total or the usual variant.
func (h *Heading) name(words []word) {
	for _, w := range words {
		in := func(class Class) bool { return class.has(w.folded) && !w.isLetter() }
		switch {
		case w.aside:
		case Total.has(w.folded) && (!w.isLetter() || len(words) > 1 && w.text == "T" && w == words[len(words)-1]):
			h.Total = true
		case len(words) > 2 && (in(Class(SexRole)) || in(Class(VariantRole))):
		case h.HasAge && (in(Class(AgeRole)) || in(Usual)):
		default:
			h.Measure += w.folded
		}
	}
}

// ParseTitle returns the one sex and the one year that the lines of a title speak of. A line that is nothing but
// a label goes before prose, and a later one before an earlier.
func ParseTitle(lines []string) Key {
	var stated, prose Key
	var words []word
	dates := ""
	for _, line := range lines {
		h := ParseHeading(line, Seek{Years: true, Sexes: true})
		if h.Measure == "" && !Mentions(line, "publication") {
			stated = h.Over(stated)
		}
		words = append(words, slices.DeleteFunc(split(line), word.isLetter)...)
		if !Mentions(line, "publication") && !strings.ContainsAny(line, "©_") {
			dates += line + "\n"
		}
	}
	prose.Sex, prose.HasSex, _ = cutSex(words)
	period, _ := cutPeriod(dates)
	if period.To == period.From+1 {
		prose.Period = period
	}
	return stated.Over(prose).Over(Key{})
}

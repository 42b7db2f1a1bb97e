package label

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// Class is a list of words in vocabulary.txt.
type Class string

// The classes that other packages ask for.
const (
	Total      Class = "total"
	Summary    Class = "summary"
	Usual      Class = "usual"
	AgeReached Class = "age_reached"

	Count            Class = "count"
	Thousands        Class = "thousands"
	Hundreds         Class = "hundreds"
	TenThousands     Class = "ten_thousands"
	HundredThousands Class = "hundred_thousands"
	Millions         Class = "millions"
	PerCent          Class = "per_cent"
	Per1000          Class = "per_1000"
	Per10000         Class = "per_10000"
	Per100000        Class = "per_100000"
	PerWoman         Class = "per_woman"
	Yearly           Class = "yearly"
	Years            Class = "age_word"

	Value            Class = "value"
	Population       Class = "population"
	Migration        Class = "migration"
	GrossMigration   Class = "gross_migration"
	Net              Class = "net"
	Fertility        Class = "fertility"
	Births           Class = "births"
	Deaths           Class = "deaths"
	DeathRate        Class = "death_rate"
	DeathProbability Class = "death_probability"
	Survivors        Class = "survivors"
	LifeExpectancy   Class = "life_expectancy"
	Rate             Class = "rate"
	Derived          Class = "derived"
	LifeTable        Class = "life_table"
	ByCohort         Class = "by_cohort"
	ByPeriod         Class = "by_period"
)

//go:embed vocabulary.txt
var vocabularyText string

// vocabulary holds the rank of each folded phrase in its class.
var vocabulary = sync.OnceValue(func() map[Class]map[string]int {
	classes := map[Class]map[string]int{}
	var ranks map[string]int
	for line := range strings.Lines(vocabularyText) {
		line = strings.TrimSpace(line)
		_, phrases, listed := strings.Cut(line, ":")
		switch {
		case strings.HasPrefix(line, "#"):
		case strings.HasPrefix(line, "["):
			ranks = map[string]int{}
			classes[Class(strings.Trim(line, "[]"))] = ranks
		case listed:
			for phrase := range strings.SplitSeq(phrases, ",") {
				folded := Fold(phrase)
				_, known := ranks[folded]
				if !known {
					ranks[folded] = len(ranks)
				}
			}
		}
	}
	return classes
})

// has reports whether a folded phrase is in the class.
func (c Class) has(folded string) bool {
	_, ok := vocabulary()[c][folded]
	return ok
}

// Rank returns the place in a class of a label, or of its code or name, whatever it adds in brackets. It is −1 if there is none.
func Rank(text string, class Class) int {
	for _, part := range Parts(text) {
		if rank, ok := vocabulary()[class][Fold(bare(part))]; ok {
			return rank
		}
	}
	return -1
}

// Is reports whether a label is one of a class, as Rank finds it.
func Is(text string, class Class) bool { return Rank(text, class) >= 0 }

// Mentions reports whether a text has a phrase of any of the classes, as whole words. Single letters, vague words
// and parts of a longer number do not count.
func Mentions(text string, classes ...Class) bool {
	words := split(text)
	for i := range words {
		for _, class := range classes {
			n := class.startOf(words[i:])
			if n == 0 || n == 1 && (words[i].isLetter() || Class("vague").has(words[i].folded)) {
				continue
			}
			inNumber := words[i].inCode || i > 0 && words[i-1].isNumber() && words[i].folded == "000" || i+n < len(words) && words[i+n-1].isNumber() && words[i+n].folded == "000"
			if !inNumber {
				return true
			}
		}
	}
	return false
}

// EndsInUnit reports whether a text ends in a unit of a class: in brackets, or after a comma, a colon or a word such as "Unit".
func EndsInUnit(text string, class Class) bool {
	text = strings.TrimRight(text, ")]. ")
	i := strings.LastIndexAny(text, "([,:")
	if i >= 0 {
		return class.has(Fold(text[i:]))
	}
	words := split(text)
	n := Class(UnitRole).startOf(words)
	return n > 0 && n < len(words) && class.startOf(words[n:]) == len(words)-n || Fold(text) != "" && class.has(Fold(text)) && len(words) > 1
}

// startOf returns how many of the first words make the longest phrase of the class.
func (c Class) startOf(words []word) (n int) {
	const longest = 6
	phrase := ""
	for i, w := range words[:min(len(words), longest)] {
		if w.folded == "" && i == 0 {
			break
		}
		phrase += w.folded
		if w.folded != "" && c.has(phrase) {
			n = i + 1
		}
	}
	return n
}

// Role is what a column of labels tells.
type Role string

// The roles. Each is also the class of its headings.
const (
	NoRole        Role = ""
	CountryRole   Role = "country"
	YearRole      Role = "year"
	CohortRole    Role = "cohort"
	SexRole       Role = "sex"
	AgeRole       Role = "age"
	VariantRole   Role = "variant"
	UnitRole      Role = "unit"
	IndicatorRole Role = "indicator"
	FrequencyRole Role = "frequency"
	RemarkRole    Role = "remark"
)

var roles = []Role{CountryRole, YearRole, CohortRole, SexRole, AgeRole, VariantRole, UnitRole, IndicatorRole, FrequencyRole, RemarkRole}

// RoleOf returns the role that a heading names. Of a corner such as "geo\time" it reads the first half.
func RoleOf(heading string) Role {
	heading, _, _ = strings.Cut(heading, `\`)
	i := slices.IndexFunc(roles, func(r Role) bool { return Is(heading, Class(r)) })
	if i >= 0 {
		return roles[i]
	}
	words := split(heading)
	if len(words) > 1 && words[len(words)-1].folded == "id" {
		return RemarkRole
	}
	return NoRole
}

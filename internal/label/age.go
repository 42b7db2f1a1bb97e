package label

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Age is a single age or a group of ages, in completed years.
type Age struct {
	From, To int  // both included
	Open     bool // From and over; To equals From
}

// Labels that give no years.
var (
	AllAges       = Age{From: -1, To: -1} // a total, or a figure that has no age
	RemainingAges = Age{From: -2, To: -2} // Eurostat's open-ended class
	UnknownAge    = Age{From: -3, To: -3}
)

const oldestAge = 150

// String writes an age as 7, 5-9 or 100+.
func (a Age) String() string {
	switch {
	case a.From < 0:
		return "0+"
	case a.Open:
		return fmt.Sprintf("%d+", a.From)
	case a.From < a.To:
		return fmt.Sprintf("%d-%d", a.From, a.To)
	}
	return strconv.Itoa(a.From)
}

var (
	wholeNumber = regexp.MustCompile(`^(\d+)[.,]0+$`)
	notAnAge    = regexp.MustCompile(`^[-−(]\d+\)?$|\d[.,:/]\d`)
)

// ParseAge reads labels such as "7", "1-4", "100+", "85 Jahre und mehr", "Less than 1 year", "12-" (up to 12),
// "100-" (from 100), and the codes "Y7", "Y15T19", "Y_GE85" and "Y_LT1", alone or with their names.
func ParseAge(text string) (Age, bool) {
	if n, err := strconv.ParseUint(text, 10, 8); err == nil {
		return Age{From: int(n), To: int(n)}, n <= oldestAge
	}
	if len(text) > 80 || !strings.ContainsAny(text, "0123456789") {
		return Age{}, false
	}
	text = wholeNumber.ReplaceAllString(text, "$1")
	if age, ok := ageOf(split(bare(text))); ok && !notAnAge.MatchString(text) {
		return age, true
	}
	parts := Parts(text)
	if len(parts) == 1 || isDigit(rune(text[0])) && !Mentions(parts[1], Years) {
		return Age{}, false
	}
	age, ok := ageOf(split(parts[1]))
	if !ok && strings.HasPrefix(parts[2], "Y") {
		return ageOf(split(parts[2]))
	}
	return age, ok && !notAnAge.MatchString(parts[1])
}

// ParseAgeOrTotal also reads the labels of AllAges, RemainingAges and UnknownAge.
func ParseAgeOrTotal(text string) (Age, bool) {
	age, ok := ParseAge(text)
	switch {
	case ok:
		return age, true
	case Is(text, Total), Is(text, "all_ages"):
		return AllAges, true
	case Is(text, "remaining_ages"):
		return RemainingAges, true
	}
	return UnknownAge, Is(text, "unknown_age")
}

// ageOf reads words that are all part of one age.
func ageOf(words []word) (Age, bool) {
	var numbers []int
	gaps := [][]word{nil} // before, between and after the numbers
	for _, w := range words {
		if w.isNumber() {
			n, _ := strconv.Atoi(w.text) // too many digits give the largest int
			numbers = append(numbers, min(n, 2*oldestAge))
			gaps = append(gaps, nil)
		} else {
			gaps[len(gaps)-1] = append(gaps[len(gaps)-1], w)
		}
	}
	a := Age{To: -1}
	switch len(numbers) {
	case 1:
		a = bounded(numbers[0], gaps[0], gaps[1])
	case 2:
		switch {
		case !says(gaps[0], "") || !says(gaps[2], ""):
		case says(gaps[1], "until"), says(gaps[1], "", "-<"):
			a = Age{From: numbers[0], To: numbers[1] - 1}
		case says(gaps[1], "to", "-", "--"):
			a = Age{From: numbers[0], To: numbers[1]}
		}
	}
	return a, a.From <= a.To && a.To <= oldestAge
}

// bounded reads one number and the words around it. The result ends before it starts if they are no age.
func bounded(n int, before, after []word) Age {
	nothingAfter := says(after, "")
	switch {
	case says(before, ""):
		return followed(n, slices.Concat(before, after), after, nothingAfter)
	case !nothingAfter:
	case says(before, "under", "<"), says(before, "until"):
		return Age{To: n - 1}
	case says(before, "or_less", "<=", "≤", "-"), says(before, "to"):
		return Age{To: n}
	case says(before, "at_least", ">=", "≥"):
		return Age{From: n, To: n, Open: true}
	case says(before, "above", ">"):
		return Age{From: n + 1, To: n + 1, Open: true}
	}
	return Age{To: -1}
}

// followed reads a number that has no bound before it.
func followed(n int, all, after []word, nothingAfter bool) Age {
	const oldestFirstGroup = 20 // "12-" is the youngest mothers, and "100-" the oldest people
	named := slices.ContainsFunc(all, func(w word) bool { return Years.has(w.folded) || w.folded == "x" })
	switch {
	case says(after, "or_more", "+", "-+"), !nothingAfter && says(after, "", "-") && n > oldestFirstGroup:
		return Age{From: n, To: n, Open: true}
	case nothingAfter && (named || len(all) == 0):
		return Age{From: n, To: n}
	case says(after, "or_less", "-"):
		return Age{To: n}
	}
	return Age{To: -1}
}

// says reports whether words are a phrase of a class, or one of some signs, among words that add nothing.
// With no class and no signs, it reports whether none of them adds anything.
func says(words []word, class Class, signs ...string) bool {
	idle := func(w word) bool { return Years.has(w.folded) || Class("age_filler").has(w.folded) }
	allIdle := func(words []word) bool {
		return !slices.ContainsFunc(words, func(w word) bool { return !idle(w) && !w.hyphen })
	}
	if class == "" && len(signs) == 0 {
		return allIdle(words)
	}
	sign := ""
	for i, w := range words {
		n := class.startOf(words[i:])
		switch {
		case n > 0 && allIdle(words[:i]) && allIdle(words[i+n:]):
			return true
		case w.isDash():
			sign += "-"
		case !idle(w):
			sign += w.text
		}
	}
	return slices.Contains(signs, sign)
}

// ageAmong finds the longest run of words that is an age, and that a sign or a word shows to be one.
func ageAmong(words []word, bareNumbers bool) (age Age, from, to int) {
	const longest = 9
	for n := min(len(words), longest); n > 0; n-- {
		for i := range len(words) - n + 1 {
			run := words[i : i+n]
			if run[0].isDash() || run[n-1].isDash() && i+n < len(words) || !slices.ContainsFunc(run, word.isNumber) {
				continue
			}
			a, ok := ageOf(run)
			named := slices.ContainsFunc(run, func(w word) bool { return Years.has(w.folded) })
			if ok && (named || a.Open || a.To > a.From || bareNumbers) {
				return a, i, i + n
			}
		}
	}
	return Age{}, 0, 0
}

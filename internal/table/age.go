package table

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/fault"
)

// Age is a single age or a group of ages, in completed years.
type Age struct {
	From, To int  // both included
	Open     bool // From and over; To equals From
}

const oldestAge = 150

var (
	ageWords   = regexp.MustCompile(`years?|yrs?|\bold\b|\bof\b|\bage[ds]?|\bfrom\b|[\s\x{a0}_]`)
	singleAge  = regexp.MustCompile(`^[yx]?(\d+)(?:[.,]0+)?$`)
	closedAges = regexp.MustCompile(`^[yx]?(\d+)(?:-+|[–—−‐‑t]|to)(\d+)$`)
	openAges   = regexp.MustCompile(`^(?:[yx]?(\d+)(?:\+|plus|(?:and|or|&)(?:over|older|more|above))|(?:yge|>=|≥)(\d+))$`)
	agesBelow  = regexp.MustCompile(`^(?:ylt|<|under|lessthan|below)(\d+)$`)
	agesUpTo   = regexp.MustCompile(`^(?:(\d+)(?:-|(?:and|or)(?:under|less|younger))|(?:yle|<=|≤)(\d+))$`)
)

// ParseAge reads labels such as "7", "1-4", "100+", "85 and over", "Less than 1 year", "12-" (up to 12)
// and the codes "Y7", "Y15-19", "Y15T19", "Y_GE85" and "Y_LT1".
func ParseAge(label string) (Age, bool) {
	if n, err := strconv.ParseUint(label, 10, 8); err == nil {
		return Age{From: int(n), To: int(n)}, n <= oldestAge
	}
	if len(label) > 40 || !strings.ContainsAny(label, "0123456789") || splitDigits.MatchString(label) {
		return Age{}, false
	}
	label = ageWords.ReplaceAllString(strings.ToLower(label), "")
	var m []string
	matches := func(form *regexp.Regexp) bool {
		m = form.FindStringSubmatch(label)
		return m != nil
	}
	var a Age
	switch {
	case matches(singleAge):
		a = Age{From: years(m[1]), To: years(m[1])}
	case matches(closedAges):
		a = Age{From: years(m[1]), To: years(m[2])}
	case matches(openAges):
		a = Age{From: years(m[1] + m[2]), To: years(m[1] + m[2]), Open: true}
	case matches(agesBelow):
		a = Age{To: years(m[1]) - 1}
	case matches(agesUpTo):
		a = Age{To: years(m[1] + m[2])}
	default:
		return Age{}, false
	}
	return a, a.From <= a.To && a.To <= oldestAge
}

// splitDigits matches "1 4" and "1_4", which must not close up to 14.
var splitDigits = regexp.MustCompile(`\d[\s\x{a0}_]+\d`)

// years reads digits; too many of them give the largest int.
func years(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

var dateLike = regexp.MustCompile(`(?i)jan|feb|apr|ma[iyj]|sep|o[ck]t|^\d{5}$|\d+[-/.]\d+[-/.]\d+`)

// Age reads a cell as ParseAge does.
func (r Row) Age(column int) (Age, error) {
	text := r.Text(column)
	if a, ok := ParseAge(text); ok {
		return a, nil
	}
	remedy := "Write an age as 7, a group as 5-9, and the last group as 100+."
	if dateLike.MatchString(text) {
		remedy = "A spreadsheet may have turned a group such as 5-9 into a date: format the column as text and type it again."
	}
	return Age{}, fault.At(r.Place(column), remedy, "%.60q is not an age", text)
}

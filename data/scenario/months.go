package scenario

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
)

var yearsAndMonths = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d{1,3}) ?y(?: ?(0?\d|1[01]) ?m)?$`) })

// ageInMonths reads an age such as 66y2m, as years.
func ageInMonths(text string) (float64, bool) {
	parts := yearsAndMonths().FindStringSubmatch(strings.ToLower(strings.TrimSpace(text)))
	if parts == nil {
		return 0, false
	}
	years, _ := strconv.Atoi(parts[1])
	months, _ := strconv.Atoi(parts[2]) // none if they are left out
	return float64(years) + float64(months)/12, true
}

// asNumber reads a number or, for a key that is an age, years and months.
func (at leaf) asNumber(n *node) (float64, bool) {
	value, ok := n.asNumber()
	if !ok && at.months {
		return ageInMonths(n.text)
	}
	return value, ok
}

// monthsRemedy is what to add to the remedy for a value that is no number.
func (at leaf) monthsRemedy() string {
	if at.months {
		return ` An age may also be years and 0 to 11 months, as in "66y2m".`
	}
	return ""
}

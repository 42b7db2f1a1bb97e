package label

import (
	"regexp"
	"strconv"
	"strings"
)

// Period is the years that a figure covers, from From up to but not including To. It is zero
// where a file names no year.
type Period struct{ From, To int }

// Middle returns the year in the middle of the period.
func (p Period) Middle() int { return (p.From + p.To - 1) / 2 }

const earliestYear, latestYear = 1700, 2300

var (
	plainYear = regexp.MustCompile(`^(\d{4})(?:\.0+|-\d\d-\d\d(?:[T ][\d:.Z]+)?|/\d\d/\d\d|JJ00|\+|\*+| ?\d\))?$|^\d\d?[./-] ?\d\d?[./-] ?(\d{4})$`)
	span      = regexp.MustCompile(`^(\d{4}) ?(?:[-–/_]|to) ?(\d{4}|\d\d)\**$`)
	dated     = regexp.MustCompile(`\d\d?[./]\d\d?[./]\d{4}|\d{4}-\d\d-\d\d|\d{4} ?[-–/] ?\d{4}|\d{4}[-–/]\d\d\b|\d+(?:[.,]\d+)?`)
)

// ParsePeriod reads a year, a date or a span. 2015-2020 and 2015-2019 both mean five years.
func ParsePeriod(text string) (Period, bool) {
	const longest = 30
	if len(text) < 4 || len(text) > 60 {
		return Period{}, false
	}
	text = bare(text)
	code, name, paired := strings.Cut(text, ":")
	if paired && code == strings.TrimSpace(name) {
		text = code
	}
	var p Period
	m := span.FindStringSubmatch(text)
	if m != nil {
		p.From, _ = strconv.Atoi(m[1])
		p.To, _ = strconv.Atoi(m[1][:4-len(m[2])] + m[2])
		if p.To < p.From && len(m[2]) == 2 {
			p.To += 100
		}
		if (p.To-p.From)%5 != 0 {
			p.To++
		}
	} else {
		p.From = yearOf(text)
		p.To = p.From + 1
	}
	if p.From < earliestYear || p.To > latestYear || p.To <= p.From || p.To-p.From > longest {
		return Period{}, false
	}
	return p, true
}

// yearOf returns the year of a date, or 0. A month without a day is a part of a year, and no date.
func yearOf(text string) (year int) {
	m := plainYear.FindStringSubmatch(text)
	if m != nil {
		year, _ = strconv.Atoi(m[1] + m[2])
		return year
	}
	var days, months int
	for i, w := range split(text) {
		switch {
		case w.isNumber() && len(w.text) == 4 && year == 0:
			year, _ = strconv.Atoi(w.text)
		case w.isNumber() && len(w.text) <= 2:
			days++
		case Class("month").has(w.folded):
			months++
		case !Class("date_word").has(w.folded) && (!w.isDash() || i == 0 || year != 0):
			return 0
		}
	}
	if days != months || days > 1 {
		return 0
	}
	return year
}

// cutPeriod returns the one period that a text names, and the text without it.
func cutPeriod(text string) (Period, string) {
	var found Period
	several := false
	rest := dated.ReplaceAllStringFunc(text, func(match string) string {
		p, ok := ParsePeriod(match)
		if !ok {
			return match
		}
		several = several || found != Period{} && found != p
		found = p
		return " "
	})
	if several {
		return Period{}, text
	}
	return found, rest
}

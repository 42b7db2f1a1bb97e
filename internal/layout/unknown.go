package layout

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// unknowns are the labels and cells that were not understood, so that one message can name them all.
type unknowns struct {
	first fault.Place
	codes []code
	more  bool
}

func (u *unknowns) add(role label.Role, text string, place fault.Place) {
	const most = 24
	c := code{role: role, from: text}
	switch {
	case len(u.codes) == 0:
		u.first = place
	case slices.Contains(u.codes, c):
		return
	case len(u.codes) == most:
		u.more = true
		return
	}
	u.codes = append(u.codes, c)
}

var kinds = []struct {
	role      label.Role
	one, many string
}{
	{label.YearRole, "is not a year", "are not years"},
	{label.SexRole, "is not a sex", "are not sexes"},
	{label.AgeRole, "is not an age", "are not ages"},
	{valueRole, "is not a number", "are not numbers"},
}

func (u *unknowns) fault() error {
	if len(u.codes) == 0 {
		return nil
	}
	var causes, choices []string
	hint := ""
	for _, kind := range kinds {
		var labels []string
		for _, c := range u.codes {
			if c.role == kind.role {
				choices = append(choices, fmt.Sprintf("%s:%s=%s", c.role, quoted(c.from), guess(c, len(labels))))
				labels = append(labels, fmt.Sprintf("%.60q", c.from))
			}
			if c.role == label.AgeRole && table.LooksLikeDate(c.from) {
				hint = " A spreadsheet may have turned a group such as 5-9 into a date."
			}
		}
		if len(labels) == 1 {
			causes = append(causes, labels[0]+" "+kind.one)
		} else if len(labels) > 1 {
			causes = append(causes, strings.Join(labels, ", ")+" "+kind.many)
		}
	}
	if u.more {
		return fault.At(u.first, "If those rows are no part of the table, give its range=, as in #range=A5:F110. Otherwise say what each label means in a layout file, "+
			"in lines such as "+choices[0]+".", "%s; and so on", strings.Join(causes, "; "))
	}
	return fault.At(u.first, "Say what each means, or skip it. If these guesses are right, put #"+strings.Join(choices, ",")+" after the file's name."+hint, "%s", strings.Join(causes, "; "))
}

var (
	digits      = regexp.MustCompile(`\d+`)
	dayAndMonth = regexp.MustCompile(`(?i)^(?:0?(1)[-. ]+apr|apr[-. ]+0?(1)|0?(5)[-. ]+sep|sep[-. ]+0?(5)|o[ck]t[-. ]+(14)|(14)[-. ]+o[ck]t|0?(4)[-. ]+jan|0?(9)[-. ]+ma[iyj])`)
)

// guess proposes a meaning for the nth unknown label of its role, for the user to check.
func guess(c code, n int) string {
	numbers := digits.FindAllString(c.from, -1)
	meant := ""
	switch {
	case c.role == label.SexRole:
		return []string{"male", "female", "total", skip}[min(n, 3)]
	case c.role == valueRole, strings.Count(c.from, " ") > 4:
	case c.role == label.YearRole:
		meant = strings.Join(slices.DeleteFunc(numbers, func(text string) bool { return len(text) != 4 }), "-")
	case dayAndMonth.MatchString(c.from):
		day := strings.Join(dayAndMonth.FindStringSubmatch(c.from)[1:], "")
		meant = map[string]string{"1": "1-4", "4": "1-4", "5": "5-9", "9": "5-9", "14": "10-14"}[day]
	case len(numbers) == 1:
		const old = 60
		meant = numbers[0]
		age, _ := strconv.Atoi(meant)
		if age >= old && n < 2 {
			meant += "+"
		}
	default:
		meant = strings.Join(numbers, "-")
	}
	if !readable(c.role, meant) {
		return skip
	}
	return meant
}

// misfit explains why no table has ages or years, by the labels that the first one has.
func misfit(file *table.File, tables []*Table) error {
	i := slices.IndexFunc(tables, func(t *Table) bool { return len(t.figureColumns()) > 0 })
	if i < 0 {
		return fault.At(fault.Place{File: file.Name}, "Give it a header such as year, sex, age, value. If it has figures and no header, state its layout, as in #header=none,age_in=A,values_in=B.",
			"there is no table of figures under a header")
	}
	t := tables[i]
	if err := t.byYearOfBirth(); err != nil {
		return err
	}
	side := t.Columns[0]
	return fault.At(t.Place(), fmt.Sprintf("Say where they are, as in #age_in=%s for a column or #year_in=%d for a line of the header. `overlap read` shows how the file is understood.",
		table.ColumnName(side.Index), t.body[0].Line-1),
		"no ages or years are recognised in the table: its headings are %s, and its first column holds %s", Some(names(allColumns(t))), Some(side.sample[:min(len(side.sample), 4)]))
}

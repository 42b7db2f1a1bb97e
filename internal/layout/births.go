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

var fourDigits = regexp.MustCompile(`\b\d{4}\b`)

func yearsIn(text string) (years []int) {
	for _, digits := range fourDigits.FindAllString(text, -1) {
		year, _ := strconv.Atoi(digits)
		years = append(years, year)
	}
	return years
}

// ageFromBirth writes a year of birth, or a span of them, as the age that the user has said it stands for.
// One year among other signs or words, as in "1922 or earlier", is the last group. Any other label stays.
func (s *Stated) ageFromBirth(text string) string {
	years := yearsIn(text)
	switch {
	case s.ageZero == 0 || len(years) == 0 || len(years) > 2 || slices.Max(years) > s.ageZero:
		return text
	case len(years) == 2:
		return fmt.Sprintf("%d-%d", s.ageZero-slices.Max(years), s.ageZero-slices.Min(years))
	case len(strings.TrimSpace(text)) == len("1922"):
		return strconv.Itoa(s.ageZero - years[0])
	}
	return fmt.Sprintf("%d+", s.ageZero-years[0])
}

// byYearOfBirth refuses a table that has years of birth in place of ages, until the user says who is aged 0.
func (t *Table) byYearOfBirth() error {
	column := t.age
	if column == nil && !t.isByAgeOrYear() {
		cohorts := where(allColumns(t), func(c *Column) bool { return c.Role == label.CohortRole })
		if len(cohorts) > 0 {
			column = cohorts[0]
		}
	}
	if column == nil || t.stated.ageZero > 0 || t.share(column, label.YearRole) <= 0.5 {
		return nil
	}
	latest := 0
	for _, row := range t.body {
		if readable(label.YearRole, column.Text(row)) {
			latest = slices.Max(append(yearsIn(column.Text(row)), latest))
		}
	}
	letter := table.ColumnName(column.Index)
	return fault.At(t.Place(), fmt.Sprintf("If they are years of birth, and those born in %d are aged 0, put #age_in=%s,age_zero=%[1]d after the file's name.", latest, letter),
		"column %s holds years, and the table has no ages", letter)
}

package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// When names a year, which in a textbook economy is a small number.
func When(run *result.Run, year calendar.Year) string {
	if run.BaseYear < 1000 {
		return fmt.Sprint("year ", year)
	}
	return fmt.Sprint(year)
}

// base names the base year.
func (s *Set) base() string { return When(s.Baseline, s.Baseline.BaseYear) }

// RoundPeriods returns a period and a few later ones, at round years where the calendar has them.
func RoundPeriods(run *result.Run, from calendar.Period) []calendar.Period {
	periods := []calendar.Period{from}
	steps := []calendar.Year{1, 2, 3, 5, 10, 20}
	origin := run.Year(from)
	if run.LongLived() {
		steps = []calendar.Year{0, 10, 20, 30, 40, 70, 120}
		origin = (origin + 12) / 10 * 10
	}
	for _, step := range steps {
		t := max(run.Period(origin+step), periods[len(periods)-1]+1)
		if t < run.Horizon {
			periods = append(periods, t)
		}
	}
	return periods
}

// periods returns the periods that a table by year shows.
func (s *Set) periods(from calendar.Period) []calendar.Period {
	if len(s.years) > 0 {
		return s.years
	}
	return RoundPeriods(s.Baseline, from)
}

// FirstSurprise returns the earliest period in which a reform is announced, or 0 if there is none.
func (s *Set) FirstSurprise() calendar.Period {
	if len(s.Reforms) == 0 {
		return 0
	}
	return slices.MinFunc(s.Reforms, byAnnouncement).First
}

// LastSurprise returns the latest such period. Those who enter then live wholly on each path.
func (s *Set) LastSurprise() calendar.Period { return slices.MaxFunc(s.Shown, byAnnouncement).First }

func byAnnouncement(a, b *result.Run) int { return cmp.Compare(a.First, b.First) }

// addColumn adds a column of figures whose key comes from the user, and so may be taken already.
func addColumn(t *tabular.Table, key, heading string, format tabular.Format) {
	for slices.ContainsFunc(t.Columns, func(c tabular.Column) bool { return c.Key == key }) {
		key += "_"
	}
	t.Columns = append(t.Columns, tabular.Number(key, heading, format))
}

// addBirthYears adds a column for each of the cohorts that enter in those periods, and one for the long run.
func addBirthYears(t *tabular.Table, run *result.Run, entries []calendar.Period, format tabular.Format) {
	for _, entry := range entries {
		born := fmt.Sprint(run.BirthYear(entry))
		addColumn(t, born, born, format)
	}
	addColumn(t, "long_run", "Long run", format)
}

func addYears(t *tabular.Table, run *result.Run, periods []calendar.Period, format tabular.Format) {
	for _, period := range periods {
		year := fmt.Sprint(run.Year(period))
		addColumn(t, year, year, format)
	}
}

func addRuns(t *tabular.Table, runs []*result.Run, format tabular.Format) {
	for _, run := range runs {
		addColumn(t, run.Name, run.Name, format)
	}
}

// withEveryone returns some groups, and everyone together if there are several.
func withEveryone(run *result.Run, groups []analysis.Group) []analysis.Group {
	if len(groups) > 1 {
		return append(groups, analysis.Everyone(run))
	}
	return groups
}

// Money returns the name of a run's money, and a format for an amount a person.
func Money(run *result.Run) (string, tabular.Format) {
	name := "model units"
	base := &run.Accounts[0]
	if run.Scenario.Currency != "" && run.Money != 1 {
		name = fmt.Sprintf("%s at %d prices", run.Scenario.Currency, base.Year)
	}
	each := base.GDP / base.Population
	switch {
	case each >= 1000:
		return name, tabular.Grouped(0)
	case each >= 0.1:
		return name, tabular.Grouped(3)
	}
	return name, tabular.General()
}

// yearlyGDP returns a year's GDP in a period.
func yearlyGDP(run *result.Run, t calendar.Period) float64 {
	return run.Accounts[t].GDP / float64(run.PeriodLength)
}

// percent returns shares in per cent.
func percent(shares ...float64) []float64 {
	scaled := make([]float64, len(shares))
	for i, share := range shares {
		scaled[i] = 100 * share
	}
	return scaled
}

// key returns a heading as a column's key: "Men, lowest fifth" gives men_lowest_fifth.
func key(heading string) string {
	words := strings.FieldsFunc(heading, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.ToLower(strings.Join(words, "_"))
}

package tables

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/olg"
)

// LongLived reports whether a model's years are like real ones, rather than a few stages of life.
func LongLived(m *olg.Model) bool { return m.Ages*m.Years > 30 }

// When names a year, which in a textbook economy is a small number.
func When(m *olg.Model, year int) string {
	if m.BaseYear < 1000 {
		return fmt.Sprint("year ", year)
	}
	return fmt.Sprint(year)
}

// base names the base year.
func (s *Set) base() string { return When(s.Baseline.Model, s.Baseline.Model.BaseYear) }

// RoundPeriods returns a period and a few later ones, at round years where the calendar has them.
func RoundPeriods(m *olg.Model, from int) []int {
	periods := []int{from}
	steps := []int{1, 2, 3, 5, 10, 20}
	origin := m.Year(from)
	if LongLived(m) {
		steps = []int{0, 10, 20, 30, 40, 70, 120}
		origin = (origin + 12) / 10 * 10
	}
	for _, step := range steps {
		t := max(m.Period(origin+step), periods[len(periods)-1]+1)
		if t < m.Periods {
			periods = append(periods, t)
		}
	}
	return periods
}

// periods returns the periods that a table by year shows.
func (s *Set) periods(from int) []int {
	if len(s.years) > 0 {
		return s.years
	}
	return RoundPeriods(s.Baseline.Model, from)
}

// RoundEntries returns the periods of entry of a few cohorts, old, young and unborn in a period,
// with round years of birth where the calendar has them.
func RoundEntries(m *olg.Model, at int) (entries []int) {
	add := func(entry int) {
		if entry > at-m.Ages && entry < m.Periods && !slices.Contains(entries, entry) {
			entries = append(entries, entry)
		}
	}
	if !LongLived(m) {
		for entry := at - m.Ages + 1; entry <= at+m.Ages; entry += max(1, m.Ages/5) {
			add(entry)
		}
		return entries
	}
	decade := floorDiv(m.Year(at), 10) * 10
	for _, born := range []int{-80, -70, -60, -50, -40, -30, -20, -10, 10, 30} {
		add(floorDiv(decade+born+m.EntryAge-m.BaseYear, m.Years))
	}
	return entries
}

func floorDiv(a, b int) int { return (a - (a%b+b)%b) / b }

// FirstSurprise returns the earliest period in which a reform is announced, or 0 if there is none.
func (s *Set) FirstSurprise() int {
	if len(s.Reforms) == 0 {
		return 0
	}
	return slices.MinFunc(s.Reforms, byAnnouncement).Path.First
}

// LastSurprise returns the latest such period. Those who enter then live wholly on each path.
func (s *Set) LastSurprise() int { return slices.MaxFunc(s.Shown, byAnnouncement).Path.First }

func byAnnouncement(a, b *study.Run) int { return a.Path.First - b.Path.First }

// addColumn adds a column of figures whose key comes from the user, and so may be taken already.
func addColumn(t *tabular.Table, key, heading string, format tabular.Format) {
	for slices.ContainsFunc(t.Columns, func(c tabular.Column) bool { return c.Key == key }) {
		key += "_"
	}
	t.Columns = append(t.Columns, tabular.Number(key, heading, format))
}

func addYears(t *tabular.Table, m *olg.Model, periods []int, format tabular.Format) {
	for _, period := range periods {
		year := strconv.Itoa(m.Year(period))
		addColumn(t, year, year, format)
	}
}

func addRuns(t *tabular.Table, runs []*study.Run, format tabular.Format) {
	for _, run := range runs {
		addColumn(t, run.Name, run.Name, format)
	}
}

// withEveryone returns some groups, and everyone together if there are several.
func withEveryone(m *olg.Model, groups []analysis.Group) []analysis.Group {
	if len(groups) > 1 {
		return append(groups, analysis.Everyone(m))
	}
	return groups
}

// Money returns the name of a run's money, and a format for an amount a person.
func Money(run *study.Run) (string, tabular.Format) {
	name := "model units"
	base := &run.Path.Books[0]
	if run.Scenario.Currency != "" && run.Model.Money != 1 {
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
func yearlyGDP(p *olg.Path, t int) float64 { return p.Books[t].GDP / float64(p.Model.Years) }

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

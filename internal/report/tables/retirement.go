package tables

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

func (s *Set) employment() *tabular.Table {
	periods := s.periods(0)
	t := &tabular.Table{
		Name: "employment", Title: "Employment by age", Units: "% of the people of that age",
		Definition: "Those who work any hours, for the share of the period before they stop.",
		Notes:      []string{"The model has no unemployment, and nobody returns to work."},
		Columns:    []tabular.Column{tabular.Text("ages", "Ages"), tabular.Text("run", "Run")},
	}
	addYears(t, s.Baseline, periods, tabular.Fixed(1))
	for _, band := range workingBands(s.Baseline) {
		for _, run := range s.Shown {
			row := t.Row().Text(band.name, run.Name)
			for _, period := range periods {
				row.Num(100 * s.AgeTotals(run).Employment(period, band.from, band.to))
			}
		}
	}
	return t
}

// workingBands returns the ages for which statistics give employment, as far as a life has them. In a short life they are its periods.
func workingBands(run *result.Run) (bands []ageBand) {
	last := run.Scenario.Demography.LastAge
	if last < 70 {
		return ageBands(run, last)
	}
	limits := []calendar.Age{25, 55, 60, 65, 70, 75}
	for i, to := range limits[1:] {
		from := max(limits[i], run.EntryAge)
		to = min(to, last+1)
		if from < to {
			bands = append(bands, ageBand{fmt.Sprintf("Aged %d to %d", from, to-1), from, to})
		}
	}
	return bands
}

// retiringEntries returns the cohorts whose retirement a table shows: the round ones of which some may yet work.
func retiringEntries(run *result.Run) []calendar.Period {
	return slices.DeleteFunc(run.RoundEntries(run.First), func(entry calendar.Period) bool {
		return run.LongLived() && run.Announced()-run.BirthYear(entry) > 75
	})
}

func (*Set) retirement(run *result.Run) *tabular.Table {
	t := &tabular.Table{
		Name: "retirement", Title: "Exit and claiming ages by year of birth", Units: "years",
		Definition: "The mean first age without work, and the mean age at which the pension begins, as if nobody died.",
		Notes:      []string{"Groups are ranked by lifetime earnings, the lowest first."},
		Columns:    []tabular.Column{tabular.Text("age", ""), tabular.Text("group", "Group")},
	}
	entries := retiringEntries(run)
	addBirthYears(t, run, entries, tabular.Fixed(2))
	entries = append(entries, run.LongRunEntry())
	add := func(label string, age func(analysis.Retirement) float64) {
		for _, g := range withFifths(run) {
			row := t.Row().Text(label, g.Name)
			for _, entry := range entries {
				row.Num(age(g.Retirement(run, entry)))
			}
		}
		if run.Before != nil {
			all := analysis.AllIncomes(run)
			row := t.Row().Text(label, "All, change")
			for _, entry := range entries {
				row.NumAs(tabular.Signed(2), age(all.Retirement(run, entry))-age(all.Retirement(run.Before, entry)))
			}
		}
	}
	add("Exit", func(r analysis.Retirement) float64 { return r.Exit })
	add("Claiming", func(r analysis.Retirement) float64 { return r.Claiming })
	return t
}

// RetirementRows returns a run's retirement.csv.
func RetirementRows(run *result.Run) *tabular.Table {
	t := &tabular.Table{
		Name: "retirement-csv-" + run.Name, Title: "Exit and claiming ages of every cohort: " + run.Name, Units: "years",
		Definition: "The rows of retirement.csv.",
		Columns: []tabular.Column{
			tabular.Year("birth_year", "Born"), tabular.Text("type", "Type"), tabular.Number("people", "People", tabular.General()),
			tabular.Number("exit_age", "Exit age", tabular.Fixed(2)), tabular.Number("claiming_age", "Claiming age", tabular.Fixed(2)),
		},
	}
	for i := range run.Lives {
		l := &run.Lives[i]
		t.Row().Int(int(run.BirthYear(l.Age.Entry(l.Start)))).Text(run.Types[l.Type].Name).Num(l.Steps[0].People, l.ExitAge, l.ClaimingAge)
	}
	return t
}

func (*Set) standardCareers(run *result.Run) *tabular.Table {
	careers := run.StandardCareers
	if careers == nil {
		return nil
	}
	money, format := Money(run)
	t := &tabular.Table{
		Name: "standard-careers", Title: "Pensions of standard careers", Units: money + " a year; per cent",
		Definition: fmt.Sprintf("Born in %s, at work from %d to the normal age without a break, at a multiple of each year's mean wage.", When(run, careers.BirthYear), careers.FirstAge),
		Notes: []string{"The pension is that from all schemes in the first whole period of retirement, and earnings are the same multiple of the mean then. " +
			"Net rates are after tax and contributions. Earnings are gross wages, as far as households.wage_share tells them from what employers pay."},
		Columns: []tabular.Column{
			tabular.Text("group", "Group"), tabular.Text("multiple", "Times the mean"), tabular.Number("normal_age", "Retires at", tabular.Fixed(1)),
			tabular.Number("earnings", "Earnings", format), tabular.Number("pension", "Pension", format),
			tabular.Number("gross", "Gross rate", tabular.Fixed(1)), tabular.Number("net", "Net rate", tabular.Fixed(1)),
		},
	}
	if careers.Before != nil {
		t.Columns = append(t.Columns, tabular.Number("pension_before", "Pension before", format),
			tabular.Number("gross_before", "Gross before", tabular.Fixed(1)), tabular.Number("net_before", "Net before", tabular.Fixed(1)))
		t.Notes = append(t.Notes, "The last three columns are the same people without the reform, who retire at the normal age that holds then.")
	}
	var highest replacement
	for _, sex := range analysis.Sexes(run) {
		for i, multiple := range result.StandardMultiples {
			c := sex.StandardCareer(careers.Careers, i)
			rates := replacementOf(c)
			highest.raise(rates)
			row := t.Row().Text(sex.Name, fmt.Sprint(multiple)).Num(c.NormalAge, c.Earnings, c.Pension, 100*rates.gross, 100*rates.net)
			if careers.Before != nil {
				c = sex.StandardCareer(careers.Before, i)
				rates = replacementOf(c)
				highest.raise(rates)
				row.Num(c.Pension, 100*rates.gross, 100*rates.net)
			}
		}
	}
	t.Notes = append(t.Notes, highest.notes()...)
	return t
}

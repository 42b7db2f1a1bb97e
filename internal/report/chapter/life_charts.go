package chapter

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
)

// born words the cohort that the charts of a life follow.
func born(set *tables.Set) string {
	return "born in " + when(set.Baseline, set.Baseline.BirthYear(set.LastSurprise()))
}

func peopleCharts(set *tables.Set) []*chart.Chart {
	everyone := func(run *result.Run, t calendar.Period, age calendar.AgeGroup) analysis.Totals {
		return set.AgeTotals(run).Aged(t, age)
	}
	return append(lifeCharts(set, cohort{"those " + born(set), set.LastSurprise(), everyone}), pyramid(set.Baseline))
}

// cohort is some or all of the people who enter in one period.
type cohort struct {
	name   string
	entry  calendar.Period
	totals func(run *result.Run, t calendar.Period, age calendar.AgeGroup) analysis.Totals
}

// lifeCharts returns a cohort's income, consumption, assets and work by age.
func lifeCharts(set *tables.Set, people cohort) []*chart.Chart {
	base := set.Baseline
	money, _ := tables.Money(base)
	money = "A person, in " + money + ", less the growth of productivity"
	// amount returns a person's amount at the base year's productivity, over so many years.
	amount := func(run *result.Run, years int, of func(*analysis.Totals) float64) chart.Series {
		return people.overLife(run, func(sums *analysis.Totals, t calendar.Period) float64 {
			return of(sums) / float64(years) * base.Accounts[0].Unit / base.Accounts[t].Unit
		})
	}
	flows := chart.Lines{XLabel: "Age", Zero: true}
	for _, flow := range []struct {
		name string
		of   func(*analysis.Totals) float64
	}{
		{"Consumption", func(s *analysis.Totals) float64 { return s.Consumption }},
		{"Earnings", func(s *analysis.Totals) float64 { return s.Earnings }},
		{"Pension", func(s *analysis.Totals) float64 { return s.Pensions }},
	} {
		for _, run := range compared(set) {
			s := amount(run, run.PeriodLength, flow.of)
			if slices.Max(s.Y) > 0 {
				s.Name = flow.name
				s.Baseline = s.Baseline && len(set.Reforms) > 0
				flows.Series = append(flows.Series, s)
			}
		}
	}
	assets := chart.Lines{XLabel: "Age", Zero: true}
	hours := chart.Lines{XLabel: "Age", Zero: true}
	for _, run := range set.Shown {
		assets.Series = append(assets.Series, amount(run, 1, func(s *analysis.Totals) float64 { return s.Assets }))
		hours.Series = append(hours.Series, people.overLife(run, func(s *analysis.Totals, _ calendar.Period) float64 { return 100 * s.Hours }))
	}
	return []*chart.Chart{
		{Name: "life-cycle", Title: "Income and consumption of " + people.name, Units: money, Note: dashes(set), Plot: flows},
		{Name: "life-assets", Title: "Assets of " + people.name, Units: money, Note: "Pension rights are not included.", Plot: assets},
		{Name: "life-hours", Title: "Work of " + people.name, Units: "% of their time", Plot: hours},
	}
}

// overLife returns a person's mean of some total, by age, from the base year to the horizon.
func (c cohort) overLife(run *result.Run, total func(sums *analysis.Totals, t calendar.Period) float64) chart.Series {
	s := chart.Series{Name: run.Name, Baseline: run.Before == nil}
	for t := max(0, c.entry); t < min(c.entry+run.LifeSpan(), run.Horizon); t++ {
		age := calendar.AgeGroup(t - c.entry)
		sums := c.totals(run, t, age)
		if sums.People > 0 {
			s.X = append(s.X, float64(run.Age(age)))
			s.Y = append(s.Y, total(&sums, t)/sums.People)
		}
	}
	return s
}

func pyramid(run *result.Run) *chart.Chart {
	var plot chart.Pyramid
	periods := tables.RoundPeriods(run, 0)
	for _, i := range []int{0, 3, 6} {
		if i == 0 || i < len(periods) && run.LongLived() {
			year := run.Year(periods[i])
			plot.Populations = append(plot.Populations, chart.Population{
				Name: when(run, year), Men: run.Population.People(year, demography.Male), Women: run.Population.People(year, demography.Female),
			})
		}
	}
	return &chart.Chart{Name: "population", Title: "The baseline's population", Units: "People of each age", Plot: plot}
}

func pensionCharts(set *tables.Set) []*chart.Chart {
	m := set.Baseline
	everyone := []analysis.Group{analysis.Everyone(set.Baseline)}
	replacement := chart.Lines{XLabel: "Year of birth", Zero: true}
	wedges := chart.Lines{XLabel: "Age", Zero: true}
	for _, run := range set.Shown {
		if len(run.Schemes) == 0 {
			continue
		}
		rates := chart.Series{Name: run.Name, Baseline: run.Before == nil}
		taxes := chart.Series{Name: run.Name, Baseline: run.Before == nil}
		for entry := m.OldestEntry(0); entry < min(m.Horizon, set.LastSurprise()+max(m.LifeSpan()/3, 6)); entry++ {
			gross := analysis.Adequacies(run, entry, everyone)[0].Gross
			if !math.IsNaN(gross) {
				rates.X = append(rates.X, float64(m.BirthYear(entry)))
				rates.Y = append(rates.Y, 100*gross)
			}
		}
		for age, w := range analysis.Wedges(run, set.LastSurprise(), everyone)[0] {
			if !math.IsNaN(w.Pension) {
				taxes.X = append(taxes.X, float64(m.Age(calendar.AgeGroup(age))))
				taxes.Y = append(taxes.Y, 100*w.Pension)
			}
		}
		replacement.Series = append(replacement.Series, rates)
		wedges.Series = append(wedges.Series, taxes)
	}
	return slices.DeleteFunc([]*chart.Chart{
		{Name: "replacement", Title: "Gross replacement rate", Units: "The first pension, % of earnings at prime age", Plot: replacement},
		{Name: "implicit-tax", Title: "The implicit tax on work of those " + born(set), Units: "% of one more unit of earnings", Plot: wedges},
	}, func(c *chart.Chart) bool { return allZero(c.Plot.(chart.Lines)) })
}

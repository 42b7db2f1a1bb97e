package chapter

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
)

// byCohort returns a figure of each cohort from one period of entry to the last that a run's charts show.
func byCohort(run *result.Run, name string, first calendar.Period, figure func(entry calendar.Period) float64) chart.Series {
	s := chart.Series{Name: name}
	for entry := first; entry <= lastCharted(run); entry++ {
		s.X = append(s.X, float64(run.BirthYear(entry)))
		s.Y = append(s.Y, figure(entry))
	}
	return s
}

func lastCharted(run *result.Run) calendar.Period {
	return min(run.LongRunEntry(), run.First+max(run.LifeSpan(), 10))
}

// gainByCohort returns a group's gain in per cent, from the rows of each cohort.
func gainByCohort(run *result.Run, name string, g analysis.IncomeGroup, rows func(calendar.Period) []result.Welfare) chart.Series {
	return byCohort(run, name, oldestShown(run), func(entry calendar.Period) float64 { return 100 * g.Judge(rows(entry)).Equivalent })
}

// cohortLines returns an empty plot of a reform's gains by year of birth.
func cohortLines(run *result.Run) chart.Lines {
	return chart.Lines{XLabel: "Year of birth", Zero: true, Events: []chart.Event{
		{X: float64(run.BirthYear(run.First)), Name: "Youngest adults in " + when(run, run.Announced())},
	}}
}

func directChart(run *result.Run) *chart.Chart {
	all := analysis.AllIncomes(run)
	plot := cohortLines(run)
	plot.Series = []chart.Series{gainByCohort(run, "Total", all, run.CohortWelfare), gainByCohort(run, "Direct", all, run.CohortDirect)}
	return &chart.Chart{
		Name: "direct-" + run.Name, Title: "Direct and total gain: " + run.Name, Units: "Equivalent variation, " + tables.WelfareUnits,
		Note: tables.DirectAndTotal, Plot: plot,
	}
}

// hasIncomes reports whether a run's types differ by more than sex.
func hasIncomes(run *result.Run) bool { return len(run.Types) > len(analysis.Sexes(run)) }

// incomeCharts returns a reform's gains by lifetime earnings: in the long run, and by cohort if the welfare chart has only the sexes.
func incomeCharts(run *result.Run) []*chart.Chart {
	if !hasIncomes(run) {
		return nil
	}
	last := run.LongRunEntry()
	bars := chart.Bars{Series: []chart.BarSeries{{Name: "Total"}, {Name: "Direct"}}}
	for _, g := range analysis.IncomeGroups(run, analysis.MostTypes) {
		bars.Categories = append(bars.Categories, g.Name)
		bars.Series[0].Values = append(bars.Series[0].Values, 100*g.Judge(run.CohortWelfare(last)).Equivalent)
		bars.Series[1].Values = append(bars.Series[1].Values, 100*g.Judge(run.CohortDirect(last)).Equivalent)
	}
	units := "Equivalent variation, " + tables.WelfareUnits
	charts := []*chart.Chart{{
		Name: "income-" + run.Name, Title: "The long-run gain by lifetime earnings: " + run.Name, Units: units,
		Note: "The lowest earnings are at the top. " + tables.DirectAndTotal, Plot: bars,
	}}
	if len(charted(run)) > len(analysis.Sexes(run)) {
		return charts
	}
	lines := cohortLines(run)
	for _, g := range analysis.IncomeFifths(run) {
		lines.Series = append(lines.Series, gainByCohort(run, g.Name, g, run.CohortWelfare))
	}
	return append(charts, &chart.Chart{Name: "fifths-" + run.Name, Title: "The total gain by year of birth and lifetime earnings: " + run.Name, Units: units, Plot: lines})
}

// inequalityCharts returns the Ginis and old-age poverty by year, and assets by income, where people of one age differ.
func inequalityCharts(set *tables.Set) []*chart.Chart {
	base := set.Baseline
	if !base.Diverse() && !base.Risky() {
		return nil
	}
	periods := tables.RoundPeriods(base, 0)
	line := func(run *result.Run, name string, figure func(calendar.Period) float64) chart.Series {
		s := chart.Series{Name: name, Baseline: run.Before == nil && len(set.Reforms) > 0}
		for t := range periods[len(periods)-1] + 1 {
			s.X = append(s.X, float64(run.Year(t)))
			s.Y = append(s.Y, figure(t))
		}
		return s
	}
	gini := chart.Lines{}
	poverty := chart.Lines{Zero: true}
	for _, run := range compared(set) {
		gini.Series = append(gini.Series,
			line(run, "Disposable income", func(t calendar.Period) float64 { return run.InequalityAt(t).IncomeGini }),
			line(run, "Consumption", func(t calendar.Period) float64 { return run.InequalityAt(t).ConsumptionGini }))
		poverty.Series = append(poverty.Series,
			line(run, "Below 60% of the median", func(t calendar.Period) float64 {
				_, below := analysis.OldAgePoverty(run, t)
				return 100 * below
			}),
			line(run, "Below 50%", func(t calendar.Period) float64 {
				below, _ := analysis.OldAgePoverty(run, t)
				return 100 * below
			}))
	}
	note := join(dashes(set), tables.BetweenGroups(base))
	charts := []*chart.Chart{{Name: "gini", Title: "Inequality among adults", Units: "Gini coefficient", Note: note, Plot: gini}, wealthChart(base)}
	if !allZero(poverty) {
		charts = append(charts, &chart.Chart{Name: "poverty", Title: "Old-age poverty", Units: "% of the old, by disposable income", Note: note, Plot: poverty})
	}
	if !hasIncomes(base) {
		return charts
	}
	money, _ := tables.Money(base)
	return append(charts, &chart.Chart{
		Name: "assets-by-income", Title: "Assets of those " + born(set) + ", by lifetime earnings", Units: "A person, in " + money + ", less the growth of productivity",
		Note: join(dashes(set), "Pension rights are not included."),
		Plot: byIncomeAndAge(set, 0, base.AgeGroups, func(run *result.Run, l *result.Life, j int) float64 {
			return l.Steps[j].Assets * run.Units[0] / run.Units[l.Period(j)]
		}),
	})
}

// compared returns the baseline and the first reform, if there is one.
func compared(set *tables.Set) []*result.Run { return set.Shown[:min(2, len(set.Shown))] }

// dashes says how a chart tells those runs apart.
func dashes(set *tables.Set) string {
	if len(set.Reforms) == 0 {
		return ""
	}
	return "Dashed lines are the baseline, and solid lines " + set.Reforms[0].Name + "."
}

// byIncomeAndAge plots each income group's mean of a figure in the cohort that the charts of a life
// follow, from one age group up to, not including, another.
func byIncomeAndAge(set *tables.Set, from, to calendar.AgeGroup, figure func(run *result.Run, l *result.Life, step int) float64) chart.Lines {
	plot := chart.Lines{XLabel: "Age", Zero: true}
	for _, g := range analysis.IncomeGroups(set.Baseline, mostLines) {
		for _, run := range compared(set) {
			s := chart.Series{Name: g.Name, Baseline: run.Before == nil && len(set.Reforms) > 0}
			for age := from; age < to; age++ {
				s.X = append(s.X, float64(run.Age(age)))
				s.Y = append(s.Y, g.Mean(run.CohortLives(set.LastSurprise()), int(age), func(l *result.Life) float64 { return figure(run, l, int(age)) }))
			}
			plot.Series = append(plot.Series, s)
		}
	}
	return plot
}

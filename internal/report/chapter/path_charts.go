package chapter

import (
	"math"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
)

func financeCharts(set *tables.Set) (charts []*chart.Chart) {
	closers := analysis.Closers(set.Shown...)
	for _, in := range []analysis.Indicator{analysis.Pensions, analysis.PublicConsumption} {
		if !slices.ContainsFunc(closers, func(c analysis.Indicator) bool { return c.Name == in.Name }) {
			charts = append(charts, levels(set, in))
		}
	}
	for _, in := range closers {
		c := levels(set, in)
		if c != nil {
			c.Note = "It moves to close a budget."
			charts = append(charts, c)
		}
	}
	return append(charts, debtChart(set))
}

func economyCharts(set *tables.Set) []*chart.Chart {
	if len(set.Reforms) == 0 {
		return []*chart.Chart{levels(set, analysis.GDP), levels(set, analysis.Hours)}
	}
	charts := []*chart.Chart{levels(set, analysis.GDP), effects(set, analysis.GDP), effects(set, analysis.Hours), effects(set, analysis.Consumption)}
	if slices.ContainsFunc(set.Shown, func(run *result.Run) bool { return !run.Open }) {
		charts = append(charts, effects(set, analysis.Capital), levels(set, analysis.Interest))
	}
	return charts
}

// overTime returns a run's line from the base year to the last year that tables show.
func overTime(set *tables.Set, run *result.Run, value func(t calendar.Period) float64) chart.Series {
	s := chart.Series{Name: run.Name, Baseline: run.Before == nil}
	for t := range slices.Max(tables.RoundPeriods(run, set.LastSurprise())) + 1 {
		s.X = append(s.X, float64(run.Year(t)))
		s.Y = append(s.Y, value(t))
	}
	return s
}

// yearLabel labels the axis of time, unless its numbers are plainly years.
func yearLabel(run *result.Run) string {
	if run.BaseYear < 1000 {
		return "Year"
	}
	return ""
}

// levels draws an indicator in each run, or returns nil if it is always zero.
func levels(set *tables.Set, in analysis.Indicator) *chart.Chart {
	if !in.Matters(set.Shown...) {
		return nil
	}
	base := set.Baseline
	plot := chart.Lines{XLabel: yearLabel(base)}
	units := in.Units
	for _, run := range set.Shown {
		plot.Series = append(plot.Series, overTime(set, run, func(t calendar.Period) float64 { return in.Shown(run, t) }))
	}
	if units == "" {
		units = "Index, " + when(base, base.BaseYear) + " = 100"
	}
	return &chart.Chart{Name: strings.ToLower(in.Name), Title: in.Name, Units: units, Plot: plot}
}

// effects draws a level under each reform against the run before it, or returns nil if none moves it.
func effects(set *tables.Set, in analysis.Indicator) *chart.Chart {
	if !slices.ContainsFunc(set.Reforms, in.Moves) {
		return nil
	}
	plot := chart.Lines{XLabel: yearLabel(set.Baseline), Zero: true}
	for _, run := range set.Reforms {
		plot.Series = append(plot.Series, overTime(set, run, func(t calendar.Period) float64 { return in.Effect(run, t) }))
	}
	return &chart.Chart{Name: strings.ToLower(in.Name) + "-effect", Title: in.Name + ": the effect of reform", Units: "% above the path without it", Plot: plot}
}

// debtChart draws where unchanged policy would take gross debt. It ends sooner than the others, since debt explodes.
func debtChart(set *tables.Set) *chart.Chart {
	base := set.Baseline
	periods := tables.RoundPeriods(base, set.LastSurprise())
	end := periods[max(1, len(periods)-2)] + 1
	if !base.LongLived() {
		end = periods[min(len(periods)-1, 4)] + 1
	}
	plot := chart.Lines{XLabel: yearLabel(base), Zero: true}
	add := func(run *result.Run, name string, debt func(t calendar.Period) float64) {
		s := overTime(set, run, func(t calendar.Period) float64 {
			return 100 * debt(t) / run.Accounts[t].GDP * float64(run.PeriodLength)
		})
		s.Name = name
		s.X = s.X[:end]
		s.Y = s.Y[:end]
		plot.Series = append(plot.Series, s)
	}
	for _, run := range set.Shown {
		drift := analysis.Drifting(run)
		add(run, run.Name, func(t calendar.Period) float64 { return drift[t].GrossDebt })
	}
	if allZero(plot) {
		return nil
	}
	add(base, "baseline, budget closed", func(t calendar.Period) float64 { return base.Accounts[t].GrossDebt })
	plot.Series[len(plot.Series)-1].Baseline = false
	return &chart.Chart{
		Name: "debt", Title: "Gross debt at unchanged policy", Units: "% of GDP", Plot: plot,
		Note: "Every instrument that closes a budget stays as in " + when(base, base.BaseYear) + ", and the government borrows the rest.",
	}
}

// allZero reports whether a plot of percentages has nothing to show.
func allZero(plot chart.Lines) bool {
	return !slices.ContainsFunc(plot.Series, func(s chart.Series) bool {
		return slices.ContainsFunc(s.Y, func(y float64) bool { return math.Abs(y) > 1e-3 })
	})
}

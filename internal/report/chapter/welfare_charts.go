package chapter

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
)

func welfareCharts(set *tables.Set) (charts []*chart.Chart) {
	for _, run := range set.Reforms {
		charts = append(charts, welfareChart(run), directChart(run))
		charts = append(charts, incomeCharts(run)...)
		charts = append(charts, riskCharts(run)...)
		charts = append(charts, sourcesChart(run))
	}
	return charts
}

// mostLines is how many groups a chart can tell apart.
const mostLines = 6

// charted returns the groups that a chart shows.
func charted(run *result.Run) []analysis.Group {
	for _, groups := range [][]analysis.Group{analysis.Groups(run), analysis.Fifths(run)} {
		if len(groups) <= mostLines {
			return groups
		}
	}
	return analysis.Sexes(run)
}

func welfareChart(run *result.Run) *chart.Chart {
	plot := cohortLines(run)
	for _, g := range charted(run) {
		plot.Series = append(plot.Series, gainByCohort(run, g.Name, g.ByIncome(run), run.CohortWelfare))
	}
	if run.Compensated != nil {
		plot.Series = append(plot.Series, gainByCohort(run, "After compensation", analysis.AllIncomes(run), run.Compensated.CohortWelfare))
	}
	return &chart.Chart{
		Name: "welfare-" + run.Name, Title: "Welfare by year of birth: " + run.Name, Units: "Equivalent variation, " + tables.WelfareUnits,
		Note: strings.Join(append([]string{heading(run)}, tables.WelfareCaveats(run)...), " "), Plot: plot,
	}
}

func sourcesChart(run *result.Run) *chart.Chart {
	const visible = 0.005 // per cent
	entries := run.ShownEntries()
	sources := analysis.WelfareSources(run, []analysis.Group{analysis.Everyone(run)})
	plot := chart.Bars{Stacked: true}
	for _, entry := range entries {
		plot.Categories = append(plot.Categories, fmt.Sprint("Born ", run.BirthYear(entry)))
	}
	if entries[len(entries)-1] == run.LongRunEntry() {
		plot.Categories[len(entries)-1] = "Long run"
	}
	shown := 0 // a source keeps its colour, so only the last ones are left out
	for stage, name := range tables.SourceNames {
		series := chart.BarSeries{Name: name}
		for i := range entries {
			series.Values = append(series.Values, 100*sources[i][0][stage])
		}
		plot.Series = append(plot.Series, series)
		if slices.ContainsFunc(series.Values, func(x float64) bool { return !(math.Abs(x) < visible) }) {
			shown = stage + 1
		}
	}
	plot.Series = plot.Series[:shown]
	if shown == 0 {
		return nil
	}
	return &chart.Chart{Name: "sources-" + run.Name, Title: "Where the gain comes from: " + run.Name, Units: tables.WelfareUnits, Plot: plot}
}

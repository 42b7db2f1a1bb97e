package chapter

import (
	"fmt"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
)

// This file has the words and the charts of earnings risk.

// insured says how much of a reform's long-run gain is insurance.
func insured(run *result.Run) string {
	if !run.Risky() {
		return ""
	}
	split := analysis.SplitGain(run.CohortWelfare(run.LongRunEntry()))
	return fmt.Sprintf("By mean consumption and hours alone they %s, and by the change in their risk they %s.", outcome(split.Level), outcome(split.Insurance))
}

// gridError gives the largest of a study's.
func gridError(s *result.Study) string {
	if !s.Baseline.Risky() {
		return ""
	}
	var assets, welfare float64
	for _, run := range s.Runs() {
		assets = max(assets, run.Grid.AssetsError)
		welfare = max(welfare, run.Grid.WelfareError)
	}
	if len(s.Reforms) == 0 {
		return fmt.Sprintf("The grid's error is about %.1e of households' assets.", assets)
	}
	return fmt.Sprintf("The grid's error is about %.1e of households' assets, and %.1e points of welfare.", assets, 100*welfare)
}

// riskCharts returns who gains by wealth and income, and the gain's two parts by cohort.
func riskCharts(run *result.Run) []*chart.Chart {
	if !run.Risky() {
		return nil
	}
	bars := chart.Bars{Categories: tables.FifthNames[:], Series: []chart.BarSeries{{Name: "By wealth"}, {Name: "By income"}}}
	wealth, income := analysis.ByFifth(run)
	for fifth := range result.Fifths {
		bars.Series[0].Values = append(bars.Series[0].Values, 100*wealth[fifth].Equivalent/wealth[fifth].People)
		bars.Series[1].Values = append(bars.Series[1].Values, 100*income[fifth].Equivalent/income[fifth].People)
	}
	parts := cohortLines(run)
	part := func(name string, of func(analysis.Split) float64) chart.Series {
		return byCohort(run, name, oldestShown(run), func(entry calendar.Period) float64 { return 100 * of(analysis.SplitGain(run.CohortWelfare(entry))) })
	}
	parts.Series = []chart.Series{
		gainByCohort(run, "Total", analysis.AllIncomes(run), run.CohortWelfare),
		part("Level", func(s analysis.Split) float64 { return s.Level }), part("Insurance", func(s analysis.Split) float64 { return s.Insurance }),
	}
	units := "Equivalent variation, " + tables.WelfareUnits
	return []*chart.Chart{
		{Name: "wealth-" + run.Name, Title: "Who gains, by wealth and by income: " + run.Name, Units: units, Note: tables.WithinCohorts, Plot: bars},
		{Name: "insurance-" + run.Name, Title: "Level and insurance: " + run.Name, Units: units, Plot: parts},
	}
}

// wealthChart returns the base year's quantiles of wealth by age.
func wealthChart(base *result.Run) *chart.Chart {
	if !base.Risky() {
		return nil
	}
	money, _ := tables.Money(base)
	median := chart.Series{Name: "Median", Bands: []chart.Band{{Name: "10% to 90%"}, {Name: "25% to 75%"}}}
	mean := chart.Series{Name: "Mean"}
	for age, spreads := range base.DistributionAt(0).ByAge {
		wealth := &spreads.Of[result.Wealth]
		median.X = append(median.X, float64(base.Age(calendar.AgeGroup(age))))
		median.Y = append(median.Y, wealth.Median())
		mean.Y = append(mean.Y, wealth.Mean)
		for i := range median.Bands {
			median.Bands[i].Low = append(median.Bands[i].Low, wealth.Quantiles[i])
			median.Bands[i].High = append(median.Bands[i].High, wealth.Quantiles[4-i])
		}
	}
	mean.X = median.X
	return &chart.Chart{
		Name: "wealth-by-age", Title: "Wealth by age in " + when(base, base.BaseYear), Units: "A person, in " + money, Note: "Pension rights are not included.",
		Plot: chart.Lines{XLabel: "Age", Zero: true, Series: []chart.Series{median, mean}},
	}
}

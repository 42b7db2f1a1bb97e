package tables

import (
	"fmt"

	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// This file has the tables of earnings risk.

func (*Set) insurance(run *result.Run) *tabular.Table {
	t := &tabular.Table{
		Name: "insurance", Title: "Level and insurance by year of birth", Units: WelfareUnits,
		Definition: "Level is the gain of a life with its type's mean consumption, hours and estates. Insurance is the rest of the total.",
		Notes:      []string{"Those are means over types. Types pooled is the one change in everyone's consumption that gives the whole cohort's mean utility."},
		Columns:    []tabular.Column{tabular.Text("part", "")},
	}
	entries := run.RoundEntries(run.First)
	addBirthYears(t, run, entries, tabular.Signed(2))
	entries = append(entries, run.LongRunEntry())
	add := func(label string, format tabular.Format, figure func([]result.Welfare) float64) {
		row := t.Row().Text(label)
		for _, entry := range entries {
			row.NumAs(format, 100*figure(run.CohortWelfare(entry)))
		}
	}
	add("Total", tabular.Signed(2), func(rows []result.Welfare) float64 { return analysis.Judge(rows, nil).Equivalent })
	add("Level", tabular.Signed(2), func(rows []result.Welfare) float64 { return analysis.SplitGain(rows).Level })
	add("Insurance", tabular.Signed(2), func(rows []result.Welfare) float64 { return analysis.SplitGain(rows).Insurance })
	add("Types pooled", tabular.Signed(2), func(rows []result.Welfare) float64 { return rows[0].Risk.Cohort })
	add("Gainers, %", tabular.Fixed(0), func(rows []result.Welfare) float64 { return analysis.Judge(rows, nil).Gaining })
	return t
}

// FifthNames are those of result.Fifths.
var FifthNames = [result.Fifths]string{"Lowest fifth", "Second", "Middle", "Fourth", "Highest fifth"}

// WithinCohorts says how people are ranked into them.
const WithinCohorts = "Adults are ranked within their own cohort when the reform is announced. Income is that period's earnings and pension without the reform."

func (*Set) welfareByWealth(run *result.Run) *tabular.Table {
	t := &tabular.Table{
		Name: "welfare-wealth", Title: "Who gains, by wealth and by income", Units: WelfareUnits, Definition: WithinCohorts + " A gain is the mean of each person's own.",
		Columns: []tabular.Column{
			tabular.Text("fifth", ""), tabular.Number("wealth_gain", "By wealth", tabular.Signed(2)), tabular.Number("wealth_gainers", "Gainers, %", tabular.Fixed(0)),
			tabular.Number("income_gain", "By income", tabular.Signed(2)), tabular.Number("income_gainers", "Gainers, %", tabular.Fixed(0)),
		},
	}
	wealth, income := analysis.ByFifth(run)
	for fifth, name := range FifthNames {
		row := t.Row().Text(name)
		for _, part := range [...]result.Part{wealth[fifth], income[fifth]} {
			row.Num(percent(part.Equivalent/part.People, part.Gainers/part.People)...)
		}
	}
	return t
}

func (s *Set) distribution(run *result.Run) *tabular.Table {
	period := s.periods(0)[0]
	if run.Before != nil && len(s.years) == 0 {
		period = run.LongRunEntry()
	}
	money, amount := Money(run)
	t := &tabular.Table{
		Name: "distribution", Title: "Wealth and inequality by age in " + When(run, run.Year(period)), Units: "A person, in " + money + "; Gini from 0 to 1",
		Definition: "Wealth is assets at the end of the period, without pension rights. Each Gini counts everyone of the age, with those who have none.",
		Columns: []tabular.Column{
			tabular.Text("age", "Age"), tabular.Number("wealth_mean", "Mean wealth", amount), tabular.Number("wealth_median", "Median", amount),
			tabular.Number("at_limit", "At the limit, %", tabular.Fixed(1)),
		},
	}
	shown := [...]result.Variable{result.Wealth, result.Earnings, result.Consumption, result.Pension}
	for _, v := range shown {
		addColumn(t, v.String()+"_gini", "Gini of "+v.String(), tabular.Fixed(2))
	}
	add := func(label string, of *result.Spreads) {
		wealth := &of.Of[result.Wealth]
		row := t.Row().Text(label).Num(wealth.Mean, wealth.Median(), 100*of.AtLimit)
		for _, v := range shown {
			row.Num(of.Of[v].Gini)
		}
	}
	d := run.DistributionAt(period)
	step := max(1, len(d.ByAge)/8)
	for age := 0; age < len(d.ByAge); age += step {
		add(fmt.Sprint(int(run.EntryAge)+age*run.PeriodLength), &d.ByAge[age])
	}
	add("All adults", &d.All)
	return t
}

func (s *Set) grid() *tabular.Table {
	t := &tabular.Table{
		Name: "grid", Title: "The grid of earnings risk", Units: "nodes; largest error in any year or cohort",
		Definition: "Each error is the distance from the result on a grid with half as many nodes each way. Raise households.risk.accuracy to lower it.",
		Columns: []tabular.Column{
			tabular.Text("run", "Run"), tabular.Number("shocks", "Shocks", tabular.Fixed(0)), tabular.Number("asset_nodes", "Assets", tabular.Fixed(0)),
			tabular.Number("rights_nodes", "Rights", tabular.Fixed(0)), tabular.Number("assets_error", "Error in assets", tabular.Scientific(1)),
			tabular.Number("welfare_error", "In welfare, points", tabular.Scientific(1)),
		},
	}
	for _, run := range s.Runs() {
		g := &run.Grid
		t.Row().Text(run.Name).Int(g.Shocks).Int(g.AssetNodes).Int(g.RightsNodes).Num(g.AssetsError, 100*g.WelfareError)
	}
	return t
}

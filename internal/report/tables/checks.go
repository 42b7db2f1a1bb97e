package tables

import (
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

func (s *Set) checks() *tabular.Table {
	t := &tabular.Table{
		Name: "checks", Title: "Solver's checks", Units: "largest error in any year, as a share of GDP",
		Definition: "The residual is that of the equations solved. Walras's law checks the one market that was left out of them.",
		Columns: []tabular.Column{
			tabular.Text("run", "Run"), tabular.Number("residual", "Residual", tabular.Scientific(1)),
			tabular.Number("walras", "Walras's law", tabular.Scientific(1)), tabular.Number("evaluations", "Passes", tabular.Fixed(0)),
		},
	}
	for _, run := range s.Runs() {
		t.Row().Text(run.Name).Num(run.Checks.Residual, run.Checks.Walras).Int(run.Checks.Evaluations)
	}
	return t
}

// Calibration shows each target beside the model's value, and the parameter fitted to it.
func Calibration(run *result.Run) *tabular.Table {
	t := &tabular.Table{
		Name: "calibration", Title: "Calibration: " + run.Title, Units: "as in the scenario",
		Definition: "Each target beside its value in the first year of the baseline, and the parameter that it fits.",
		Columns: []tabular.Column{
			tabular.Text("target", "Target"), tabular.Number("wanted", "Wanted", tabular.General()), tabular.Number("model", "Model", tabular.General()),
			tabular.Text("parameter", "Parameter"), tabular.Number("value", "Value", tabular.General()),
		},
	}
	for _, f := range run.Fits {
		t.Row().Text(f.Target).Num(f.Wanted, f.Model).Text(f.Parameter).Num(f.Value)
	}
	if t.Len() == 0 {
		t.Notes = []string{"The scenario has no targets under [calibration], so every parameter is as it states."}
	}
	return t
}

// BaseYear shows figures of the base year that were not targets, by which to judge a calibration.
func BaseYear(run *result.Run) *tabular.Table {
	t := &tabular.Table{
		Name: "base-year", Title: "The base year", Units: "% of a year's GDP",
		Definition: "The model's own figures for the first year of the baseline, to set beside the national accounts.",
		Columns:    []tabular.Column{tabular.Text("figure", "Figure"), tabular.Number("model", "Model", tabular.Fixed(1))},
	}
	b := &run.Accounts[0]
	years := float64(run.PeriodLength)
	for _, f := range []struct {
		name  string
		value float64
	}{
		{"Private consumption", b.Consumption}, {"Public consumption", b.PublicConsumption}, {"Investment", b.Investment},
		{"Net exports", b.NetExports}, {"Earnings", b.Earnings}, {"Contributions", b.Contributions}, {"Pensions", b.Pensions},
		{"Other public revenue", b.Revenue.Total()}, {"Other public transfers", b.Spending.Transfers}, {"Inheritance", b.Inheritance},
		{"Capital", b.Capital * years}, {"Households' assets", b.HouseholdAssets * years}, {"Funded pensions' assets", b.FundAssets * years},
		{"Public gross debt", b.GrossDebt * years},
	} {
		t.Row().Text(f.name).Num(100 * f.value / b.GDP)
	}
	return t
}

package tables

import (
	"math"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/actuarial"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

func (s *Set) budget(run *result.Run) *tabular.Table {
	periods := s.periods(0)
	t := &tabular.Table{
		Name: "budget", Title: "Revenue and spending", Units: "% of GDP",
		Definition: "The government and the pension schemes that are not funded, with the budget closed. Interest is real.",
		Columns:    []tabular.Column{tabular.Text("item", "")},
	}
	addYears(t, run, periods, tabular.Fixed(1))
	add := func(label string, of func(*accounts.National) float64) {
		row := t.Row().Text(label)
		for _, period := range periods {
			row.Num(100 * of(&run.Accounts[period]) / run.Accounts[period].GDP)
		}
	}
	section := func(label string, items []analysis.BudgetItem) {
		for _, item := range items {
			if slices.ContainsFunc(periods, func(t calendar.Period) bool { return item.Of(&run.Accounts[t]) != 0 }) {
				add(item.Label, item.Of)
			}
		}
		add(label, func(n *accounts.National) float64 { return analysis.Total(items, n) })
	}
	section("All revenue", analysis.Revenue)
	section("All primary spending", analysis.Spending)
	add("Primary balance", func(n *accounts.National) float64 { return n.PrimaryBalance })
	add("Net interest", func(n *accounts.National) float64 { return n.PublicInterest })
	return t
}

// largeMoney returns a unit in which a share of GDP reads well, its name, and a format.
func largeMoney(run *result.Run) (unit float64, name string, format tabular.Format) {
	name, _ = Money(run)
	gdp := run.Accounts[0].GDP
	switch {
	case gdp >= 1e11:
		return 1e9, "billion " + name, tabular.Signed(1)
	case gdp >= 1e8:
		return 1e6, "million " + name, tabular.Signed(1)
	}
	return 1, name, tabular.Signed(max(0, 4-int(math.Floor(math.Log10(gdp)))))
}

func (*Set) score(run *result.Run) *tabular.Table {
	periods := analysis.ScoredPeriods(run)
	unit, money, format := largeMoney(run)
	t := &tabular.Table{
		Name: "score", Title: "The budget effect over ten years", Units: money,
		Definition: "The change that the reform makes, before any instrument moves to close a budget.",
		Columns:    []tabular.Column{tabular.Text("behaviour", ""), tabular.Text("item", "")},
	}
	addYears(t, run, periods, format)
	addColumn(t, "total", "Total", format)
	add := func(behaviour string, run *result.Run) {
		for _, l := range []line[analysis.Score]{
			{"Contributions", func(s analysis.Score) float64 { return s.Contributions }},
			{"Other revenue", func(s analysis.Score) float64 { return s.OtherRevenue }},
			{"Pensions", func(s analysis.Score) float64 { return s.Pensions }},
			{"Other spending", func(s analysis.Score) float64 { return s.OtherSpending }},
			{"Primary balance", analysis.Score.Balance},
		} {
			row := t.Row().Text(behaviour, l.label)
			total := 0.0
			for _, period := range periods {
				value := l.value(analysis.ScoreAt(run, period)) / unit
				total += value
				row.Num(value)
			}
			row.Num(total)
		}
	}
	if run.Fixed != nil {
		add("Fixed", run.Fixed)
		t.Notes = []string{"Fixed holds hours and exits by age, wages and interest at the base year's, as overlap project does. Saving still responds."}
	} else {
		t.Notes = []string{"--score adds the effect at fixed behaviour."}
	}
	add("Equilibrium", run)
	return t
}

// parts scores a package part by part. It is nil for any other reform.
func (*Set) parts(run *result.Run) *tabular.Table {
	if len(run.Parts) == 0 {
		return nil
	}
	unit, money, format := largeMoney(run)
	t := &tabular.Table{
		Name: "package", Title: "The package, part by part", Units: "per cent; " + money,
		Definition: "Each part by itself, in equilibrium. The interaction is the package less their sum.",
		Columns:    []tabular.Column{tabular.Text("part", "")},
	}
	addColumn(t, "ten_year_balance", "Primary balance, ten years", format)
	figures := []func(*result.Run) float64{func(r *result.Run) float64 { return analysis.TenYearBalance(r) / unit }}
	for _, name := range []string{"actuarial_balance_change", "s2_change", "ev_adults_percent", "ev_long_run_percent"} {
		h, _ := analysis.HeadlineNamed(name)
		if h.Applies(run) {
			addColumn(t, name, strings.ReplaceAll(h.Label, " of consumption", ""), tabular.Signed(2))
			figures = append(figures, h.Of)
		}
	}
	actuarial.AddParts(t, run, run.Parts, func(r *result.Run) string { return r.Name }, figures)
	return t
}

// official sets the figures that the scenario and its reforms name beside the model's.
func (s *Set) official() []*tabular.Table {
	var names []string
	var all [][]analysis.Comparison
	for _, run := range s.Shown {
		if run.Valuation != nil {
			names = append(names, run.Name)
			all = append(all, analysis.Compare(run.Valuation, run))
		}
	}
	return actuarial.Official(names, all, "in equilibrium")
}

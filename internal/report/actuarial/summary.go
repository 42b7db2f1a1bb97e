package actuarial

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/pension/financing"
	"github.com/overlap/overlap/pension/projection"
)

// Tables returns what a reader sees first of a baseline and its reforms.
func Tables(all []*study.Valuation) []*tabular.Table {
	var tables []*tabular.Table
	for _, v := range all {
		tables = append(tables, outlook(v))
		if v.Ledger != nil {
			tables = append(tables, firstPensions(v))
		}
	}
	return append(tables, verdicts(all), ladders(all))
}

// Figures returns the baseline's headline numbers, for scripts.
func Figures(baseline *study.Valuation) []tabular.Figure {
	return []tabular.Figure{
		{Key: "general_average_premium", Value: baseline.System.GeneralAveragePremium()},
		{Key: "first_deficit", Value: yearOf(baseline, baseline.System.FirstDeficit())},
		{Key: "reserve_exhausted", Value: yearOf(baseline, baseline.System.Exhausted())},
	}
}

// yearOf returns a period's year, or NaN for none.
func yearOf(v *study.Valuation, t int) float64 {
	if t < 0 {
		return math.NaN()
	}
	return float64(v.Year(t))
}

func heading(v *study.Valuation) string {
	if v.Name == "baseline" {
		return "Baseline: " + v.Title
	}
	return "Reform: " + v.Title
}

// selected returns the first and the last of so many periods, and a few between at round years.
func selected(v *study.Valuation, periods int) []int {
	years := periods * v.Step
	chosen := []int{0, periods - 1}
	for _, share := range []float64{0.08, 0.27, 0.47, 0.72} {
		year := v.BaseYear + int(share*float64(years))
		if years > 60 {
			year = (year + 5) / 10 * 10
		} else if years > 30 {
			year = (year + 2) / 5 * 5
		}
		chosen = append(chosen, min(periods-1, (year-v.BaseYear)/v.Step))
	}
	slices.Sort(chosen)
	return slices.Compact(chosen)
}

func byYear(t *tabular.Table, v *study.Valuation, periods []int) *tabular.Table {
	t.Columns = []tabular.Column{tabular.Text("indicator", "")}
	for _, period := range periods {
		year := strconv.Itoa(v.Year(period))
		t.Columns = append(t.Columns, tabular.Number(year, year, tabular.Fixed(1)))
	}
	return t
}

// addRow adds a figure at each of some periods.
func addRow(t *tabular.Table, name string, periods []int, value func(t int) float64) {
	row := t.Row().Text(name)
	for _, period := range periods {
		row.Num(value(period))
	}
}

func outlook(v *study.Valuation) *tabular.Table {
	periods := selected(v, len(v.Totals))
	table := byYear(&tabular.Table{
		Name: "outlook-" + v.Name, Title: heading(v), Units: "at given wages and interest",
		Definition: "The public schemes together, with nothing from the state. A reserve below zero is debt.",
	}, v, periods)
	for _, in := range ratios() {
		if in.known(v) {
			addRow(table, in.name, periods, func(t int) float64 { return in.shown(v, t) })
		}
	}
	return table
}

var sexes = [projection.Sexes]string{"men", "women"}

// firstPension returns a sex's mean new old-age pension from a scheme, over the average wage. It is
// NaN in a year in which nobody of that sex retires.
func firstPension(v *study.Valuation, scheme, sex, t int) float64 {
	if !slices.ContainsFunc(v.Schemes, func(b projection.Book) bool { return b.Years[t].Awards[sex].People > 0 }) {
		return math.NaN()
	}
	return v.Schemes[scheme].Years[t].Awards[sex].Mean() / v.Ledger.AverageWage[t]
}

func firstPensions(v *study.Valuation) *tabular.Table {
	periods := selected(v, len(v.Totals))[1:] // the base year has no awards
	table := byYear(&tabular.Table{Name: "replacement-" + v.Name, Title: "New old-age pensions", Units: "% of the average insured wage"}, v, periods)
	for sex, name := range sexes {
		if !slices.ContainsFunc(v.Ledger.Model.Groups, func(g projection.Group) bool { return g.Sex == sex }) {
			continue
		}
		totals := make([]float64, len(v.Totals))
		for s, book := range v.Schemes {
			for _, t := range periods {
				totals[t] += 100 * firstPension(v, s, sex, t)
			}
			if len(v.Schemes) > 1 {
				addRow(table, book.Name+", "+name, periods, func(t int) float64 { return 100 * firstPension(v, s, sex, t) })
			}
		}
		addRow(table, "All schemes, "+name, periods, func(t int) float64 { return totals[t] })
	}
	return table
}

func verdicts(all []*study.Valuation) *tabular.Table {
	last := all[0].Year(len(all[0].Totals)) - 1
	table := &tabular.Table{
		Name: "verdicts", Title: fmt.Sprint("Financing to ", last),
		Definition: "The general average premium is the one contribution rate that pays for every year and leaves no reserve.",
		Columns: []tabular.Column{
			tabular.Text("run", ""), tabular.Number("general_average_premium_percent", "General average premium, %", tabular.Fixed(2)),
			tabular.Year("first_deficit", "First deficit"), tabular.Year("reserve_exhausted", "Reserve runs out"),
			tabular.Year("lasting_debt", "Lasting debt from"),
		},
	}
	for _, v := range all {
		if v.System.TaxFinanced() {
			table.Notes = append(table.Notes, v.Name+": no public scheme has contributions, so the state pays for all of them.")
		}
		row := table.Row().Text(v.Name).Num(100 * v.System.GeneralAveragePremium())
		for _, t := range []int{v.System.FirstDeficit(), v.System.Exhausted(), v.System.Insolvent()} {
			if t < 0 {
				row.Blank()
			} else {
				row.Int(v.Year(t))
			}
		}
	}
	return table
}

// premiums returns the level, reserve-ratio and scaled premiums of each period of equilibrium.
func premiums(v *study.Valuation) [3][]financing.Step {
	a := v.System
	terms := &v.Scenario.Projection
	periods := max(2, terms.Period/v.Step)
	return [...][]financing.Step{
		a.Ladder(periods, a.Opening, a.Level),
		a.Ladder(periods, a.Opening, func(n, m int, reserve float64) float64 {
			return a.ReserveRatio(n, m, reserve, terms.ReserveRatio/float64(v.Step))
		}),
		a.Ladder(periods, a.Opening, func(n, m int, reserve float64) float64 { return a.BalanceRatio(n, m, reserve, terms.BalanceRatio) }),
	}
}

func ladders(all []*study.Valuation) *tabular.Table {
	terms := &all[0].Scenario.Projection
	percent := tabular.Fixed(2)
	table := &tabular.Table{
		Name: "premiums", Title: "Contribution rates by period of equilibrium", Units: "%",
		Notes: []string{fmt.Sprintf("Level leaves no reserve. Reserve ratio starts the period's last year with %g years of spending. "+
			"Scaled makes that year's deficit %g times its interest.", terms.ReserveRatio, terms.BalanceRatio)},
		Columns: []tabular.Column{
			tabular.Text("run", ""), tabular.Year("from", "From"), tabular.Year("to", "To"), tabular.Number("level_percent", "Level", percent),
			tabular.Number("reserve_ratio_percent", "Reserve ratio", percent), tabular.Number("scaled_percent", "Scaled", percent),
		},
	}
	for _, v := range all {
		steps := premiums(v)
		for i, step := range steps[0] {
			table.Row().Text(v.Name).Int(v.Year(step.From)).Int(v.Year(step.To+1)-1).Num(100*step.Rate, 100*steps[1][i].Rate, 100*steps[2][i].Rate)
		}
	}
	return table
}

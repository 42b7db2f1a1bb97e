package actuarial

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// Tables returns what a reader sees first of a baseline and its reforms.
func Tables(all []*result.Projection) []*tabular.Table {
	var tables []*tabular.Table
	for _, v := range all {
		tables = append(tables, outlook(v))
		if v.Members != nil {
			tables = append(tables, firstPensions(v))
		}
	}
	return slices.Concat(tables, []*tabular.Table{verdicts(all), ladders(all)}, balances(all), packages(all), official(all))
}

// Figures returns headline numbers for scripts: the baseline's, but the actuarial balance of the first reform if there is one.
func Figures(all []*result.Projection) []tabular.Figure {
	baseline := all[0]
	first := all[min(1, len(all)-1)]
	figures := []tabular.Figure{
		{Key: "general_average_premium", Value: baseline.LongTerm.GeneralAverage.Rate},
		{Key: "first_deficit", Value: yearOf(baseline, baseline.LongTerm.FirstDeficit)},
		{Key: "reserve_exhausted", Value: yearOf(baseline, baseline.LongTerm.Exhausted)},
		{Key: "actuarial_balance", Value: 100 * analysis.ActuarialBalance(first)},
		{Key: "depletion_year", Value: analysis.Depletion(first)},
	}
	if first.Baseline != nil {
		figures = append(figures, tabular.Figure{Key: "actuarial_balance_change", Value: 100 * analysis.ActuarialChange(first)})
	}
	return figures
}

// yearOf returns a period's year, or NaN for none.
func yearOf(v *result.Projection, t calendar.Period) float64 {
	if t == result.Never {
		return math.NaN()
	}
	return float64(v.Year(t))
}

func heading(v *result.Projection) string {
	if v.Name == "baseline" {
		return "Baseline: " + v.Title
	}
	return "Reform: " + v.Title
}

// selected returns the first and the last period within a horizon, and a few between at round years.
func selected(v *result.Projection, horizon calendar.Period) []calendar.Period {
	years := int(horizon) * v.PeriodLength
	chosen := []calendar.Period{0, horizon - 1}
	for _, share := range []float64{0.08, 0.27, 0.47, 0.72} {
		year := v.BaseYear + calendar.Year(share*float64(years))
		if years > 60 {
			year = (year + 5) / 10 * 10
		} else if years > 30 {
			year = (year + 2) / 5 * 5
		}
		chosen = append(chosen, min(horizon-1, calendar.Period(int(year-v.BaseYear)/v.PeriodLength)))
	}
	slices.Sort(chosen)
	return slices.Compact(chosen)
}

func byYear(t *tabular.Table, v *result.Projection, periods []calendar.Period) *tabular.Table {
	t.Columns = []tabular.Column{tabular.Text("indicator", "")}
	for _, period := range periods {
		year := strconv.Itoa(int(v.Year(period)))
		t.Columns = append(t.Columns, tabular.Number(year, year, tabular.Fixed(1)))
	}
	return t
}

// addRow adds a figure at each of some periods.
func addRow(t *tabular.Table, name string, periods []calendar.Period, value func(t calendar.Period) float64) {
	row := t.Row().Text(name)
	for _, period := range periods {
		row.Num(value(period))
	}
}

func outlook(v *result.Projection) *tabular.Table {
	periods := selected(v, v.Horizon())
	table := byYear(&tabular.Table{
		Name: "outlook-" + v.Name, Title: heading(v), Units: "at given wages and interest",
		Definition: "The public schemes together, with nothing from the government but a stated subsidy. A reserve below zero is debt.",
	}, v, periods)
	for _, in := range ratios() {
		if in.known(v) {
			addRow(table, in.name, periods, func(t calendar.Period) float64 { return in.shown(v, t) })
		}
	}
	return table
}

var sexes = [...]string{"men", "women"}

// firstPension returns a sex's mean new old-age pension from a scheme, over the average wage. It is
// NaN in a year in which nobody of that sex retires.
func firstPension(v *result.Projection, scheme, sex int, t calendar.Period) float64 {
	if !slices.ContainsFunc(v.Schemes, func(b result.ProjectedScheme) bool { return b.Years[t].Awards[sex].People > 0 }) {
		return math.NaN()
	}
	return v.Schemes[scheme].Years[t].Awards[sex].Mean() / v.Members.AverageWage[t]
}

func firstPensions(v *result.Projection) *tabular.Table {
	periods := selected(v, v.Horizon())[1:] // the base year has no awards
	table := byYear(&tabular.Table{Name: "replacement-" + v.Name, Title: "New old-age pensions", Units: "% of the average insured wage"}, v, periods)
	for sex, name := range sexes {
		if !slices.ContainsFunc(v.Members.Groups, func(g result.MemberGroup) bool { return g.Sex == sex }) {
			continue
		}
		totals := make([]float64, v.Horizon())
		for s, accounts := range v.Schemes {
			for _, t := range periods {
				totals[t] += 100 * firstPension(v, s, sex, t)
			}
			if len(v.Schemes) > 1 {
				addRow(table, accounts.Name+", "+name, periods, func(t calendar.Period) float64 { return 100 * firstPension(v, s, sex, t) })
			}
		}
		addRow(table, "All schemes, "+name, periods, func(t calendar.Period) float64 { return totals[t] })
	}
	return table
}

func verdicts(all []*result.Projection) *tabular.Table {
	last := all[0].Year(all[0].Horizon()) - 1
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
		if v.LongTerm.TaxFinanced {
			table.Notes = append(table.Notes, v.Name+": no public scheme has contributions, so the government pays for all of them.")
		}
		row := table.Row().Text(v.Name).Num(100 * v.LongTerm.GeneralAverage.Rate)
		for _, t := range []calendar.Period{v.LongTerm.FirstDeficit, v.LongTerm.Exhausted, v.LongTerm.Insolvent} {
			if t == result.Never {
				row.Blank()
			} else {
				row.Int(int(v.Year(t)))
			}
		}
	}
	return table
}

func ladders(all []*result.Projection) *tabular.Table {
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
		a := &v.LongTerm
		for i, step := range a.Level {
			table.Row().Text(v.Name).Int(int(v.Year(step.From))).Int(int(v.Year(step.To+1)-1)).Num(100*step.Rate, 100*a.ReserveRatio[i].Rate, 100*a.Scaled[i].Rate)
		}
		if a.Chosen != nil {
			level := a.Chosen.Level
			table.Row().Text(v.Name+", as asked").Int(int(v.Year(level.From))).Int(int(v.Year(level.To+1)-1)).Num(100*level.Rate, 100*a.Chosen.ReserveRatio.Rate, 100*a.Chosen.Scaled.Rate)
		}
	}
	return table
}

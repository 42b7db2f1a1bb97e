package actuarial

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/page"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

func report(all []*result.Projection, version string) *page.Page {
	base := all[0]
	p := &page.Page{
		Title: base.Title, Footer: "overlap " + version,
		Subtitle: fmt.Sprintf("Actuarial projection at given wages and interest, %d to %d", base.BaseYear, base.Year(base.Horizon())-1),
		Sections: []page.Section{
			{Title: "The long-term account", Blocks: []page.Block{charts(all)}},
			{Title: "Financing", Blocks: []page.Block{page.Tables(slices.Concat([]*tabular.Table{verdicts(all), ladders(all)}, balances(all), packages(all), official(all)))}},
		},
	}
	for _, v := range all {
		p.Summary = append(p.Summary, verdict(v))
		p.Warnings = append(p.Warnings, v.Warnings...)
		tables := page.Tables{outlook(v)}
		if v.Members != nil {
			tables = append(tables, firstPensions(v), budget(v))
		}
		p.Sections = append(p.Sections, page.Section{Title: heading(v), Blocks: []page.Block{tables}})
	}
	return p
}

// verdict says in words how a run is financed.
func verdict(v *result.Projection) string {
	a := &v.LongTerm
	last := v.Horizon() - 1
	reserve := "The reserve lasts throughout."
	first := a.Exhausted
	lasting := a.Insolvent
	switch {
	case first != result.Never && lasting == result.Never:
		reserve = fmt.Sprintf("The reserve runs out in %d, but recovers.", v.Year(first))
	case lasting > first:
		reserve = fmt.Sprintf("The reserve runs out in %d, recovers, and runs out for good in %d.", v.Year(first), v.Year(lasting))
	case first != result.Never:
		reserve = fmt.Sprintf("The reserve runs out in %d.", v.Year(first))
	case a.TaxFinanced:
		reserve = "The government pays for all of it."
	}
	return fmt.Sprintf("%s. The cost rate goes from %.1f%% in %d to %.1f%% in %d, when the contribution rate is %.1f%%. %s A constant rate of %.1f%% would pay for the whole period.",
		heading(v), 100*a.Years[0].CostRate(), v.Year(0), 100*a.Years[last].CostRate(), v.Year(last), 100*a.Years[last].Contributions/a.Years[last].Base, reserve, 100*a.GeneralAverage.Rate)
}

// charts draws each ratio, with a line for each run.
func charts(all []*result.Projection) (charts page.Charts) {
	for _, in := range ratios() {
		lines := chart.Lines{Zero: true}
		known := false
		for i, v := range all {
			series := chart.Series{Name: v.Name, Baseline: i == 0 && len(all) > 1}
			for t := range v.Horizon() {
				series.X = append(series.X, float64(v.Year(t)))
				series.Y = append(series.Y, in.shown(v, t))
			}
			lines.Series = append(lines.Series, series)
			known = known || in.known(v)
		}
		if known {
			charts = append(charts, &chart.Chart{Name: in.key, Title: in.name, Plot: lines})
		}
	}
	return charts
}

func budget(v *result.Projection) *tabular.Table {
	periods := selected(v, v.Horizon())
	table := byYear(&tabular.Table{Name: "balance-" + v.Name, Title: "The budget of social insurance", Units: "revenue less spending, % of insured earnings"}, v, periods)
	names, _ := budgetItems(v, 0)
	for i, name := range names {
		addRow(table, name, periods, func(t calendar.Period) float64 {
			_, flows := budgetItems(v, t)
			return 100 * (flows[i].Revenue - flows[i].Spending) / v.Totals[t].Earnings
		})
	}
	return table
}

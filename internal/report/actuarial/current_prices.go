package actuarial

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

const atCurrentPrices = "money at each year's own prices"

// currentIncome restates a reserve's investment income in year t. It then also makes up for inflation on the
// opening reserve, so that the reserve still changes by its flows.
func currentIncome(v *result.Projection, t calendar.Period, income, opening float64) float64 {
	prices := v.Totals[t].PriceIndex
	return prices*income + (prices-v.Totals[max(0, t-1)].PriceIndex)*opening
}

// currentPensionTable returns each scheme's money at current prices.
func currentPensionTable(v *result.Projection) *tabular.Table {
	table := dataTable(v, "pensions_current", "Each scheme's accounts at current prices", "scheme")
	table.Units = atCurrentPrices
	table.Columns = append(table.Columns, numbers("contributions", "benefits", "investment_income", "other_income", "costs", "reserve")...)
	for t := range v.Horizon() {
		p := v.Totals[t].PriceIndex
		for _, scheme := range v.Schemes {
			y := &scheme.Years[t]
			opening := scheme.OpeningReserve
			if t > 0 {
				opening = scheme.Years[t-1].Reserve
			}
			table.Row().Int(int(v.Year(t))).Text(scheme.Name).Num(p*y.Contributions, p*y.Benefits,
				currentIncome(v, t, y.InvestmentIncome, opening), p*y.OtherIncome, p*y.Costs, p*y.Reserve)
		}
	}
	return table
}

// currentAccountTable returns the long-term account's money at current prices.
func currentAccountTable(v *result.Projection) *tabular.Table {
	table := dataTable(v, "indicators_current", "The long-term account at current prices")
	table.Units = atCurrentPrices
	table.Columns = append(table.Columns, numbers("price_index", "gdp", "insured_earnings", "contribution_base", "contributions", "benefits",
		"transfers", "net_costs", "balance", "investment_income", "reserve")...)
	for t := range v.Horizon() {
		totals := &v.Totals[t]
		p := totals.PriceIndex
		y := &v.LongTerm.Years[t]
		table.Row().Int(int(v.Year(t))).Num(p, p*totals.GDP, p*totals.Earnings, p*y.Base, p*y.Contributions, p*y.Benefits,
			p*y.Transfers, p*y.NetCosts, p*y.Balance, currentIncome(v, t, y.InvestmentIncome, y.OpeningReserve), p*y.Reserve)
	}
	return table
}

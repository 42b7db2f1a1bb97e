package actuarial

import (
	"math"
	"strings"

	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
)

// indicator is a figure of one period. A rate is a fraction in files, and in per cent for a reader.
type indicator struct {
	key, name string
	rate      bool
	value     func(v *study.Valuation, t int) float64
}

// shown returns the figure as a reader sees it.
func (in indicator) shown(v *study.Valuation, t int) float64 {
	if in.rate {
		return 100 * in.value(v, t)
	}
	return in.value(v, t)
}

func meanEarnings(v *study.Valuation, t int) float64 {
	return v.Totals[t].Earnings / v.Totals[t].Contributors
}

// allBenefits returns the benefits of the schemes that are funded, or of those that are not.
func allBenefits(v *study.Valuation, t int, funded bool) (benefits, reserve float64) {
	for _, book := range v.Schemes {
		if book.Funded == funded {
			benefits += book.Years[t].Benefits
			reserve += book.Years[t].Reserve
		}
	}
	return benefits, reserve
}

func yearOfGDP(v *study.Valuation, t int) float64 { return v.Totals[t].GDP / float64(v.Step) }

// amounts are the long-term account's people and money.
func amounts() []indicator {
	type v = *study.Valuation
	return []indicator{
		{"population", "Population", false, func(v v, t int) float64 { return v.Totals[t].Population }},
		{"contributors", "Contributors", false, func(v v, t int) float64 { return v.Totals[t].Contributors }},
		{"pensioners", "Pensioners", false, func(v v, t int) float64 { return v.Totals[t].Pensioners }},
		{"gdp", "GDP", false, func(v v, t int) float64 { return v.Totals[t].GDP }},
		{"insured_earnings", "Insured earnings", false, func(v v, t int) float64 { return v.Totals[t].Earnings }},
		{"contribution_base", "Contribution base", false, func(v v, t int) float64 { return v.System.Base[t] }},
		{"contributions", "Contributions", false, func(v v, t int) float64 { return v.System.Contributions[t] }},
		{"benefits", "Benefits", false, func(v v, t int) float64 { return v.System.Benefits[t] }},
		{"transfers", "Transfers to funded schemes", false, func(v v, t int) float64 { return v.System.Transfers[t] }},
		{"net_costs", "Costs less other income", false, func(v v, t int) float64 { return v.System.Costs[t] }},
		{"balance", "Contributions less spending", false, func(v v, t int) float64 { return v.System.Balance(t) }},
		{"investment_income", "Investment income", false, func(v v, t int) float64 { return v.System.Income[t] }},
		{"reserve", "Reserve", false, func(v v, t int) float64 { return v.System.Reserve[t] }},
		{"borrowing", "Borrowing", false, func(v v, t int) float64 { return v.System.Borrowing(t) }},
		{"price_index", "Price index", false, func(v v, t int) float64 {
			if v.Ledger == nil {
				return 1
			}
			return v.Ledger.Model.Prices.At(t)
		}},
	}
}

// ratios are what an actuary reads first.
func ratios() []indicator {
	type v = *study.Valuation
	return []indicator{
		{"demographic_ratio", "Pensioners per 100 contributors", true, func(v v, t int) float64 { return v.Totals[t].Pensioners / v.Totals[t].Contributors }},
		{"replacement_ratio", "Mean benefit, % of mean earnings", true, func(v v, t int) float64 {
			return v.System.Benefits[t] / v.Totals[t].Pensioners / meanEarnings(v, t)
		}},
		{"cost_rate", "Pay-as-you-go cost rate, %", true, func(v v, t int) float64 { return v.System.CostRate(t) }},
		{"contribution_rate", "Contribution rate, %", true, func(v v, t int) float64 { return v.System.Contributions[t] / v.System.Base[t] }},
		{"reserve_ratio", "Reserve, years of spending", false, func(v v, t int) float64 { return v.System.Before(t) / v.System.Spending[t] * float64(v.Step) }},
		{"public_benefits_of_gdp", "Public benefits, % of GDP", true, func(v v, t int) float64 {
			benefits, _ := allBenefits(v, t, false)
			return benefits / v.Totals[t].GDP
		}},
		{"balance_of_gdp", "Balance, % of GDP", true, func(v v, t int) float64 { return v.System.Balance(t) / v.Totals[t].GDP }},
		{"reserve_of_gdp", "Reserve, % of GDP", true, func(v v, t int) float64 { return v.System.Reserve[t] / yearOfGDP(v, t) }},
		{"funded_assets_of_gdp", "Funded assets, % of GDP", true, func(v v, t int) float64 {
			_, assets := allBenefits(v, t, true)
			return assets / yearOfGDP(v, t)
		}},
	}
}

// known reports whether an indicator means something for a run, and is ever a number other than zero.
func (in indicator) known(v *study.Valuation) bool {
	if v.System.TaxFinanced() && (strings.HasPrefix(in.key, "reserve") || strings.HasPrefix(in.key, "balance")) {
		return false
	}
	for t := range v.Totals {
		if math.Abs(in.value(v, t)) > 0 {
			return true
		}
	}
	return false
}

// indicatorTable has every indicator in every period.
func indicatorTable(v *study.Valuation) *tabular.Table {
	all := append(amounts(), ratios()...)
	all = append(all, indicator{key: "balance_ratio", value: func(v *study.Valuation, t int) float64 { return -v.System.Balance(t) / v.System.Income[t] }})
	table := dataTable(v, "indicators", "The long-term account")
	for _, in := range all {
		table.Columns = append(table.Columns, numbers(in.key)...)
	}
	for t := range v.Totals {
		row := table.Row().Int(v.Year(t))
		for _, in := range all {
			row.Num(in.value(v, t))
		}
	}
	return table
}

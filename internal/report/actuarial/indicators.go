package actuarial

import (
	"math"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// indicator is a figure of one period. A rate is a fraction in files, and in per cent for a reader.
type indicator struct {
	key, name string
	rate      bool
	value     func(v *result.Projection, t calendar.Period) float64
}

// shown returns the figure as a reader sees it.
func (in indicator) shown(v *result.Projection, t calendar.Period) float64 {
	if in.rate {
		return 100 * in.value(v, t)
	}
	return in.value(v, t)
}

// allBenefits returns the benefits of the schemes that are funded, or of those that are not.
func allBenefits(v *result.Projection, t calendar.Period, funded bool) (benefits, reserve float64) {
	for _, scheme := range v.Schemes {
		if scheme.Funded == funded {
			benefits += scheme.Years[t].Benefits
			reserve += scheme.Years[t].Reserve
		}
	}
	return benefits, reserve
}

func yearOfGDP(v *result.Projection, t calendar.Period) float64 {
	return v.Totals[t].GDP / float64(v.PeriodLength)
}

// amounts are the long-term account's people and money.
func amounts() []indicator {
	type v = *result.Projection
	return []indicator{
		{"population", "Population", false, func(v v, t calendar.Period) float64 { return v.Totals[t].Population }},
		{"contributors", "Contributors", false, func(v v, t calendar.Period) float64 { return v.Totals[t].Contributors }},
		{"pensioners", "Pensioners", false, func(v v, t calendar.Period) float64 { return v.Totals[t].Pensioners }},
		{"gdp", "GDP", false, func(v v, t calendar.Period) float64 { return v.Totals[t].GDP }},
		{"insured_earnings", "Insured earnings", false, func(v v, t calendar.Period) float64 { return v.Totals[t].Earnings }},
		{"contribution_base", "Contribution base", false, func(v v, t calendar.Period) float64 { return v.LongTerm.Years[t].Base }},
		{"contributions", "Contributions", false, func(v v, t calendar.Period) float64 { return v.LongTerm.Years[t].Contributions }},
		{"benefits", "Benefits", false, func(v v, t calendar.Period) float64 { return v.LongTerm.Years[t].Benefits }},
		{"transfers", "Transfers to funded schemes", false, func(v v, t calendar.Period) float64 { return v.LongTerm.Years[t].Transfers }},
		{"net_costs", "Costs less other income", false, func(v v, t calendar.Period) float64 { return v.LongTerm.Years[t].NetCosts }},
		{"balance", "Contributions less spending", false, func(v v, t calendar.Period) float64 { return v.LongTerm.Years[t].Balance }},
		{"investment_income", "Investment income", false, func(v v, t calendar.Period) float64 { return v.LongTerm.Years[t].InvestmentIncome }},
		{"reserve", "Reserve", false, func(v v, t calendar.Period) float64 { return v.LongTerm.Years[t].Reserve }},
		{"borrowing", "Borrowing", false, func(v v, t calendar.Period) float64 { return v.LongTerm.Years[t].Borrowing }},
		{"price_index", "Price index", false, func(v v, t calendar.Period) float64 { return v.Totals[t].PriceIndex }},
	}
}

// ratios are what an actuary reads first.
func ratios() []indicator {
	type v = *result.Projection
	return []indicator{
		{"demographic_ratio", "Pensioners per 100 contributors", true, func(v v, t calendar.Period) float64 { return v.Totals[t].Pensioners / v.Totals[t].Contributors }},
		{"replacement_ratio", "Mean benefit, % of mean earnings", true, func(v v, t calendar.Period) float64 {
			return v.LongTerm.Years[t].Benefits / v.Totals[t].Pensioners / v.Totals[t].MeanEarnings()
		}},
		{"cost_rate", "Pay-as-you-go cost rate, %", true, func(v v, t calendar.Period) float64 { return v.LongTerm.Years[t].CostRate() }},
		{"contribution_rate", "Contribution rate, %", true, func(v v, t calendar.Period) float64 {
			return v.LongTerm.Years[t].Contributions / v.LongTerm.Years[t].Base
		}},
		{"reserve_ratio", "Reserve, years of spending", false, func(v v, t calendar.Period) float64 {
			return v.LongTerm.Years[t].OpeningReserve / v.LongTerm.Years[t].Spending * float64(v.PeriodLength)
		}},
		{"public_benefits_of_gdp", "Public benefits, % of GDP", true, func(v v, t calendar.Period) float64 {
			benefits, _ := allBenefits(v, t, false)
			return benefits / v.Totals[t].GDP
		}},
		{"balance_of_gdp", "Balance, % of GDP", true, func(v v, t calendar.Period) float64 { return v.LongTerm.Years[t].Balance / v.Totals[t].GDP }},
		{"reserve_of_gdp", "Reserve, % of GDP", true, func(v v, t calendar.Period) float64 { return v.LongTerm.Years[t].Reserve / yearOfGDP(v, t) }},
		{"funded_assets_of_gdp", "Funded assets, % of GDP", true, func(v v, t calendar.Period) float64 {
			_, assets := allBenefits(v, t, true)
			return assets / yearOfGDP(v, t)
		}},
	}
}

// known reports whether an indicator means something for a run, and is ever a number other than zero.
func (in indicator) known(v *result.Projection) bool {
	if v.LongTerm.TaxFinanced && (strings.HasPrefix(in.key, "reserve") || strings.HasPrefix(in.key, "balance")) {
		return false
	}
	for t := range v.Horizon() {
		if math.Abs(in.value(v, t)) > 0 {
			return true
		}
	}
	return false
}

// indicatorTable has every indicator in every period.
func indicatorTable(v *result.Projection) *tabular.Table {
	all := append(amounts(), ratios()...)
	all = append(all, indicator{key: "balance_ratio", value: func(v *result.Projection, t calendar.Period) float64 {
		return -v.LongTerm.Years[t].Balance / v.LongTerm.Years[t].InvestmentIncome
	}}, indicator{key: "subsidy", value: func(v *result.Projection, t calendar.Period) float64 { return v.LongTerm.Years[t].Subsidy }})
	table := dataTable(v, "indicators", "The long-term account")
	for _, in := range all {
		table.Columns = append(table.Columns, numbers(in.key)...)
	}
	for t := range v.Horizon() {
		row := table.Row().Int(int(v.Year(t)))
		for _, in := range all {
			row.Num(in.value(v, t))
		}
	}
	return table
}

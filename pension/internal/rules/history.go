package rules

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
)

// The variables of an automatic rule. Those from wagesVariable on are at current prices.
const (
	yearVariable = iota
	contributorsVariable
	pensionersVariable
	pensionerRatioVariable
	rateVariable
	statedRateVariable
	pricesVariable
	wagesVariable
	meanEarningsVariable
	indexVariable
	gdpVariable
	insuredVariable
	contributionsVariable
	benefitsVariable
	subsidyVariable
	reserveVariable
	variables
)

// VariableNames are what a rule calls them.
var VariableNames = [variables]string{
	"year", "contributors", "pensioners", "pensioner_ratio", "rate", "stated_rate", "prices", "wages", "mean_earnings", "index",
	"gdp", "insured_earnings", "contributions", "benefits", "subsidy", "reserve",
}

// LongestLag is in years.
const LongestLag = 10

// LaggedNames returns the variables' names, and then those of each lag in turn.
func LaggedNames() []string {
	names := append([]string{}, VariableNames[:]...)
	for lag := 1; lag <= LongestLag; lag++ {
		for _, name := range VariableNames {
			names = append(names, fmt.Sprintf("%s(-%d)", name, lag))
		}
	}
	return names
}

// observation is one period's variables. Its flows are a year's.
type observation [variables]float64

// history is a scheme's results so far, as its rules read them.
type history struct {
	*Formulas
	scheme  *Scheme
	ledger  *scheme.Ledger
	economy *scheme.Economy

	seen      []observation // by period
	upratings []float64     // likewise
}

func (h *history) years() float64 { return float64(h.economy.PeriodLength) }

// observe records a period, whose accounts are closed.
func (h *history) observe(t calendar.Period, a *accounts.Scheme) {
	o := &h.seen[t]
	c := &h.ledger.Conditions[t]
	base := &h.ledger.Conditions[0]
	p := &h.economy.Prices[t]
	prices := 1.0
	o[indexVariable] = 1
	if t > 0 {
		prices = h.seen[t-1][pricesVariable] * h.Inflation[t]
		o[indexVariable] = h.statedIndex(t) * math.Exp(a.Uprating)
	}
	if t > 0 && !h.InPayment {
		o[indexVariable] /= math.Exp(h.upratings[t-1])
	}
	h.upratings[t] = a.Uprating
	yearly := prices / h.years()
	o[yearVariable] = float64(h.Calendar.Year(t))
	o[contributorsVariable] = a.Contributors
	o[pensionersVariable] = a.Pensioners
	o[statedRateVariable] = h.scheme.ContributionRate[t]
	o[rateVariable] = o[statedRateVariable] + a.RuledRate
	o[pricesVariable] = prices
	o[wagesVariable] = prices * p.Trend * p.WageIndex / h.economy.Prices[0].WageIndex
	o[meanEarningsVariable] = prices * (c.Earnings / c.Workers) / (base.Earnings / base.Workers)
	o[gdpVariable] = prices * c.YearlyGDP
	o[insuredVariable] = yearly * a.Base
	o[contributionsVariable] = yearly * a.Contributions
	o[benefitsVariable] = yearly * a.Benefits
	o[subsidyVariable] = yearly * a.StatedSubsidy
	o[reserveVariable] = prices * a.Reserve
	o[pensionerRatioVariable] = (a.Benefits + a.Unpaid) / o[indexVariable] / (a.Base / o[meanEarningsVariable])
}

// statedIndex returns the index of a period after the base year, had it risen by the stated indexation.
func (h *history) statedIndex(t calendar.Period) float64 {
	growth := h.economy.Prices[t].Growth * h.Inflation[t]
	if h.StatedGrowth != nil {
		growth *= h.StatedGrowth(h.economy, t)
	}
	return h.seen[t-1][indexVariable] * growth
}

// lagged returns a variable some years before period t. Between periods it grows steadily.
func (h *history) lagged(variable int, t calendar.Period, lag int) float64 {
	if variable == yearVariable {
		return h.seen[t][variable] - float64(lag)
	}
	length := h.economy.PeriodLength
	later := h.at(variable, t-calendar.Period(lag/length))
	if lag%length == 0 {
		return later
	}
	earlier := h.at(variable, t-calendar.Period(lag/length)-1)
	share := float64(lag%length) / float64(length)
	if earlier > 0 && later > 0 && variable > statedRateVariable && variable != reserveVariable {
		return later * math.Pow(earlier/later, share)
	}
	return later + share*(earlier-later)
}

// at returns a variable in a period. Before the base year, money grew with productivity and prices, and all else stood still.
func (h *history) at(variable int, t calendar.Period) float64 {
	if t >= 0 {
		return h.seen[t][variable]
	}
	growth := 1.0
	if variable >= pricesVariable {
		growth = h.Inflation[0]
	}
	if variable >= wagesVariable {
		growth *= h.economy.Prices[0].Growth
	}
	return h.seen[0][variable] * math.Pow(growth, float64(t))
}

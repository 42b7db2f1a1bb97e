package firm

import (
	"math"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/tax"
)

// invest works out a period's investment, profit and dividend (MIMER 1.17 to 1.20), given the
// capital in use in the period before and the share of its income that is rent.
//
// With U the capital in use, R its rental after the tax on rentals, q its price and H(U_t, U_{t−1}) the cost of having
// installed it, firms pay out (1 − τ)(R·U − q·H − q·δ·U) − q·(U_{t+1} − U). They invest until
//
//	q_{t−1}·(1 + r_t) = (1 − τ_t)·(R_t − q_t·δ − q_t·∂H_t/∂U_t) + q_t + x_{t+1}/(1 + r_{t+1})
//
// where x = −(1 − τ)·q·∂H_t/∂U_{t−1}, and are then worth q_t·U_{t+1} + U_t·x_{t+1}/(1 + r_{t+1}).
func (f *Firms) invest(p *Plan, before, rent float64, taxes *tax.Schedule) {
	delta := f.firms.Depreciation
	q := p.Prices.Investment
	rental := (1 - rent) * p.Prices.Capital * f.time.Years() / (1 + taxes.OnRentals(1))
	netOfTax := 1 - taxes.OnProfit(1)
	cost, slope := f.adjustmentCost(p.Capital/before - (1 - delta))

	p.Investment = q * (p.Closing - (1-delta)*p.Capital + cost*before)
	p.Rentals = rental * p.Capital
	p.Profit = (rental-q*delta)*p.Capital - q*cost*before
	p.Dividend = netOfTax*p.Profit - q*(p.Closing-p.Capital)
	p.marginalPayoff = netOfTax*(rental-q*delta-q*slope) + q
	p.costSaved = -netOfTax * q * (cost - slope*p.Capital/before)
}

// adjustmentCost returns the cost of a period's investment rate, for each unit of capital, and
// its slope (MIMER 1.19).
func (f *Firms) adjustmentCost(rate float64) (cost, slope float64) {
	if f.firms.AdjustmentCost == 0 {
		return 0, 0
	}
	eta := f.firms.AdjustmentExponent
	slope = math.Copysign(f.firms.AdjustmentCost*math.Pow(math.Abs(rate)/f.time.Years(), eta-1), rate)
	return slope * rate / eta, slope
}

// PartlyMobile reports whether the return at home depends on foreign assets.
func (f *Firms) PartlyMobile() bool { return f.world.Sensitivity > 0 && !f.time.Stationary }

// value runs the investment condition backward from a last period that repeats. Unless capital is
// perfectly mobile, that condition sets the interest rate.
func (f *Firms) value(premium float64) {
	given := f.world.Open && !f.PartlyMobile()
	first := f.time.First
	last := f.time.Priced - 1
	final := &f.Plans[last]
	gross := 1 + f.world.InterestRate[last]
	if !given {
		q := final.Prices.Investment
		gross = (final.marginalPayoff + math.Sqrt(final.marginalPayoff*final.marginalPayoff+4*q*final.costSaved)) / (2 * q)
	}
	savedLater := final.costSaved / gross
	for t := last; t >= first; t-- {
		p := &f.Plans[t]
		p.Value = p.Prices.Investment*p.Closing + savedLater*p.Capital
		p.RequiredReturn = (p.marginalPayoff+savedLater)/f.Plans[max(t-1, first)].Prices.Investment - 1
		p.Interest = p.RequiredReturn
		if given || f.world.Open && t == first {
			p.Interest = f.world.InterestRate[t] + premium
		}
		savedLater = p.costSaved / (1 + p.Interest)
	}
}

// Stationary returns what follows for firms in a stationary economy with this interest and profit
// tax. Rental and investment are kept above zero, as this is only a guess.
func (f *Firms) Stationary(interest, profitTax float64) model.Guess {
	years := f.time.Years()
	expansion := f.time.Expansion(0)
	userCost := interest/(1-profitTax) + f.firms.Depreciation
	rate := max(expansion-1+f.firms.Depreciation, 0.005*years)
	cost, slope := f.adjustmentCost(rate)
	return model.Guess{
		Interest:       interest,
		Rental:         max(userCost, 0.01*years) / years,
		RequiredRental: userCost + slope + (cost-slope*expansion)/(1+interest),
		InvestmentRate: rate + cost/expansion,
	}
}

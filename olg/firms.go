package olg

import "math"

// firm is the firms' plan for one period, in money (MIMER 1.17 to 1.20).
//
// With U the capital in use, R its rental, q its price and H(U_t, U_{t−1}) the cost of having
// installed it, firms pay out (1 − τ)(R·U − q·H − q·δ·U) − q·(U_{t+1} − U). They invest until
//
//	q_{t−1}·(1 + r_t) = (1 − τ_t)·(R_t − q_t·δ − q_t·∂H_t/∂U_t) + q_t + x_{t+1}/(1 + r_{t+1})
//
// where x = −(1 − τ)·q·∂H_t/∂U_{t−1}, and are then worth q_t·U_{t+1} + U_t·x_{t+1}/(1 + r_{t+1}).
type firm struct {
	factors Factors
	prices  Prices

	capital, closing float64 // volumes: in use, and at the period's end
	output           float64
	investment       float64 // with the cost of installing
	profit           float64 // as taxed
	dividend, value  float64

	earned, legacy float64 // the first two terms on the right, and x
	required       float64 // the r at which the condition holds
	interest       float64 // the market's
}

// price sets the factors in use, their prices, the firms' value and the interest rate.
func (tr *transition) price() {
	capital := tr.track(tr.x, capitalRole, 0)
	labour := tr.track(tr.x, labourRole, 0)
	for t := tr.first; t < tr.priced(); t++ {
		tr.firms[t].closing = math.Exp(capital.at(t)) * tr.census[t+1].potential * tr.unit[t]
	}
	inUse, before := tr.openingCapital()
	if tr.Anchored && tr.first == 0 && !tr.stationary() && tr.Open && tr.Firms.AdjustmentCost == 0 {
		inUse = math.Exp(capital.at(0)+labour.at(0)-labour.at(1)) * tr.census[0].potential * tr.unit[0] / tr.Growth[1]
	}
	unknowns := make([]float64, tr.Firms.Technology.Unknowns())
	for t := tr.first; t < tr.priced(); t++ {
		f := &tr.firms[t]
		f.capital = inUse
		f.factors = Factors{tr.policy(t), float64(tr.Years) * inUse / tr.unit[t], math.Exp(labour.at(t)) * tr.census[t].potential}
		for i := range unknowns {
			unknowns[i] = tr.track(tr.x, technologyRole, i).at(t)
		}
		f.prices = tr.Firms.Technology.Prices(&tr.Parameters, f.factors, unknowns)
		tr.operate(t, before)
		inUse, before = f.closing, inUse
	}
	tr.discount()
	tr.revalue()
}

// operate works out a period's profit and dividend, given the capital in use in the period before.
func (tr *transition) operate(t int, before float64) {
	f := &tr.firms[t]
	delta := tr.Firms.Depreciation
	kept := 1 - tr.Tax.Profit[tr.policy(t)]
	q := f.prices.Investment
	rental := (1 - tr.Rent) * f.prices.Capital * float64(tr.Years)
	cost, slope := tr.installing(f.capital/before - (1 - delta))
	f.output = f.prices.Output(f.factors) * tr.unit[t]
	f.investment = q * (f.closing - (1-delta)*f.capital + cost*before)
	f.profit = (rental-q*delta)*f.capital - q*cost*before
	f.dividend = kept*f.profit - q*(f.closing-f.capital)
	f.earned = kept*(rental-q*delta-q*slope) + q
	f.legacy = -kept * q * (cost - slope*f.capital/before)
}

// installing returns the cost of a period's investment rate, for each unit of capital, and its slope.
func (tr *transition) installing(rate float64) (cost, slope float64) {
	if tr.Firms.AdjustmentCost == 0 {
		return 0, 0
	}
	eta := tr.Firms.AdjustmentExponent
	slope = math.Copysign(tr.Firms.AdjustmentCost*math.Pow(math.Abs(rate)/float64(tr.Years), eta-1), rate)
	return slope * rate / eta, slope
}

// discount runs the investment condition backward from a last period that repeats.
func (tr *transition) discount() {
	last := &tr.firms[tr.priced()-1]
	gross := 1 + tr.WorldRate[tr.policy(tr.priced()-1)]
	if !tr.Open {
		q := last.prices.Investment
		gross = (last.earned + math.Sqrt(last.earned*last.earned+4*q*last.legacy)) / (2 * q)
	}
	ahead := last.legacy / gross
	for t := tr.priced() - 1; t >= tr.first; t-- {
		f := &tr.firms[t]
		f.value = f.prices.Investment*f.closing + ahead*f.capital
		f.required = (f.earned+ahead)/tr.firms[max(t-1, tr.first)].prices.Investment - 1
		f.interest = f.required
		if tr.Open {
			f.interest = tr.WorldRate[tr.policy(t)]
		}
		ahead = f.legacy / (1 + f.interest)
	}
}

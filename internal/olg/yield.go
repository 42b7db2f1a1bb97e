package olg

import "slices"

// Yield is what closing the state's budget adds to a period's primary balance, in money. It is
// each instrument's move times its base in that period, so it ignores how the bases respond.
type Yield struct {
	Revenue           float64 // raised, net of the tax lost on what is cut
	Pensions          float64 // cut
	PublicConsumption float64 // cut
}

// Total returns the whole change in the primary balance.
func (y Yield) Total() float64 { return y.Revenue + y.Pensions + y.PublicConsumption }

// Yield returns the yield in period t of the state's closing instruments, including any that keep
// the path of an earlier closure: once for their moves from the stated values, and once for their
// moves since the base year. An instrument that a reform states anew has no earlier move.
func (p *Path) Yield(t int) (sinceStated, sinceBaseYear Yield) {
	p = p.During(t)
	for _, s := range p.solved.steers {
		if s.owner == state {
			p.solved.addYield(&sinceStated, s.Lever, t, s.values[t])
			p.solved.addYield(&sinceBaseYear, s.Lever, t, s.values[t]-p.baseMove(s.Lever, t))
		}
	}
	return sinceStated, sinceBaseYear
}

// During returns the path that was expected in period t: this one, or one that it departs from.
func (p *Path) During(t int) *Path {
	for t < p.First {
		p = p.Before
	}
	return p
}

// baseMove returns a lever's move in the base year, unless it has been restated by period t.
func (p *Path) baseMove(l Lever, t int) float64 {
	switch {
	case p.Before == nil:
		return p.solved.steered(state, l, 0)
	case slices.ContainsFunc(p.Model.Closure.Restated, func(r Restatement) bool { return r.Lever == l && r.From <= t }):
		return 0
	}
	return p.Before.baseMove(l, t)
}

func (tr *transition) addYield(y *Yield, l Lever, t int, move float64) {
	b := &tr.books[t]
	switch l.Instrument {
	case ConsumptionTax:
		y.Revenue += move * b.Prices.Consumption * b.Demand.Consumption
	case LabourTax:
		y.Revenue += move * b.Earnings
	case CapitalTax:
		y.Revenue += move * tr.interestIncome(t)
	case IncomeTax:
		y.Revenue += move * (b.Earnings + tr.interestIncome(t))
	case ContributionRate:
		y.Revenue += move * tr.Schemes[l.Scheme].Common().Pensionable * b.Earnings
	case LumpSum:
		y.Revenue += move * tr.perAdult() * b.Adults * b.Unit
	case Benefits:
		cut := move * b.Schemes[l.Scheme].Benefits / (1 - tr.economy.Steering[l.Scheme].Cut[t])
		y.Pensions += cut
		y.Revenue -= tr.Tax.Pension[t] * cut
	case PublicConsumption:
		cut := move * b.Prices.Public * tr.PublicScale * tr.Government.Consumption[t] * b.Unit
		y.PublicConsumption += (1 + tr.Tax.PublicConsumption[t]) * cut
		y.Revenue -= tr.Tax.PublicConsumption[t] * cut
	}
}

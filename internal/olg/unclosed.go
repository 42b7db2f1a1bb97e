package olg

import "slices"

// Unchanged returns period t's books at unchanged policy: as if the state's closing instruments,
// with any that keep the path of an earlier closure, had stayed where they were in the base year.
// An instrument that a reform states anew stays at that value.
//
// Each move is taken back at the period's own tax base. Only revenue, spending, the schemes'
// contributions and benefits, and the primary balance change.
func (p *Path) Unchanged(t int) Books {
	p = p.During(t)
	return p.unclosed(t, func(l Lever) float64 { return p.baseMove(l, t) })
}

// AsStated is like Unchanged, with the instruments at the values that the scenario states.
func (p *Path) AsStated(t int) Books {
	return p.During(t).unclosed(t, func(Lever) float64 { return 0 })
}

// During returns the path that was expected in period t: this one, or one that it departs from.
func (p *Path) During(t int) *Path {
	for t < p.First {
		p = p.Before
	}
	return p
}

func (p *Path) unclosed(t int, kept func(Lever) float64) Books {
	b := p.Books[t]
	b.Schemes = slices.Clone(b.Schemes)
	for _, s := range p.solved.steers {
		if move := s.values[t] - kept(s.Lever); s.owner == state && move != 0 {
			b.PrimaryBalance -= p.solved.takeBack(&b, s.Lever, t, move)
		}
	}
	return b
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

// takeBack undoes a lever's move in a copy of period t's books, and returns what the move yielded.
func (tr *transition) takeBack(b *Books, l Lever, t int, move float64) (yield float64) {
	lose := func(revenue *float64, amount float64) { *revenue, yield = *revenue-amount, yield+amount }
	spend := func(outlay *float64, amount float64) { *outlay, yield = *outlay+amount, yield+amount }
	switch l.Instrument {
	case ConsumptionTax:
		lose(&b.Revenue.Consumption, move*b.Prices.Consumption*b.Demand.Consumption)
	case LabourTax:
		lose(&b.Revenue.Labour, move*tr.taxedShare(t)*b.Earnings)
	case CapitalTax:
		lose(&b.Revenue.Capital, move*tr.interestIncome(t))
	case IncomeTax:
		lose(&b.Revenue.Labour, move*tr.taxedShare(t)*b.Earnings)
		lose(&b.Revenue.Capital, move*tr.interestIncome(t))
	case ContributionRate:
		insured := b.Earnings - tr.society.totals[t].schemes[l.Scheme].uninsured*b.Unit
		lose(&b.Schemes[l.Scheme].Contributions, move*tr.Schemes[l.Scheme].Common().Pensionable*insured)
	case LumpSum:
		lose(&b.Revenue.LumpSum, move*tr.perAdult()*b.Adults*b.Unit)
	case Benefits:
		cut := move * tr.books[t].Schemes[l.Scheme].Benefits / (1 - tr.economy.Steering[l.Scheme].Cut[t])
		spend(&b.Schemes[l.Scheme].Benefits, cut)
		lose(&b.Revenue.Benefits, -tr.Tax.Pension[t]*cut)
	case PublicConsumption:
		cut := move * b.Prices.Public * tr.PublicScale * tr.Government.Consumption[t] * b.Unit
		spend(&b.Spending.Consumption, (1+tr.Tax.PublicConsumption[t])*cut)
		lose(&b.Revenue.Products, -tr.Tax.PublicConsumption[t]*cut)
	}
	return yield
}

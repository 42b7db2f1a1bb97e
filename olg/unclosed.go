package olg

import "slices"

// Unchanged returns period t's books at unchanged policy: as if every instrument that closes a
// budget, the state's or a scheme's, now or under an earlier closure, had stayed where it was in the
// base year. An instrument that a reform states anew stays at that value.
//
// Each move is taken back at the period's own tax base. Only revenue, spending, the schemes'
// contributions and benefits, and the primary balance change.
func (p *Path) Unchanged(t int) Books {
	p = p.During(t)
	return p.unclosed(t, func(s *steer) float64 { return p.baseMove(s, t) })
}

// AsStated is like Unchanged, with the instruments at the values that the scenario states.
func (p *Path) AsStated(t int) Books {
	return p.During(t).unclosed(t, func(*steer) float64 { return 0 })
}

// SchemesYield returns the part of the difference between period t's primary balance and that at
// unchanged policy that schemes' own instruments make.
func (p *Path) SchemesYield(t int) float64 {
	p = p.During(t)
	return p.Books[t].PrimaryBalance - p.unclosed(t, func(s *steer) float64 {
		if s.owner == state {
			return s.values[t]
		}
		return p.baseMove(s, t)
	}).PrimaryBalance
}

// During returns the path that was expected in period t: this one, or one that it departs from.
func (p *Path) During(t int) *Path {
	for t < p.First {
		p = p.Before
	}
	return p
}

// unclosed returns period t's books with each closing lever at the value that it keeps.
func (p *Path) unclosed(t int, kept func(*steer) float64) Books {
	b := p.Books[t]
	b.Schemes = slices.Clone(b.Schemes)
	for i := range p.solved.steers {
		s := &p.solved.steers[i]
		move := s.values[t] - kept(s)
		if s.owner != matrixOwner && move != 0 {
			b.PrimaryBalance -= p.solved.takeBack(&b, s.Lever, t, move)
		}
	}
	return b
}

// baseMove returns a lever's move in the base year, unless it has been restated by period t.
func (p *Path) baseMove(s *steer, t int) float64 {
	switch {
	case p.Before == nil:
		return p.solved.steered(s.owner, s.Lever, 0)
	case slices.ContainsFunc(p.Model.Closure.Restated, func(r Restatement) bool { return r.Lever == s.Lever && r.From <= t }):
		return 0
	}
	return p.Before.baseMove(s, t)
}

// takeBack undoes a lever's move in a copy of period t's books, and returns what the move yielded.
func (tr *transition) takeBack(b *Books, l Lever, t int, move float64) (yield float64) {
	lose := func(revenue *float64, amount float64) {
		*revenue -= amount
		yield += amount
	}
	spend := func(outlay *float64, amount float64) {
		*outlay += amount
		yield += amount
	}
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
		insured := tr.society.totals[t].schemes[l.Scheme].Insured * tr.unit[t]
		lose(&b.Schemes[l.Scheme].Contributions, move*tr.Schemes[l.Scheme].Common().Pensionable*insured)
	case LumpSum:
		lose(&b.Revenue.LumpSum, move*tr.perAdult()*b.Adults*b.Unit)
	case Benefits:
		cut := move * tr.books[t].Schemes[l.Scheme].Benefits / (1 - tr.economy.Adjustments[l.Scheme][t].Cut)
		spend(&b.Schemes[l.Scheme].Benefits, cut)
		lose(&b.Revenue.Benefits, -tr.Tax.Pension[t]*cut)
	case PublicConsumption:
		cut := move * b.Prices.Public * tr.PublicScale * tr.Government.Consumption[t] * b.Unit
		spend(&b.Spending.Consumption, (1+tr.Tax.PublicConsumption[t])*cut)
		lose(&b.Revenue.Products, -tr.Tax.PublicConsumption[t]*cut)
	}
	return yield
}

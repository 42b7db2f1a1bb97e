package olg

// keepDebt writes public debt and its interest under the closure rule (MIMER 1.38 to 1.41), the
// residuals of the public budget, and then the foreign account.
func (tr *transition) keepDebt(f []float64) {
	for t := tr.first; t < tr.end; t++ {
		b := &tr.books[t]
		b.StateDebt = tr.debtRatio(t) * tr.yearly(t)
		// Abroad the state borrows at the rate after tax. At home it collects that tax itself.
		if b.DebtRate = b.Interest; tr.Open {
			b.DebtRate *= 1 - b.CapitalTax
		}
	}
	if tr.rule() == Smooth {
		tr.smoothDebt(f)
	} else {
		gaps, lever := tr.track(f, stateRole, 0), tr.moving(state)
		for t := tr.first; t < tr.end; t++ {
			gaps.set(t, lever.residual(t, tr.budgetGap(t)))
		}
	}
	if tr.authority != nil {
		tr.authorityDebt(tr.condition(f, gainRole))
	}
	for t := tr.first; t < tr.end; t++ {
		b, before := &tr.books[t], tr.before(t)
		b.PublicInterest = b.DebtRate*before.StateDebt + b.Interest*before.AuthorityDebt
		b.GrossDebt = b.PublicNetDebt() + tr.Government.Assets*tr.yearly(t)
		for s, scheme := range tr.Schemes {
			if !scheme.Common().Funded {
				b.GrossDebt += (1 - scheme.BondShare) * max(0, b.Schemes[s].Reserve)
			}
		}
		b.GrossDebt = max(0, b.GrossDebt)
		tr.settleAbroad(t)
	}
}

// debtRatio returns the state's net debt at the end of period t, over a year's GDP, unless the
// smooth rule lets it vary.
func (tr *transition) debtRatio(t int) float64 {
	ratio, from := tr.Government.Debt, 0
	if tr.first > 0 {
		ratio, from = tr.opening.StateDebt/tr.opening.gdp*float64(tr.Years), tr.first-1
	}
	if tr.rule() == DebtTarget {
		ratio += (tr.Closure.DebtTarget - ratio) * min(1, float64(t-from)/float64(max(1, tr.Closure.TargetPeriod-from)))
	}
	return ratio
}

// budgetGap returns what the state lacks in period t to end it with the debt in its books, over GDP.
func (tr *transition) budgetGap(t int) float64 {
	b := &tr.books[t]
	return ((1+b.DebtRate)*tr.before(t).StateDebt - b.PrimaryBalance - b.StateDebt) / b.GDP
}

// smoothDebt makes debt the present value of later primary balances. Debt explodes forward, so
// it is accumulated backward from a last period whose ratio to GDP lasts. The permanent change
// must make that value the debt inherited. A baseline's base year is balanced by itself.
func (tr *transition) smoothDebt(f []float64) {
	from, lever, last := max(1, tr.first), tr.moving(state), &tr.books[tr.end-1]
	permanent, base := tr.condition(f, permanentRole), tr.condition(f, baseLeverRole)
	inherited := tr.before(from).StateDebt / tr.books[from].GDP
	if tr.first == 0 {
		for t := range tr.end {
			base.set(t, lever.residual(t, tr.budgetGap(t)))
		}
	}
	debt := tr.lasting(last.PrimaryBalance, last.DebtRate)
	for t := tr.end - 1; t >= from; t-- {
		b := &tr.books[t]
		b.StateDebt = debt
		debt = (debt + b.PrimaryBalance) / (1 + b.DebtRate)
		permanent.set(t-from+tr.first, (1+b.DebtRate)*(inherited-debt/b.GDP))
	}
	// A lever that is at its bound in every period can do no more.
	excess := lever.excess[from]
	for _, e := range lever.excess[from:tr.end] {
		if e*e < excess*excess {
			excess = e
		}
	}
	permanent.values[0] -= smoothWorth * excessWorth * excess
}

// smoothWorth is about the present value of a permanent flow of one.
const smoothWorth = 30

// lasting returns the debt that the last period's surplus can serve for ever, if both grow with
// the economy. It is not finite unless interest exceeds growth.
func (tr *transition) lasting(surplus, interest float64) float64 {
	growth := tr.longRunGrowth()
	return surplus * growth / max(0, 1+interest-growth)
}

// longRunGrowth returns the economy's growth factor at the horizon.
func (tr *transition) longRunGrowth() float64 { return tr.expansion(tr.end - 1) }

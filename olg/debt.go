package olg

import (
	"cmp"
	"slices"
)

// keepDebt writes public debt and its interest under the closure rule (MIMER 1.23 to 1.28), the
// residuals of the public budget, and then the foreign account.
func (tr *transition) keepDebt(f []float64) {
	for t := tr.first; t < tr.end; t++ {
		b := &tr.books[t]
		b.StateDebt = tr.debtRatio(t) * tr.yearly(t)
		b.DebtRate = tr.publicRate(t)
	}
	if tr.rule() == Smooth {
		tr.smoothDebt(f)
	} else {
		gaps := tr.track(f, stateRole, 0)
		lever := tr.moving(state)
		for t := tr.first; t < tr.end; t++ {
			gaps.set(t, lever.residual(t, tr.budgetGap(t)))
		}
	}
	if tr.authority != nil {
		tr.authorityDebt(f)
	}
	for t := tr.first; t < tr.end; t++ {
		b := &tr.books[t]
		before := tr.before(t)
		b.PublicInterest = b.DebtRate*before.StateDebt + b.Interest*before.AuthorityDebt
		b.GrossDebt = tr.grossDebt(t)
		tr.settleAbroad(t)
	}
}

// publicRate returns the interest on public debt and on buffer funds (MIMER 1.23 and 1.38). Abroad
// the public sector borrows and lends at the rate after tax. At home it collects that tax itself.
func (tr *transition) publicRate(t int) float64 {
	b := &tr.books[t]
	if tr.Open {
		return b.Interest * (1 - b.CapitalTax)
	}
	return b.Interest
}

// grossDebt returns the Maastricht debt (MIMER 1.25, 1.27 and 1.39): the state's bonds that no
// buffer fund holds, and the debts of its schemes.
func (tr *transition) grossDebt(t int) float64 {
	b := &tr.books[t]
	debt := b.PublicNetDebt() + tr.Government.Assets*tr.yearly(t)
	owedBySchemes := 0.0
	for s, scheme := range tr.Schemes {
		reserve := b.Schemes[s].Reserve
		if !scheme.Common().Funded {
			debt += (1 - scheme.Common().BondShare) * max(0, reserve)
			owedBySchemes += max(0, -reserve)
		}
	}
	return max(debt, owedBySchemes)
}

// debtRatio returns the state's net debt at the end of period t, over a year's GDP, unless the
// smooth rule lets it vary.
func (tr *transition) debtRatio(t int) float64 {
	ratio := tr.Government.Debt
	from := 0
	if tr.first > 0 {
		ratio = tr.opening.StateDebt / tr.opening.gdp * float64(tr.Years)
		from = tr.first - 1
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

// debtScale is the debt, over a period's GDP, that an unknown of one stands for.
const debtScale = 5

// smoothDebt lets debt take up what one permanent change leaves. Debt explodes forward where
// interest exceeds growth, so each period's debt is determined by the next period's budget, and
// the last by its lasting. The permanent change must then close the first budget. A baseline's
// base year is balanced by itself.
func (tr *transition) smoothDebt(f []float64) {
	from := max(1, tr.first)
	lever := tr.moving(state)
	ratios := tr.track(tr.x, debtRole, 0)
	gaps := tr.track(f, debtRole, 0)
	permanent := tr.condition(f, permanentRole)
	base := tr.condition(f, baseLeverRole)
	for t := tr.first; t < tr.end; t++ {
		tr.books[t].StateDebt = debtScale * ratios.at(t) * tr.books[t].GDP
	}
	// One change can do no more only if it is at its bound in every period.
	excess := slices.MinFunc(lever.excess[from:tr.end], func(a, b float64) int { return cmp.Compare(a*a, b*b) })
	for t := from; t < tr.end; t++ {
		lever.excess[t] = excess
	}
	for t := tr.first; t < tr.end; t++ {
		gap := lever.residual(t, tr.budgetGap(t))
		if t > tr.first {
			gaps.set(t-1, gap)
		}
		if from == tr.first {
			permanent.set(t, gap)
		} else { // the base year's debt is given, so the conditions move up by one
			base.set(t, gap)
			permanent.set(t, tr.debtRatio(t)-tr.books[t].StateDebt/tr.yearly(t))
		}
	}
	last := &tr.books[tr.end-1]
	gaps.set(tr.end-1, lever.residual(tr.end-1, tr.lastingGap(last.StateDebt, last.PrimaryBalance, last.DebtRate)))
}

// lastingGap returns the gap, over GDP, in the budget after the last if debt and the primary
// surplus both grow with the economy from then on.
func (tr *transition) lastingGap(debt, surplus, interest float64) float64 {
	return ((1+interest)/tr.longRunGrowth()*debt - surplus - debt) / tr.books[tr.end-1].GDP
}

// longRunGrowth returns the economy's growth factor at the horizon.
func (tr *transition) longRunGrowth() float64 { return tr.expansion(tr.end - 1) }

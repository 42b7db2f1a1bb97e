package government

import (
	"cmp"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/olg/internal/timeline"
)

// Borrow writes the debt that the closure rule allows, with its interest, and the gap that this
// leaves in each period's budget. It reads GDP, primary balances, interest rates, the schemes'
// reserves and the authority's debt. After a surprise, openingGDP is that of the period before.
func (g *Government) Borrow(a *timeline.Accounts, openingGDP float64) {
	ratio := g.stated.Debt
	if g.time.First > 0 {
		ratio = a.Opening.GovernmentDebt / openingGDP * g.time.Years()
	}
	if g.Rule() == closure.Smooth {
		g.smooth(a, ratio)
	} else {
		g.holdRatio(a, ratio)
	}
	for t := g.time.First; t < g.time.End; t++ {
		now := &a.Periods[t]
		before := a.Before(t)
		now.PublicInterest = now.DebtRate*before.GovernmentDebt + now.Interest*before.AuthorityDebt
		now.GrossDebt = g.grossDebt(now, a.YearlyGDP(t))
	}
}

// holdRatio keeps debt at its opening ratio to a year's GDP, or takes it to a target.
func (g *Government) holdRatio(a *timeline.Accounts, opening float64) {
	p := g.Closing(Public)
	for t := g.time.First; t < g.time.End; t++ {
		a.Periods[t].GovernmentDebt = g.targetRatio(t, opening) * a.YearlyGDP(t)
		p.wanted.SetGap(t, g.budgetGap(a, p, t))
	}
}

// targetRatio returns debt over a year's GDP at the end of period t.
func (g *Government) targetRatio(t calendar.Period, opening float64) float64 {
	if g.Rule() != closure.DebtTarget {
		return opening
	}
	c := &g.stated.Closure
	from := max(0, g.time.First-1)
	progress := min(1, float64(t-from)/float64(max(1, c.TargetPeriod-from)))
	return opening + (c.DebtTarget-opening)*progress
}

// budgetGap returns the condition of period t's budget, at the debts in the accounts.
func (g *Government) budgetGap(a *timeline.Accounts, p *Path, t calendar.Period) float64 {
	now := &a.Periods[t]
	return deficit(a.Before(t).GovernmentDebt, now.DebtRate, now.PrimaryBalance, now.GovernmentDebt)/now.GDP - g.uncovered(p, t)
}

// debtScale is the debt, over a period's GDP, that an unknown of one stands for.
const debtScale = 5

// smooth lets debt take up what one permanent move leaves. Debt explodes forward where interest
// exceeds growth, so each period's debt is determined by the next period's budget, and the last by
// its lasting. The permanent move must then close the first budget. A baseline's base year is
// balanced by itself, at the opening ratio.
func (g *Government) smooth(a *timeline.Accounts, opening float64) {
	first := g.time.First
	last := g.time.End - 1
	p := g.Closing(Public)
	for t := first; t <= last; t++ {
		a.Periods[t].GovernmentDebt = debtScale * g.debt.At(t) * a.Periods[t].GDP
	}
	// One move can do no more only if it is at its bound in every period.
	excesses := p.excess[max(1, first) : last+1]
	least := slices.MinFunc(excesses, func(x, y float64) int { return cmp.Compare(x*x, y*y) })
	for i := range excesses {
		excesses[i] = least
	}
	for t := first; t <= last; t++ {
		gap := g.budgetGap(a, p, t)
		if t > first {
			g.debt.SetGap(t-1, gap)
		}
		if p.baseYear == nil {
			p.wanted.SetGap(t, gap)
		} else { // the base year's debt is given, so the conditions move up by one
			p.baseYear.SetGap(t, gap)
			p.wanted.SetGap(t, opening-a.Periods[t].GovernmentDebt/a.YearlyGDP(t))
		}
	}
	final := &a.Periods[last]
	lasting := lastingDeficit(g.time, final.GovernmentDebt, final.DebtRate, final.PrimaryBalance)
	g.debt.SetGap(last, lasting/final.GDP-g.uncovered(p, last))
}

// lastingDeficit returns the deficit of the budget after the last, in the last one's money, if debt
// and the primary balance both grow with the economy from then on.
func lastingDeficit(time *timeline.Timeline, debt, interest, primaryBalance float64) float64 {
	return deficit(debt/time.LongRunGrowth(), interest, primaryBalance, debt)
}

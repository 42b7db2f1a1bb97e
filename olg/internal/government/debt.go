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
	stated := g.stated.Debt
	if g.stated.DebtOfOutput != nil && g.time.First == 0 {
		stated = *g.stated.DebtOfOutput * g.time.Expansion(0) * a.Periods[0].Output / a.Periods[0].GDP
	}
	ratio := stated + a.Opening.FencedReserves/openingGDP*g.time.Years()
	switch {
	case g.time.Stationary:
		ratio = stated + a.Periods[0].FencedReserves/a.YearlyGDP(0)
	case g.time.First > 0:
		ratio = a.Opening.OwnDebt() / openingGDP * g.time.Years()
	}
	if g.Rule() == closure.Smooth {
		g.smooth(a, ratio)
	} else {
		g.followTarget(a, ratio)
	}
	for t := g.time.First; t < g.time.End; t++ {
		now := &a.Periods[t]
		before := a.Before(t)
		now.PublicInterest = now.DebtRate*before.GovernmentDebt + now.Interest*before.AuthorityDebt - now.InterestSaved
	}
}

// anchor is where the path of the target for debt starts: its ratio to a year's GDP at the end of a period.
type anchor struct {
	ratio     float64
	period    calendar.Period
	inherited bool // from the government before a reform
}

// followTarget sets debt to its target d*·Y or, under the gradual rule with speed λ, moves it there
// from where the economy's trend growth g would leave it:
//
//	ND_t = λ·d*_t·Y_t + (1 − λ)·(1 + g_t)·ND_{t−1}
//
// A year's own GDP then matters little to what the government may borrow in it. Until the closure
// starts, debt is what the budget leaves; the other rules then go on from there. Debt here is
// before any ring-fenced reserves are netted.
func (g *Government) followTarget(a *timeline.Accounts, opening float64) {
	p := g.Closing(Public)
	gradual := g.Rule() == closure.Gradual
	if !g.target.inherited {
		g.target = anchor{ratio: opening, period: max(0, g.time.First-1)}
	}
	for t := g.time.First; t < g.time.End; t++ {
		now := &a.Periods[t]
		floats := g.floats(p, t)
		switch {
		case floats:
			g.owe(a, t, deficit(a.Before(t).GovernmentDebt, now.DebtRate, balance(a, t), 0))
			p.wanted.SetGap(t, TypicalBase*(p.Moves[t]-p.wanted.At(t))) // the unknown has no part here
		case t == 0 && g.givesBaseDeficit():
			g.owe(a, t, g.baseYearDebt(a))
			p.wanted.SetGap(t, g.budgetGap(a, p, t))
			floats = true
		default:
			debt := g.targetRatio(t) * a.YearlyGDP(t)
			if gradual && t > 0 {
				trend := g.time.Expansion(t-1) * a.Before(t).OwnDebt()
				debt = trend + g.stated.Closure.Speed*(debt-trend)
			}
			g.owe(a, t, debt-now.FencedReserves)
			p.wanted.SetGap(t, g.budgetGap(a, p, t))
		}
		if floats && !gradual {
			g.target = anchor{ratio: now.OwnDebt() / a.YearlyGDP(t), period: t}
		}
	}
}

// givesBaseDeficit reports whether the base year has a stated deficit, in place of its opening ratio of debt.
func (g *Government) givesBaseDeficit() bool {
	return len(g.firstYears.PrimaryDeficit) > 0 && !g.time.Stationary
}

// baseYearDebt returns the net debt to which that deficit leads.
func (g *Government) baseYearDebt(a *timeline.Accounts) float64 {
	base := &a.Periods[0]
	stated := balance(a, 0) - base.PrimaryBalance - g.firstYears.PrimaryDeficit[0]*base.GDP
	return deficit(a.Opening.GovernmentDebt, base.DebtRate, stated, 0)
}

// targetRatio returns the target for debt, over a year's GDP, at the end of period t.
func (g *Government) targetRatio(t calendar.Period) float64 {
	c := &g.stated.Closure
	from := g.target
	if c.DebtTarget == nil || g.time.Stationary {
		return from.ratio
	}
	progress := min(1, float64(t-from.period)/float64(max(1, c.TargetPeriod-from.period)))
	return from.ratio + (*c.DebtTarget-from.ratio)*progress
}

// budgetGap returns the condition of period t's budget, at the debts in the accounts.
func (g *Government) budgetGap(a *timeline.Accounts, p *Path, t calendar.Period) float64 {
	now := &a.Periods[t]
	return deficit(a.Before(t).GovernmentDebt, now.DebtRate, balance(a, t), now.GovernmentDebt)/now.GDP - g.uncovered(p, t)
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
		g.owe(a, t, debtScale*g.debt.At(t)*a.Periods[t].GDP)
	}
	base := opening
	if first == 0 && g.givesBaseDeficit() {
		base = (g.baseYearDebt(a) + a.Periods[0].FencedReserves) / a.YearlyGDP(0)
	}
	// One move can do no more only if it is at its bound in every period.
	excesses := p.excess[max(1, first, g.stated.Closure.Start) : last+1]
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
			p.wanted.SetGap(t, base-a.Periods[t].OwnDebt()/a.YearlyGDP(t))
		}
	}
	final := &a.Periods[last]
	if g.ReturnsDebt {
		g.debt.SetGap(last, (opening-final.OwnDebt()/a.YearlyGDP(last))/debtScale)
		return
	}
	lasting := lastingDeficit(g.time, final.GovernmentDebt, final.DebtRate, balance(a, last))
	g.debt.SetGap(last, lasting/final.GDP-g.uncovered(p, last))
}

// lastingDeficit returns the deficit of the budget after the last, in the last one's money, if debt
// and the primary balance both grow with the economy from then on.
func lastingDeficit(time *timeline.Timeline, debt, interest, primaryBalance float64) float64 {
	return deficit(debt/time.LongRunGrowth(), interest, primaryBalance, debt)
}

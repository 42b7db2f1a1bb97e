package rules

import "github.com/overlap/overlap/internal/scheme"

// Guarantee tops up small pensions. With b the pension from the tested scheme, it pays
//
//	p = max(0, (1 − W)·amount − taper·b)
//
// averaged over a type's members as scheme.Floor describes. Where the scheme has members of its own,
// b includes the pensions that do not depend on their earnings, and those of any further schemes.
type Guarantee struct {
	AmountOnly
	Amount IndexedAmount
	Tests  int // the tested scheme
	Taper  []float64
	Spread []float64
}

// Award implements Benefit.
func (g *Guarantee) Award(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		tested := &m.Accounts[g.Tests]
		a.Basis = g.Tests
		var floor *scheme.Floor // one for each spread that the member lives to see
		for j, working := range m.Working[:c.Steps] {
			t := c.Period(j)
			if floor == nil || floor.Spread != g.Spread[t] {
				floor = addFloor(a, 1, g.Spread[t])
				clear(floor.Level[:c.Steps])
				clear(floor.Slope[:c.Steps])
			}
			if working == 1 {
				continue
			}
			taper := g.Taper[t] * s.Paid(e, t)
			level := whileRetired(s, &g.Amount, e, t, working)
			if s.Coverage != nil && level > 0 {
				level = max(0, level-taper*(tested.Flat[j]+s.Coverage.AlsoTested(c, k, e, j)))
			}
			floor.Level[j] = level
			floor.Slope[j] = taper * tested.Payout[j]
		}
	}
}

package pension

// Guarantee tops up small pensions: each period it pays max(0, full amount − Taper × the
// pension from the tested scheme), averaged over a type's members as Floor describes.
type Guarantee struct {
	Flat
	Tests  int       // the tested scheme, which comes earlier in the list
	Taper  []float64 // by period
	Spread float64
}

// Price implements Scheme.
func (g *Guarantee) Price(c *Cohort, e *Economy) {
	for k := range c.Members {
		m := &c.Members[k]
		a := g.unearned(m, c, e)
		tested := &m.Accounts[g.Tests]
		a.Basis = g.Tests
		floor := a.addFloor(1, g.Spread)
		for j := range c.Steps {
			t := c.Period(j)
			floor.Level[j] = g.full(e, t, m.Working[j])
			floor.Slope[j] = g.Taper[t] * tested.Payout[j] * g.paid(e, t)
		}
	}
}

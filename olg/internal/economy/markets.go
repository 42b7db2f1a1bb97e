package economy

import "github.com/overlap/overlap/data/calendar"

// clearMarkets writes a period's gaps in the markets for labour and capital, and in the sharing of
// estates. That for goods is left out: see foreign.Balance.
func (e *Economy) clearMarkets(t calendar.Period) {
	a := &e.Accounts.Periods[t]
	plan := &e.Firms.Plans[t]
	e.Firms.Labour.SetGap(t, e.Households.Sums.Households[t].Labour/plan.Factors.Labour-1)
	e.employment.SetGap(t, a.Active/e.expectedActive(t)-1)
	e.inheritance.SetGap(t, (e.estates(t)*a.Unit-a.Inheritance)/a.GDP)
	if e.Model.World.Open { // firms invest until capital earns the world's rate
		next := e.Firms.Next(t)
		e.Firms.Capital.SetGap(t, (next.RequiredReturn-next.Interest)*plan.Closing/plan.Output)
	} else { // all wealth is held in firms and public debt
		e.Firms.Capital.SetGap(t, a.NetWealth()/a.GDP)
	}
}

// estates returns what is shared out among heirs in period t, detrended. The fees of funded
// schemes are their managers' income, and reach households in the same way. So does the loss of
// the interest that contributions earn in the period in which they are paid.
func (e *Economy) estates(t calendar.Period) float64 {
	sum := e.Households.Sums.Households[t].Estates
	for s, totals := range e.Households.Sums.Schemes {
		sum += totals[t].Fees - totals[t].EarlyInterest
		if e.Model.Schemes[s].Terms().RefundsTo < 0 {
			sum += totals[t].Estates
		}
	}
	return sum
}

package economy

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/olg/internal/foreign"
)

// clearMarkets writes a period's gaps in the markets for labour, capital and public debt, and in the sharing of
// estates. That for goods is left out: see foreign.Balance.
func (e *Economy) clearMarkets(t calendar.Period) {
	a := &e.Accounts.Periods[t]
	plan := &e.Firms.Plans[t]
	e.Firms.Labour.SetGap(t, e.Households.Sums.Households[t].Labour*e.firstYears.effective(t)/plan.Factors.Labour-1)
	e.employment.SetGap(t, a.Active/e.expectedActive(t)-1)
	e.inheritance.SetGap(t, (e.estates(t)*a.Unit-a.Inheritance)/a.GDP)
	switch {
	case e.forgone == nil:
	case e.Model.World.Forgone != nil:
		e.forgone.SetGap(t, *e.Model.World.Forgone-a.Forgone)
	default:
		e.forgone.SetGap(t, e.unborneSpread(t)/a.GDP)
	}
	if e.Model.World.Open { // firms invest until capital earns what lenders abroad ask
		next := e.Firms.Next(t)
		asked := next.Interest
		if e.Firms.PartlyMobile() {
			asked = e.Model.World.InterestRate[t+1] + e.premiumAfter(t)
		}
		e.Firms.Capital.SetGap(t, (next.RequiredReturn-asked)*plan.Closing/plan.Output)
	} else { // all wealth is held in firms and public debt
		e.Firms.Capital.SetGap(t, a.NetWealth()/a.GDP)
	}
}

// unborneSpread returns what public bonds save in interest, less what residents forgo.
func (e *Economy) unborneSpread(t calendar.Period) float64 {
	a := &e.Accounts.Periods[t]
	held := e.Accounts.Before(t)
	return a.InterestSaved - a.Forgone*(held.HouseholdAssets+held.FundAssets)
}

// premiumAfter returns the return at home, over the world's, in the period after t.
func (e *Economy) premiumAfter(t calendar.Period) float64 {
	return foreign.Premium(&e.Model.World, e.Accounts.Periods[t].NetForeignAssets/(e.Accounts.YearlyGDP(t)*e.Time.Expansion(t)))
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

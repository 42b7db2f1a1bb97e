package analysis

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// Liability is a scheme's balance sheet at the start of a period, at unchanged policy. Present
// values are at the market rate and count that period's flows in full.
type Liability struct {
	// Accrued is the value of the pensions that the living have earned so far, with their expected
	// indexation. Each pension counts by the share of its entitlement that has been earned or, where
	// earnings build none, by the share of working life that has passed. A funded scheme owes its reserve.
	Accrued float64
	// Benefits, with costs, and Contributions are those of everyone, for ever.
	Benefits, Contributions float64
	Reserve                 float64 // with the period's interest
}

// OpenGap returns what the scheme lacks if it stays open for ever.
func (l Liability) OpenGap() float64 { return l.Benefits - l.Contributions - l.Reserve }

// Liabilities returns each scheme's balance sheet as it is expected in a period, which must not be
// before the path's first, and the present value of GDP.
func Liabilities(run *result.Run, at calendar.Period) (schemes []Liability, gdp float64) {
	d := discount(run, at, marketRate)
	budgets := run.Unchanged
	schemes = make([]Liability, len(run.Schemes))
	for s := range schemes {
		l := &schemes[s]
		now := &run.Accounts[at].Schemes[s]
		l.Benefits = d.forEver(func(t calendar.Period) float64 { return budgets[t].Schemes[s].Benefits + budgets[t].Schemes[s].Costs })
		l.Contributions = d.forEver(func(t calendar.Period) float64 {
			if !run.Schemes[s].Funded {
				return budgets[t].Schemes[s].Contributions + budgets[t].Schemes[s].Refunds + budgets[t].Schemes[s].ItemRevenue
			}
			return budgets[t].Schemes[s].Contributions + budgets[t].Schemes[s].OtherIncome // migrants' capital, less estates
		})
		l.Reserve = now.Reserve - now.Contributions - now.OtherIncome + now.Benefits + now.Costs
	}
	for s, owed := range accrued(run, at) {
		schemes[s].Accrued = owed
		if run.Schemes[s].Funded {
			schemes[s].Accrued = schemes[s].Reserve
		}
	}
	return schemes, d.gdp(run)
}

// accrued returns, by scheme, the value of the pensions earned before a period.
func accrued(run *result.Run, at calendar.Period) []float64 {
	owed := make([]float64, len(run.Schemes))
	for entry := run.OldestEntry(at); entry < at; entry++ {
		for _, l := range run.CohortLives(entry) {
			step := int(at - l.Start)
			for s, member := range l.Schemes {
				alive := l.Steps[step].People * member.Steps[step].Earned
				for j := step; j < len(l.Steps); j++ {
					t := l.Period(j)
					if j > step {
						alive *= l.Steps[j].Survival
					}
					owed[s] += alive * run.Discount[t] / run.Discount[at] * member.Steps[j].Benefits * uncut(run, s, t)
				}
			}
		}
	}
	return owed
}

// uncut returns a scheme's benefits at unchanged policy over those paid in period t.
func uncut(run *result.Run, scheme int, t calendar.Period) float64 {
	t = min(t, run.Horizon-1)
	paid := run.Accounts[t].Schemes[scheme].Benefits
	if paid != 0 {
		return run.Unchanged[t].Schemes[scheme].Benefits / paid
	}
	return 1
}

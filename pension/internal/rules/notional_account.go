package rules

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// NotionalAccount is a balance that is credited with contributions x, but not invested. It grows
// with the wage and the brake's factor B, and shares in the balances of the cohort's dead (MIMER 1.40 to 1.42):
//
//	A_j = A_{j−1}·(1 + μ)·B·(1 − cost)/S + I_j·x_j
//
// where μ is the growth of the wage, and S the cohort's survival with the sexes pooled. I is the
// balance index over the income index, so that a credit gains nothing from a brake that it never
// bore (Socialförsäkringsbalk 62:5).
type NotionalAccount struct{ AmountOnly }

// Accrue implements Accrual.
func (NotionalAccount) Accrue(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	steps := 0
	for k := range c.Members {
		steps = max(steps, accruingSteps(c, &c.Members[k]))
	}
	var room [2 * mostSteps]float64
	both := slices.Grow(room[:0], 2*steps)[:2*steps]
	balances := both[:steps] // for each unit of entitlement
	accruals := both[steps:]
	adjustments := e.Adjustments[s.Index]
	balance := 1.0
	for j := range balances {
		t := c.Period(j)
		balance *= incomeIndex(s, e, t) * (1 - s.cost(t)) / c.Survival(j)
		balances[j] = balance
		accruals[j] = s.ContributionRate[t] * s.Pensionable[t] * (1 - adjustments[t].Shortfall) / balance
	}
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		n := accruingSteps(c, m)
		for j, working := range m.Working[:n] {
			if working > 0 {
				a.Accrual[j] = accruals[j]
			}
		}
		copy(a.Carry, balances[:n])
		copy(a.Owed, balances[:n])
	}
}

// Reconcile implements Accrual. Nothing here depends on the members' earnings.
func (NotionalAccount) Reconcile(*Scheme, *scheme.Cohort, *scheme.Economy) float64 { return 0 }

// incomeIndex returns (1 + μ)·B, detrended.
func incomeIndex(s *Scheme, e *scheme.Economy, t calendar.Period) float64 {
	return e.Prices[t].WageGrowth * (1 + e.Adjustments[s.Index][t].Brake)
}

// cost returns the share of notional balances that running the scheme takes in a period (Socialförsäkringsbalk 62:22 to 25).
func (r *Rules) cost(t calendar.Period) float64 {
	if r.Costs == nil {
		return 0
	}
	return r.Costs[t]
}

// administration returns what is taken at a step from the balance of a survivor, who has earned so much entitlement before it.
func (s *Scheme) administration(c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int, earned float64) float64 {
	balance := earned
	switch {
	case m.Retired || step > 0 && m.Working[step-1] < 1:
		return 0
	case step > 0:
		balance *= m.Accounts[s.Index].Carry[step-1]
	}
	t := c.Period(step)
	return s.cost(t) * balance * incomeIndex(s, e, t) / c.Survival(step)
}

package rules

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/scheme"
)

// InvestedAccount is capital F that is credited with contributions x, earns the market return, and
// shares in the capital of the cohort's dead, sexes pooled (MIMER 1.45 to 1.48):
//
//	F_j = F_{j−1}·(1 + r)/S_j + x_j        S_j = Σ_k N_{j−1}·F_{j−1}·s_j / Σ_k N_{j−1}·F_{j−1}
//
// S is the cohort's pool: the survival s of each type k, weighted by its people N and their capital.
// In a scheme with Fees, those say what takes the place of S. A member's rights are the capital.
type InvestedAccount struct{ AmountOnly }

// Accrue implements Accrual. It also fills in each account's Yield, for the whole of life.
func (InvestedAccount) Accrue(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		switch {
		case s.Fees != nil:
			s.Fees.yields(a.Yield[:c.Steps], c, m, e)
		case k == 0:
			pooledYields(a.Yield[:c.Steps], c.Pools[s.Index], c, e)
		default:
			copy(a.Yield[:c.Steps], c.Members[0].Accounts[s.Index].Yield)
		}
		capital := 1.0 // for each unit of entitlement
		for j := range accruingSteps(c, m) {
			t := c.Period(j)
			capital *= a.Yield[j]
			a.Carry[j] = capital
			a.Owed[j] = capital
			if m.Working[j] > 0 {
				a.Accrual[j] = s.ContributionRate[t] * s.Pensionable[t] / capital
			}
			if s.Fees != nil {
				growth, left := s.Fees.firstGrowth(e, t)
				a.Accrual[j] *= (1 - s.Fees.Entry[t]) * growth * left
			}
		}
	}
}

// pooledYields writes (1 + r)/S, detrended. An empty pool starts from the cohort's plain survival.
func pooledYields(yields, pool []float64, c *scheme.Cohort, e *scheme.Economy) {
	empty := pool[0] == 0
	for j := range yields {
		if empty {
			pool[j] = c.Survival(j)
		}
		p := &e.Prices[c.Period(j)]
		yields[j] = p.Return / (p.Growth * pool[j])
	}
}

// Reconcile implements Accrual. It returns the most a head that the old pool would have lost or created.
func (InvestedAccount) Reconcile(s *Scheme, c *scheme.Cohort, _ *scheme.Economy) float64 {
	if s.Fees != nil {
		return 0
	}
	type sum struct{ people, held, surviving float64 }
	var room [mostSteps]sum
	sums := slices.Grow(room[:0], c.Steps)[:c.Steps]
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		entitlement := a.Held()
		capital := entitlement
		for j := range sums {
			sums[j].people += m.Before[j]
			sums[j].held += m.Before[j] * capital
			sums[j].surviving += m.Before[j] * capital * m.Survival[j]
			if a.Closing != nil {
				capital = a.Closing[j]
				continue
			}
			entitlement += a.Accrual[j]*a.Covered(j, m.Earnings[j]) + a.Credit(j)
			capital = a.Carry[j] * entitlement
		}
	}
	pool := c.Pools[s.Index]
	miss := 0.0
	for j, sum := range sums {
		if sum.held > 0 {
			miss = max(miss, math.Abs(sum.surviving/pool[j]-sum.held)/sum.people)
			pool[j] = sum.surviving / sum.held
		}
	}
	return miss
}

package pension

import "math"

// Funded is a scheme of invested accounts (MIMER 1.48 to 1.50).
//
// Capital earns the market return and shares in the capital of the cohort's dead, sexes pooled.
// At retirement it buys a level annuity whose expected payments equal it, so a cohort's capital
// ends at zero. The state carried is the capital, which reprices annuities after a surprise.
type Funded struct {
	Rules
}

// Pooled is a scheme whose terms depend on how a cohort's capital is spread over its members.
type Pooled interface {
	// Pool brings the cohort's pool into line with its members' earnings. It returns the largest
	// amount a head that the old pool would have lost or created.
	Pool(c *Cohort) float64
}

// Price implements Scheme.
func (f *Funded) Price(c *Cohort, e *Economy) {
	pool := f.pool(c)
	for k := range c.Members {
		f.price(&c.Members[k], c, e, pool)
	}
}

// pool returns the cohort's pool, which starts from its plain survival.
func (f *Funded) pool(c *Cohort) []float64 {
	pool := c.Pools[f.Index]
	if pool[0] == 0 {
		for j := range c.Steps {
			pool[j] = c.Survival(j)
		}
	}
	return pool
}

func (f *Funded) price(m *Member, c *Cohort, e *Economy, pool []float64) {
	f.annuity(m, c, e, pool, nil)
}

// annuity prices an account whose pension has this real growth into each step, or none if it is nil.
func (f *Funded) annuity(m *Member, c *Cohort, e *Economy, pool, growth []float64) *Account {
	a := f.open(m, c, e, true)
	later := 0.0 // the price of the annuity's payments after the step
	for j := c.Steps - 1; j >= 0; j-- {
		a.Payout[j] = 0
		retired := 1 - m.Working[j]
		if retired > 0 {
			a.Payout[j] = retired / (retired + later)
			later = (retired + later) * pool[j] / e.Return[c.Period(j)]
			if growth != nil {
				later *= growth[j]
			}
		}
	}
	capital := 1.0 // for each unit of entitlement
	for j := range c.Steps {
		t := c.Period(j)
		capital *= e.Return[t] / (e.Growth[t] * pool[j])
		a.Accrual[j] = 0
		a.Flat[j] = 0
		if m.Working[j] > 0 {
			a.Accrual[j] = f.ContributionRate[t] * f.Pensionable / capital
		}
		a.Payout[j] *= capital
		capital -= a.Payout[j]
		a.Carry[j] = capital
		a.Owed[j] = capital
	}
	return a
}

// Pool implements Pooled.
func (f *Funded) Pool(c *Cohort) float64 {
	var room [3 * 128]float64
	sums := room[:]
	if 3*c.Steps > len(room) {
		sums = make([]float64, 3*c.Steps)
	}
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[f.Index]
		entitlement := a.Opening
		capital := a.Opening
		for j := range c.Steps {
			sums[3*j] += m.Before[j]
			sums[3*j+1] += m.Before[j] * capital
			sums[3*j+2] += m.Before[j] * capital * m.Survival[j]
			entitlement += a.Accrual[j] * a.Covered(j, m.Earnings[j])
			capital = a.Carry[j] * entitlement
		}
	}
	pool := c.Pools[f.Index]
	leak := 0.0
	for j := range c.Steps {
		people := sums[3*j]
		held := sums[3*j+1]
		kept := sums[3*j+2]
		if held > 0 {
			leak = max(leak, math.Abs(kept/pool[j]-held)/people)
			pool[j] = kept / held
		}
	}
	return leak
}

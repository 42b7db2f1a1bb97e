package rules

import (
	"math"

	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/lifetable"
)

// NotionalAnnuity divides a balance A by a unisex divisor D. The pension then follows the wage and
// the brake's factor B, less the norm that the divisor has paid in advance (MIMER 1.43 and 1.44):
//
//	p   = A/D(age)                          in its first year
//	p_j = p_{j−1}·(1 + μ)·B/(1 + norm)      from then on
//
// The divisors are the scheme's Terms.Divisors. A pensioner's rights are the yearly pension.
type NotionalAnnuity struct {
	AmountOnly
	Norm []float64 // one plus the norm, compounded over the period
}

// Award implements Benefit.
func (n *NotionalAnnuity) Award(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	years := float64(e.PeriodLength)
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		a.Annuity = true
		first := retirementStep(c, m)
		pension := 1.0 // a year, for each unit of entitlement
		for j := max(first, 0); j < c.Steps; j++ {
			t := c.Period(j)
			age := float64(c.Age) + float64(j)*years
			withheld := 1 / n.Norm[t]
			if j == first {
				pension = a.Carry[j] * n.timing(c, j, m.Working[j], years) / divisor(s, c, j, age, m.Working[j], years)
				if s.Costs != nil { // they too run until the day of retirement
					pension *= math.Pow(1-s.cost(c.Period(j+1)), m.Working[j])
				}
			} else {
				pension *= incomeIndex(s, e, t) * withheld
			}
			a.Carry[j] = pension
			a.Payout[j] = pension * years * (1 - m.Working[j]) * s.Paid(e, t)
			a.Owed[j] = pension * lifetable.Divisors(s.Divisors[t]).At(age+years) * withheld
		}
	}
}

// divisor returns the divisor of someone who retires part of the way through a step. It moves
// towards the next period's table, so that the pension is continuous in the retirement age.
func divisor(s *Scheme, c *scheme.Cohort, step int, age, working, years float64) float64 {
	now := lifetable.Divisors(s.Divisors[c.Period(step)])
	next := lifetable.Divisors(s.Divisors[min(int(c.Period(step+1)), len(s.Divisors)-1)])
	age += working * years
	return (1-working)*now.At(age) + working*next.At(age)
}

// timing adjusts the first pension for timing within its step. Until the day of retirement
// the balance earns the norm and inheritance gains, which keeps the pension continuous in the
// retirement age; and a period of several years pays the mean of their pensions.
func (n *NotionalAnnuity) timing(c *scheme.Cohort, step int, working, years float64) float64 {
	norm := n.Norm[c.Period(step)]
	factor := 1.0
	if working > 0 && step+1 < c.Steps {
		factor = math.Pow(norm/c.Survival(step+1), working)
	}
	if years > 1 && norm != 1 {
		factor *= (1 - 1/norm) / (1 - math.Pow(norm, -1/years)) / years
	}
	return factor
}

package pension

import "math"

// Notional is a pay-as-you-go scheme of notional accounts (MIMER 1.42 to 1.44).
//
// Before retirement a balance grows with the wage index and shares in the balances of the
// cohort's dead. At retirement it is divided by a unisex divisor, and the pension then grows
// with the wage index less the norm. The state carried is the balance, and then the yearly pension.
type Notional struct {
	Rules
	Norm     []float64  // by period: one plus the norm, compounded over the period
	Divisors []Divisors // by period of retirement
}

// Price implements Scheme.
func (n *Notional) Price(c *Cohort, e *Economy) {
	var room [128]float64
	gains := room[:0] // by step: the factor by which the balances of the dead raise the survivors'
	for k := range c.Members {
		for m := &c.Members[k]; len(gains) < c.Steps && (len(gains) < 2 || m.Working[len(gains)-2] == 1); {
			gains = append(gains, 1/c.Survival(len(gains)))
		}
		n.price(&c.Members[k], c, e, gains)
	}
}

func (n *Notional) price(m *Member, c *Cohort, e *Economy, gains []float64) {
	a := n.open(m, c, e, true)
	brake := e.Steering[n.Index].Brake
	years := float64(e.Years)
	retired := m.Retired
	state := 1.0 // for each unit of entitlement
	for j := range c.Steps {
		t := c.Period(j)
		age := float64(c.Age + j*e.Years)
		state *= e.WageGrowth[t] * brake[t]
		a.Accrual[j] = 0
		a.Flat[j] = 0
		a.Payout[j] = 0
		withheld := 1 / n.Norm[t]
		if retired {
			state *= withheld
		} else {
			state *= gains[j]
			a.Accrual[j] = n.ContributionRate[t] * n.Pensionable / state
			retired = m.Working[j] < 1
			if retired {
				state *= n.conversion(t, gains[j+1:], m.Working[j], years) / n.divisor(t, c.Period(j+1), age, m.Working[j], years)
			}
		}
		a.Carry[j] = state
		a.Owed[j] = state
		if retired {
			a.Payout[j] = state * years * (1 - m.Working[j]) * n.paid(e, t)
			a.Owed[j] = state * n.Divisors[t].At(age+years) * m.Survival[j+1] * withheld
		}
	}
}

// divisor returns the divisor of someone who retires part of the way through period t. It moves
// towards the next period's table, so that the pension is continuous in the retirement age.
func (n *Notional) divisor(t, next int, age, working, years float64) float64 {
	age += working * years
	return (1-working)*n.Divisors[t].At(age) + working*n.Divisors[min(next, len(n.Divisors)-1)].At(age)
}

// conversion adjusts the first pension for timing within the period. Until the day of retirement
// the balance earns the norm and inheritance gains, which keeps the pension continuous in the
// retirement age; and a period of several years pays the mean of their pensions.
func (n *Notional) conversion(t int, laterGains []float64, working, years float64) float64 {
	norm := n.Norm[t]
	factor := 1.0
	if working > 0 && len(laterGains) > 0 {
		factor = math.Pow(norm*laterGains[0], working)
	}
	if years > 1 && norm != 1 {
		factor *= (1 - 1/norm) / (1 - math.Pow(norm, -1/years)) / years
	}
	return factor
}

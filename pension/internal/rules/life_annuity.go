package rules

import "github.com/overlap/overlap/internal/scheme"

// LifeAnnuity pays out an InvestedAccount, so that its expected payments equal the capital F and a
// cohort's capital ends at zero (MIMER 1.49 and 1.50). With W the share of the period worked,
//
//	p_j = (1 − W_j)·F_j/G_j        G_j = (1 − W_j) + G_{j+1}·g_{j+1}·S_{j+1}/(1 + r_{j+1})
//
// where F is the capital before the payment, and g the pension's real growth. A surprise reprices it.
type LifeAnnuity struct {
	AmountOnly
	Index *PensionIndex // that the pension follows, without its cut; nil for a level pension
}

// Award implements Benefit.
func (l *LifeAnnuity) Award(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	var room [mostSteps]float64
	growth := room[:0] // g, detrended
	for j := range c.Steps {
		t := c.Period(j)
		if l.Index != nil {
			growth = append(growth, l.Index.growth(e, t, 0))
		} else {
			growth = append(growth, 1/e.Prices[t].Growth)
		}
	}
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		first := retirementStep(c, m)
		later := 0.0 // the price of the payments after the step
		for j := c.Steps - 1; j >= max(first, 0); j-- {
			retired := 1 - m.Working[j]
			a.Payout[j] = retired / (retired + later)
			later = (retired + later) * growth[j] / a.Yield[j]
		}
		capital := 1.0 // for each unit of entitlement
		for j := max(first, 0); j < c.Steps; j++ {
			if j == first {
				capital = a.Carry[j]
			} else {
				capital *= a.Yield[j]
			}
			a.Payout[j] *= capital
			capital -= a.Payout[j]
			a.Carry[j] = capital
			a.Owed[j] = capital
		}
	}
}

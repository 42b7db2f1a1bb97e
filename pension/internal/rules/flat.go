package rules

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// Flat pays every retired person the same pension. With W the share of the period before it begins,
//
//	p = (1 − W)·amount
type Flat struct {
	AmountOnly
	Amount IndexedAmount
}

// Award implements Benefit.
func (f *Flat) Award(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		for j, working := range m.Working[:c.Steps] {
			if working < 1 {
				t := c.Period(j)
				a.Flat[j] = whileRetired(s, &f.Amount, e, t, s.BeforePayment(m, j, t))
			}
		}
	}
}

// whileRetired returns what a yearly amount pays in a period to someone who works a share of it.
func whileRetired(s *Scheme, amount *IndexedAmount, e *scheme.Economy, t calendar.Period, working float64) float64 {
	return (1 - working) * float64(e.PeriodLength) * amount.at(e, t) * s.Paid(e, t)
}

package rules

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// CohortFactor returns what multiplies the pensions paid in a period to those who are of an age at its start.
type CohortFactor func(calendar.Period, calendar.Age) float64

// apply multiplies each member's benefits by it.
func (factor CohortFactor) apply(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	for j := range c.Steps {
		paid := factor(c.Period(j), c.Age+calendar.Age(j*e.PeriodLength))
		for k := 0; k < len(c.Members) && paid != 1; k++ {
			a := &c.Members[k].Accounts[s.Index]
			a.Flat[j] *= paid
			a.Payout[j] *= paid
			for _, f := range a.Floors {
				f.Level[j] *= paid
				f.Slope[j] *= paid
			}
		}
	}
}

package rules

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// PointValue pays each of a member's P points the value that a point has in the period, whenever
// the pension began. With W the share of the period worked,
//
//	p = (1 − W)·value·P
type PointValue struct {
	AmountOnly
	Value IndexedAmount
}

// Award implements Benefit.
func (v *PointValue) Award(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		for j := max(retirementStep(c, m), 0); j < c.Steps; j++ {
			a.Payout[j] = whileRetired(s, &v.Value, e, c.Period(j), m.Working[j])
			a.Carry[j] = 1
		}
	}
}

// DisabilityPoints pays every disability pension on a stated number of points. It implements scheme.Disability.
type DisabilityPoints struct {
	Value  *IndexedAmount
	Points []float64
}

// MeanPension implements scheme.Disability.
func (d *DisabilityPoints) MeanPension(e *scheme.Economy, t calendar.Period, _ float64) float64 {
	return d.Points[t] * d.Value.at(e, t)
}

package rules

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// Points credits each period with the pensionable earnings below the ceiling ȳ, over a year's
// reference earnings. Points are never revalued, and a member's rights are their number:
//
//	P_j = P_{j−1} + λ·(years at work) + (1 − λ)·θ·min(y_j, ȳ)/reference
type Points struct {
	AmountOnly
	Reference IndexedAmount // where it is zero, the reference is mean earnings
	Open      []bool        // whether points are earned
	Flat      []float64     // λ, by period; nil for none
}

// Accrue implements Accrual.
func (p *Points) Accrue(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		if p.Flat != nil {
			a.Credits = append(a.Credits, make([]float64, c.Steps)...)
		}
		for j := range accruingSteps(c, m) {
			t := c.Period(j)
			a.Carry[j] = 1
			if !p.Open[t] || m.Working[j] == 0 {
				continue
			}
			reference := p.reference(s, e, t)
			if reference > 0 {
				a.Accrual[j] = s.Pensionable[t] / reference
			}
			if p.Flat != nil {
				a.Accrual[j] *= 1 - p.Flat[t]
				a.Credits[j] = p.Flat[t] * m.Serving(j) * float64(e.PeriodLength)
				a.Opening += a.Credits[j]
			}
		}
	}
}

// reference returns the earnings that bring one point. It is zero if nobody earns anything.
func (p *Points) reference(s *Scheme, e *scheme.Economy, t calendar.Period) float64 {
	switch {
	case p.Reference.Stated[t] > 0:
		return p.Reference.at(e, t)
	case s.Coverage != nil:
		return s.Coverage.MeanEarnings(e, t)
	}
	return e.Prices[t].MeanEarnings
}

// Reconcile implements Accrual. Nothing here depends on the cohort's own earnings.
func (*Points) Reconcile(*Scheme, *scheme.Cohort, *scheme.Economy) float64 { return 0 }

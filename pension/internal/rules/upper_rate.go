package rules

import "github.com/overlap/overlap/internal/scheme"

// UpperRate gives earnings above an amount x a contribution rate of their own, as Sweden's occupational
// plans do. It insures the earnings that would bring as much at the scheme's rate κ:
//
//	y + (upper rate/κ − 1)·max(0, y − x)
//
// The kink is smoothed as that of any limit on insured earnings.
type UpperRate struct {
	Further []float64 // upper rate/κ − 1
	From    []float64 // a year's earnings, at base-year wages
}

// Cover implements Insurance.
func (u *UpperRate) Cover(c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int, earnings float64) scheme.Cover {
	cover := scheme.Cover{Share: 1, Insured: 1, Pensioners: 1 - m.Working[step]}
	years := m.AtWork(step) * float64(e.PeriodLength)
	if !(earnings > 0) || years == 0 {
		return cover
	}
	t := c.Period(step)
	above, slope := excess(earnings, years*u.From[t]*e.Prices[t].WageIndex)
	cover.Share += u.Further[t] * slope
	cover.Insured = cover.Share
	cover.Extra = u.Further[t] * (above - slope*earnings)
	cover.InsuredExtra = cover.Extra
	cover.Contributors = m.AtWork(step)
	return cover
}

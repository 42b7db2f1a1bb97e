package scheme

import "github.com/overlap/overlap/data/calendar"

// Ages are what bears on the claims and exits of one sex, over a calendar's span.
type Ages struct {
	// The share of the period before each age, by period and age group:
	BeforeEarliest [][]float64
	BeforeLatest   [][]float64
	// The ages in force, in years:
	Normal    func(calendar.Period, calendar.AgeGroup) float64
	Customary func(calendar.Period, calendar.AgeGroup) float64
}

// WaitsForNormalAge reports whether, in a period, the scheme pays nothing before the normal age.
func (t *Terms) WaitsForNormalAge(period calendar.Period) bool {
	return t.FromNormalAge != nil && t.FromNormalAge[period]
}

// BeforePayment returns the share of a member's step, which lies in a period, before the scheme's pension is paid.
func (t *Terms) BeforePayment(m *Member, step int, period calendar.Period) float64 {
	if t.WaitsForNormalAge(period) && m.BeforeNormal != nil {
		return max(m.Working[step], m.BeforeNormal[step])
	}
	return m.Working[step]
}

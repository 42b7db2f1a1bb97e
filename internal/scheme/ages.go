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

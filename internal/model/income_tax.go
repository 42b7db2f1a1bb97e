package model

// IncomeTax is the progressive tax on each person's income.
type IncomeTax struct {
	// Schedules runs by period. Neighbouring periods share a schedule that does not change.
	Schedules []*IncomeSchedule
	// Erosion is, by period, the detrended worth of an income of one in its schedule. It falls while
	// the schedule follows prices.
	Erosion      []float64
	FollowsWages bool
}

// IncomeSchedule is the tax on a year's income. Its incomes are amounts, before indexation.
type IncomeSchedule struct {
	// Where Level is not zero, the tax is y − Level·y^(1 − Progressivity).
	Level         float64
	Progressivity float64
	// Otherwise it has these zones, the lowest first, and is zero below them.
	Zones            []TaxZone
	PensionAllowance float64

	OtherEarnings   float64 // share of earnings that is not wages, and bears none of the tax
	PensionShare    float64 // of pensions, that counts as income
	DeductibleShare float64 // of contributions
}

// TaxZone is a range of income in which the marginal rate is a straight line.
type TaxZone struct {
	From  float64 // with the allowance that everyone has
	Rate  float64 // there
	Slope float64
}

// RateAt returns the marginal rate that the zone has, or would have, at an income.
func (z TaxZone) RateAt(income float64) float64 { return z.Rate + z.Slope*(income-z.From) }

// RateRange returns the lowest and the highest marginal rate of the zones, and of the income below them.
func (s *IncomeSchedule) RateRange() (lowest, highest float64) {
	for i, z := range s.Zones {
		last := z.Rate
		if i+1 < len(s.Zones) {
			last = z.RateAt(s.Zones[i+1].From)
		}
		lowest = min(lowest, z.Rate, last)
		highest = max(highest, z.Rate, last)
	}
	return lowest, highest
}

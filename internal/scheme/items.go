package scheme

import "github.com/overlap/overlap/data/calendar"

// Items are one period's revenue and spending of social insurance, beside contributions and pensions.
type Items struct {
	Subsidies float64 // revenue from the government
	Charges   float64 // revenue from households
	Payments  float64 // to households: other benefits, and costs, which are somebody's income
}

// Add adds a multiple of other items.
func (i *Items) Add(times float64, other Items) {
	i.Subsidies += times * other.Subsidies
	i.Charges += times * other.Charges
	i.Payments += times * other.Payments
}

// ItemPath holds items by period, for each adult, at base-year wages. It is nil if there are none.
type ItemPath []Items

// At returns a period's items. Beyond the path they are its last.
func (p ItemPath) At(t calendar.Period) Items {
	if p == nil {
		return Items{}
	}
	return p[min(int(t), len(p)-1)]
}

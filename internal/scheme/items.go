package scheme

import "github.com/overlap/overlap/data/calendar"

// Items are one period's revenue and spending of social insurance, beside contributions and pensions.
type Items struct {
	Subsidies float64 // revenue from the government
	Charges   float64 // revenue from households
	Payments  float64 // to households: other benefits, and costs, which are somebody's income
	// Linked is the part of Subsidies that moves in proportion to the scheme's insured earnings, and
	// Insured is the earnings at which it is stated.
	Linked  float64
	Insured float64
}

// Revenue returns a scheme's subsidies and charges, at the insured earnings that it has.
func (i *Items) Revenue(insured float64) float64 {
	revenue := i.Subsidies + i.Charges
	if i.Insured > 0 {
		revenue += i.Linked * (insured/i.Insured - 1)
	}
	return revenue
}

// Add adds a multiple of other items.
func (i *Items) Add(times float64, other Items) {
	i.Subsidies += times * other.Subsidies
	i.Charges += times * other.Charges
	i.Payments += times * other.Payments
	i.Linked += times * other.Linked
	i.Insured += times * other.Insured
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

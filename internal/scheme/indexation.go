package scheme

// Indexation is what a stated amount, such as a flat pension or a transfer, grows with.
type Indexation int

// The ways to index an amount.
const (
	WithWages Indexation = iota
	WithProductivity
	WithPrices
	WithWageRate // the amount is a share of the current wage of an efficiency unit
)

// IndexationNamed returns the indexation that a scenario calls by this name.
func IndexationNamed(key string) Indexation {
	switch key {
	case "productivity":
		return WithProductivity
	case "prices":
		return WithPrices
	case "wage_rate":
		return WithWageRate
	}
	return WithWages
}

// Factor returns the detrended value of an amount of one.
func (i Indexation) Factor(p *Prices) float64 {
	switch i {
	case WithWages:
		return p.WageIndex
	case WithPrices:
		return 1 / p.Trend
	case WithWageRate:
		return p.Wage
	}
	return 1
}

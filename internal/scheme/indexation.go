package scheme

// Indexation is what a stated amount, such as a flat pension or a transfer, grows with.
type Indexation int

// The ways to index an amount.
const (
	WithWages Indexation = iota
	WithProductivity
	WithPrices
	WithWageRate     // the amount is a share of the current wage of an efficiency unit
	WithMeanEarnings // likewise, of the period's mean earnings
	WithLastEarnings // likewise, of those of the period before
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
	case "mean_earnings":
		return WithMeanEarnings
	case "last_earnings":
		return WithLastEarnings
	}
	return WithWages
}

// IsShare reports whether an amount is a share of something, and no sum that grows with it.
func (i Indexation) IsShare() bool { return i >= WithWageRate }

// Factor returns the detrended value of an amount of one.
func (i Indexation) Factor(p *Prices) float64 {
	switch i {
	case WithWages:
		return p.WageIndex
	case WithPrices:
		return 1 / p.Trend
	case WithWageRate:
		return p.Wage
	case WithMeanEarnings:
		return p.MeanEarnings
	case WithLastEarnings:
		return p.LastEarnings
	}
	return 1
}

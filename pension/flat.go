package pension

// Indexation is what a stated amount grows with.
type Indexation int

// The ways to index an amount.
const (
	Wages Indexation = iota
	Productivity
	Prices
	WageRate // the amount is a share of the current wage of an efficiency unit
)

// Factor returns the detrended value in period t of an amount of one.
func (i Indexation) Factor(e *Economy, t int) float64 {
	switch i {
	case Wages:
		return e.WageIndex[t]
	case Prices:
		return 1 / e.Trend[t]
	case WageRate:
		return e.Wage[t]
	default:
		return 1
	}
}

// Flat pays every retired person the same pension.
type Flat struct {
	Rules
	Amount     []float64 // a year, by period
	Indexation Indexation
}

// Price implements Scheme.
func (f *Flat) Price(c *Cohort, e *Economy) {
	for k := range c.Members {
		m := &c.Members[k]
		a := f.unearned(m, c, e)
		for j := range c.Steps {
			a.Flat[j] = f.full(e, c.Period(j), m.Working[j])
		}
	}
}

// full returns the pension in period t of someone who works a share of it.
func (f *Flat) full(e *Economy, t int, working float64) float64 {
	if working == 1 {
		return 0
	}
	return (1 - working) * float64(e.Years) * f.Amount[t] * f.Indexation.Factor(e, t) * f.paid(e, t)
}

// unearned opens an account in which earnings build no entitlement.
func (r *Rules) unearned(m *Member, c *Cohort, e *Economy) *Account {
	a := r.open(m, c, e, false)
	for _, series := range [][]float64{a.Accrual, a.Flat, a.Payout, a.Carry, a.Owed} {
		clear(series[:c.Steps])
	}
	return a
}

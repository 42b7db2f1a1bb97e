package lifecycle

import (
	"math"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/power"
)

// Preferences are the model's, with the functions that they define (MIMER 1.6 and 1.7).
type Preferences model.Preferences

// utility returns U(c, l) and its derivative in the logarithm of c.
func (p *Preferences) utility(t *Taste, c, l float64) (value, slope float64) {
	order := 1 - 1/p.Elasticity
	x := power.Log(c / t.Needs)
	share := 1.0
	if p.Utility == model.CES {
		x, share, _ = p.bundle(t, x, power.Log(t.Time-l))
	}
	value = t.Needs * boxCox(x, order)
	slope = (t.Needs + order*value) * share
	switch {
	case t.Working == 0:
	case p.Utility == model.Leisure:
		value += t.Working * t.LeisureWeight * raised(t.Time, 1-p.Curvature) * boxCox(power.Log(1-l/t.Time), 1-p.Curvature)
	case p.Utility == model.Hours:
		value -= t.Working * t.LeisureWeight * raised(l, 1+1/p.Frisch) / (1 + 1/p.Frisch)
	}
	return value, slope
}

// bequest returns the utility of leaving an estate.
func (p *Preferences) bequest(estate float64) float64 {
	return p.BequestWeight * boxCox(power.Log(estate+p.BequestShift), 1-1/p.Elasticity)
}

// nearLogarithm is the order below which subtracting one from a power loses too many digits.
const nearLogarithm = 0.1

// boxCox returns (x^order − 1)/order for x = exp(log), which is continuous at order 0.
func boxCox(log, order float64) float64 {
	switch {
	case order == 0:
		return log
	case math.Abs(order) < nearLogarithm:
		return math.Expm1(order*log) / order
	}
	return (power.Exp(order*log) - 1) / order
}

// boxCoxInverse returns the logarithm whose boxCox is y.
func boxCoxInverse(y, order float64) float64 {
	switch {
	case order == 0:
		return y
	case math.Abs(order) < nearLogarithm:
		return math.Log1p(order*y) / order
	}
	return power.Log(1+order*y) / order
}

// raised returns x^y for x ≥ 0, faster than math.Pow.
func raised(x, y float64) float64 {
	if x == 1 {
		return 1
	}
	return power.Exp(y * power.Log(x))
}

// bequeaths says whether dying before a step leaves an estate that gives utility.
func (p *Preferences) bequeaths(next *Step) bool {
	return p.BequestWeight > 0 && next.Survival < 1 && next.EstateReturn > 0
}

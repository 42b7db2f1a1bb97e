package lifecycle

import (
	"math"

	"github.com/overlap/overlap/internal/model"
)

// Preferences are the model's, with the functions that they define (MIMER 1.6 and 1.7).
type Preferences model.Preferences

// utility returns U(c, l) and its derivative in the logarithm of c.
func (p *Preferences) utility(t *Taste, c, l float64) (value, slope float64) {
	order := 1 - 1/p.Elasticity
	x := math.Log(c / t.Needs)
	share := 1.0
	if p.Utility == model.CES {
		x, share, _ = p.bundle(t, x, math.Log(t.Time-l))
	}
	value = t.Needs * boxCox(x, order)
	slope = (t.Needs + order*value) * share
	switch {
	case t.Working == 0:
	case p.Utility == model.Leisure:
		value += t.Working * t.LeisureWeight * raised(t.Time, 1-p.Curvature) * boxCox(math.Log1p(-l/t.Time), 1-p.Curvature)
	case p.Utility == model.Hours:
		value -= t.Working * t.LeisureWeight * raised(l, 1+1/p.Frisch) / (1 + 1/p.Frisch)
	}
	return value, slope
}

// bequest returns the utility of leaving an estate.
func (p *Preferences) bequest(estate float64) float64 {
	return p.BequestWeight * boxCox(math.Log(estate+p.BequestShift), 1-1/p.Elasticity)
}

// boxCox returns (x^order − 1)/order for x = exp(log), which is continuous at order 0.
func boxCox(log, order float64) float64 {
	if order == 0 {
		return log
	}
	return math.Expm1(order*log) / order
}

// boxCoxInverse returns the logarithm whose boxCox is y.
func boxCoxInverse(y, order float64) float64 {
	if order == 0 {
		return y
	}
	return math.Log1p(order*y) / order
}

// raised returns x^y for x ≥ 0, faster than math.Pow.
func raised(x, y float64) float64 {
	if x == 1 {
		return 1
	}
	return math.Exp(y * math.Log(x))
}

// bequeaths says whether dying before a step leaves an estate that gives utility.
func (p *Preferences) bequeaths(next *Step) bool {
	return p.BequestWeight > 0 && next.Survival < 1 && next.EstateReturn > 0
}

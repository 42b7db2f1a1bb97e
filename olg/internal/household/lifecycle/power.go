package lifecycle

import (
	"math"

	"github.com/overlap/overlap/internal/model"
)

// power raises numbers to one exponent, to within rounding, several times faster than math.Pow.
// It writes x = 2^e·knot·(1 + r), looks up the powers of the first two factors, and takes the
// binomial series of the third.
type power struct {
	exponent float64
	series   [6]float64
	scales   [128]float64 // for e from −64
	knots    [128]struct{ inverse, raised float64 }
}

func (p *power) set(exponent float64) {
	if exponent == p.exponent && p.scales[64] != 0 {
		return
	}
	p.exponent = exponent
	coefficient := 1.0
	for k := range p.series {
		coefficient *= (exponent - float64(k)) / float64(k+1)
		p.series[k] = coefficient
	}
	for i := range p.scales {
		p.scales[i] = math.Pow(math.Ldexp(1, i-64), exponent)
		inverse := 1 / (1 + (float64(i)+0.5)/128)
		p.knots[i].inverse = inverse
		p.knots[i].raised = math.Pow(inverse, -exponent)
	}
}

// of returns x^exponent.
func (p *power) of(x float64) float64 {
	bits := math.Float64bits(x)
	e := bits>>52 - (1023 - 64)
	if e >= 128 { // also for what is not positive or not finite
		return math.Pow(x, p.exponent)
	}
	knot := &p.knots[bits>>45&127]
	c := &p.series
	r := math.Float64frombits(bits&(1<<52-1)|1023<<52)*knot.inverse - 1
	rr := r * r
	near := p.scales[e] * knot.raised
	return near + near*r*(c[0]+c[1]*r+rr*(c[2]+c[3]*r+rr*(c[4]+c[5]*r)))
}

// powers are those that a household's conditions need.
type powers struct {
	consumption power // of the price
	hours       power // of the reward over the weight on leisure: hours, or else leisure
	bequest     power // of the inverse of the estate
}

func (all *powers) set(p *Preferences) {
	all.consumption.set(-p.Elasticity)
	switch p.Utility {
	case model.Hours:
		all.hours.set(p.Frisch)
	case model.Leisure:
		all.hours.set(-1 / p.Curvature)
	}
	if p.BequestWeight > 0 {
		all.bequest.set(1 / p.Elasticity)
	}
}

// Package power raises many numbers to one exponent.
package power

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/olg/internal/vector"
)

// Power raises numbers to one exponent, to within rounding, several times faster than math.Pow.
// It writes x = 2^e·knot·(1 + r), looks up the powers of the first two factors, and takes the
// binomial series of the third.
type Power struct {
	exponent float64
	series   [6]float64
	scales   [128]float64 // for e from −64
	knots    [128]struct{ inverse, raised float64 }
}

// Set chooses the exponent. It costs some 250 calls of math.Pow, unless the exponent is the same.
func (p *Power) Set(exponent float64) {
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

// Exponent returns what was last set.
func (p *Power) Exponent() float64 { return p.exponent }

// Of returns x^exponent.
func (p *Power) Of(x float64) float64 {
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

// OfEach writes each x^exponent. Exponents that need only a division or a root get those.
func (p *Power) OfEach(into, all []float64) {
	into = into[:len(all)]
	switch p.exponent {
	case -1:
		vector.Reciprocals(into, all)
	case -2:
		vector.Reciprocals(into, floats.MulTo(into, all, all))
	case 0.5:
		vector.Roots(into, all)
	case -0.5:
		vector.Roots(into, all)
		vector.Reciprocals(into, into)
	default:
		for i, x := range all {
			into[i] = p.Of(x)
		}
	}
}

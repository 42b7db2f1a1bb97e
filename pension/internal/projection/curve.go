package projection

import (
	"math"

	"github.com/overlap/overlap/internal/scheme"
)

// curve is the sum of some old-age awards, and its slope, as all their insured earnings are multiplied by each of curveNodes.
type curve struct {
	value, slope [len(curveNodes)]float64
	dispersed    bool // some are of salaries that are widely dispersed, which bend at many points
}

var curveNodes = [...]float64{0.7, 1, 1.4}

func (c *curve) add(other *curve, times float64) {
	c.dispersed = c.dispersed || other.dispersed
	for i := range curveNodes {
		c.value[i] += times * other.value[i]
		c.slope[i] += times * other.slope[i]
	}
}

// curve returns that of the claims in hand, given their pensions and the part of those that is linked to earnings.
func (p *cohortProjection) curve(pensions []float64, linked float64) (c curve) {
	sum := func(pensions []float64) (sum float64) {
		for i, n := range p.claims.people {
			sum += n * max(pensions[i], p.minimum)
		}
		return sum
	}
	awarded := sum(pensions)
	c.dispersed = p.group.dispersed(p.t, min(p.age-1, p.LastAge))
	at := func(u float64) float64 {
		if !p.rules.readsEarnings() {
			return awarded
		}
		failed := p.err // earnings that nobody has are no fault of the formula
		p.factors = [builtIn]float64{Salary: u, ReferenceEarnings: u, Balance: u}
		value := sum(p.amounts(p.columns[2], &p.rules.OldAge))
		p.factors = [builtIn]float64{}
		p.err = failed
		return value
	}
	for i, u := range curveNodes {
		c.value[i] = awarded
		c.slope[i] = linked
		if u != 1 {
			c.value[i] = at(u)
			c.slope[i] = (at(u+step) - c.value[i]) / step
		}
	}
	return c
}

func (r *Rules) readsEarnings() bool {
	return r.OldAgeUses(Salary) || r.OldAgeUses(ReferenceEarnings) || r.OldAgeUses(Balance)
}

// bend is a multiple of earnings at which the slope of awards rises, by a share of their sum.
type bend struct{ at, rise float64 }

// shape is how awards depart from their tangent at the benchmark.
type shape struct {
	bends     []bend
	dispersed bool
}

// shape returns, in order, the fewest bends that take the tangent at 1 through the other nodes, at their slopes.
// That is exact for a formula that bends once on either side.
func (c *curve) shape() shape {
	var all []bend
	const noise = 1e-6
	for i := 0; i < len(curveNodes) && c.value[1] > 0; i += 2 {
		reach := curveNodes[i] - 1
		side := math.Copysign(1, reach)
		off := (c.value[i] - c.value[1] - c.slope[1]*reach) / c.value[1]
		turn := (c.slope[i] - c.slope[1]) / c.value[1]
		back := ratio(off, turn*reach) // the share of the way from the node to 1 at which their tangents cross
		var found []bend
		switch {
		case math.Abs(off) < noise && math.Abs(turn) < noise:
		case back > 0 && back <= 1+noise:
			found = []bend{{curveNodes[i] - back*reach, side * turn}}
		default:
			found = []bend{{1 + reach/2, side * 2 * off / reach}, {curveNodes[i], side * (turn - 2*off/reach)}}
		}
		if side < 0 && len(found) == 2 {
			found = []bend{found[1], found[0]}
		}
		all = append(all, found...)
	}
	return shape{all, c.dispersed}
}

// departure appends what some bends add to the tangent at u = 1, as a function of E, where u = offset + scale·E.
func departure(lines []scheme.Line, bends []bend, offset, scale float64) []scheme.Line {
	var line scheme.Line
	turn := func(b bend, sign float64) {
		line.Level -= sign * b.rise * (b.at - offset)
		line.Slope += sign * b.rise * scale
	}
	for _, b := range bends {
		if b.at < 1 {
			turn(b, -1)
		}
	}
	for _, b := range bends {
		from := (b.at - offset) / scale
		if from > 0 {
			lines = append(lines, line)
			line.From = from
		}
		turn(b, 1)
	}
	return append(lines, line)
}

package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	armijoFraction = 1e-4  // share of the predicted fall in merit that a step must deliver
	maxHalvings    = 30    // of one Newton step
	broydenFall    = 0.9   // a step on an updated Jacobian must scale the merit by this or less
	crawlSteps     = 10    // descent has stalled when this many steps ...
	crawlFall      = 0.95  // ... fail to scale the merit by this or less
	roundingStep   = 1e-10 // a relative Newton step this short fails only through noise in F
)

// descent is one run of semismooth Newton on F(x) + weight (x − centre).
type descent struct {
	*evaluator
	weight float64
	centre []float64

	here     sample
	slope    *mat.Dense // Jacobian of F, or Broyden's estimate of it; nil if there is none to reuse
	rounding bool       // the run ended because F is too noisy to improve on
}

// descend runs Newton's method on the problem itself until it stops improving.
func (e *evaluator) descend(from sample) (end sample, rounding bool) {
	d := descent{evaluator: e, centre: from.x, here: from}
	d.reach(0, math.MaxInt)
	return d.here, d.rounding
}

// reach iterates until the merit is at most goal, and reports whether it is.
func (d *descent) reach(goal float64, maxSteps int) bool {
	checkpoint := d.merit(d.here)
	for k := 1; k <= maxSteps && !d.finished() && d.step(); k++ {
		merit := d.merit(d.here)
		if merit <= goal {
			return true
		}
		if k%crawlSteps == 0 {
			if merit > crawlFall*checkpoint {
				break
			}
			checkpoint = merit
		}
	}
	return false
}

// step moves to a point of lower merit, trying the cheapest way first.
func (d *descent) step() bool {
	if d.slope != nil && d.broydenStep() {
		return true
	}
	d.slope = d.jacobian(d.here)
	h, phi := d.linearise()
	if dir, ok := newtonDirection(h, phi); ok {
		if negligibleStep(dir, d.here.x) {
			d.rounding = !d.tryStep(1, dir, broydenFall)
			return !d.rounding
		}
		if d.searchLine(dir) {
			return true
		}
	}
	return d.dampedStep(h, phi)
}

func (d *descent) broydenStep() bool {
	dir, ok := newtonDirection(d.linearise())
	return ok && d.tryStep(1, dir, broydenFall)
}

func (d *descent) searchLine(dir []float64) bool {
	for k := range maxHalvings {
		t := math.Ldexp(1, -k)
		if d.tryStep(t, dir, 1-armijoFraction*t) {
			return true
		}
	}
	return false
}

// tryStep moves by t dir, within the bounds, if that scales the merit by less than fall.
func (d *descent) tryStep(t float64, dir []float64, fall float64) bool {
	x := d.along(d.here.x, t, dir)
	if slices.Equal(x, d.here.x) {
		return false
	}
	next := d.at(x)
	if !(d.merit(next) < fall*d.merit(d.here)) {
		return false
	}
	if t == 1 && d.problem.Jacobian == nil {
		broydenUpdate(d.slope, d.here, next)
	} else {
		d.slope = nil
	}
	d.here = next
	return true
}

// row returns Φᵢ of the perturbed problem at s and its derivatives in xᵢ and Fᵢ.
func (d *descent) row(i int, s sample) (phi, dx, df float64) {
	phi, dx, df = d.reformulate(i, s.x[i], s.f[i]+d.weight*(s.x[i]-d.centre[i]))
	return phi, dx + d.weight*df, df
}

// merit is ‖Φ‖ at s, and +Inf where F is undefined.
func (d *descent) merit(s sample) float64 {
	if !s.defined() {
		return math.Inf(1)
	}
	norm := 0.0
	for i := range s.x {
		phi, _, _ := d.row(i, s)
		norm = math.Hypot(norm, phi)
	}
	return norm
}

// linearise returns H and Φ at the current point.
func (d *descent) linearise() (*mat.Dense, *mat.VecDense) {
	n := len(d.here.x)
	h := mat.NewDense(n, n, nil)
	phi := mat.NewVecDense(n, nil)
	for i := range n {
		value, dx, df := d.row(i, d.here)
		phi.SetVec(i, value)
		floats.ScaleTo(h.RawRowView(i), df, d.slope.RawRowView(i))
		h.Set(i, i, h.At(i, i)+dx)
	}
	return h, phi
}

// newtonDirection solves H d = −Φ, and reports false if H is singular to working
// precision. The rows are scaled first, so that their units do not decide that.
func newtonDirection(h *mat.Dense, phi *mat.VecDense) ([]float64, bool) {
	a := mat.DenseCopyOf(h)
	b := mat.VecDenseCopyOf(phi)
	for i := range b.Len() {
		scale := 1 / floats.Norm(a.RawRowView(i), math.Inf(1))
		floats.Scale(scale, a.RawRowView(i))
		b.SetVec(i, -scale*b.AtVec(i))
	}
	var dir mat.VecDense
	if !finiteEntries(a.RawMatrix().Data) || dir.SolveVec(a, b) != nil {
		return nil, false
	}
	return dir.RawVector().Data, finiteEntries(dir.RawVector().Data)
}

// broydenUpdate makes the least change to j for which j Δx = ΔF.
func broydenUpdate(j *mat.Dense, from, to sample) {
	dx := floats.SubTo(make([]float64, len(to.x)), to.x, from.x)
	square := floats.Dot(dx, dx)
	for i := range dx {
		row := j.RawRowView(i)
		floats.AddScaled(row, (to.f[i]-from.f[i]-floats.Dot(row, dx))/square, dx)
	}
}

func negligibleStep(dir, x []float64) bool {
	for i, step := range dir {
		if math.Abs(step) > roundingStep*max(1, math.Abs(x[i])) {
			return false
		}
	}
	return true
}

package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// sample is a point with F there. Where F is undefined, f is nil.
type sample struct{ x, f []float64 }

func (s sample) defined() bool { return s.f != nil }

// evaluator is the only caller of a problem's functions. It counts the calls
// and remembers the best point seen.
type evaluator struct {
	box
	problem      Problem
	settings     Settings
	calls        int
	best         sample
	bestResidual float64
}

func newEvaluator(p Problem, n int, s Settings) *evaluator {
	return &evaluator{box: p.box(n), problem: p, settings: s.withDefaultsFor(n), bestResidual: math.Inf(1)}
}

func (e *evaluator) converged() bool { return e.bestResidual <= e.settings.Tolerance }
func (e *evaluator) exhausted() bool { return e.calls >= e.settings.MaxEvaluations }
func (e *evaluator) finished() bool  { return e.converged() || e.exhausted() }

// at evaluates F at x, a point of the box. Once the solve has finished, every
// point is undefined, which ends whatever search is under way.
func (e *evaluator) at(x []float64) sample {
	if e.finished() || !finiteEntries(x) {
		return sample{x: x}
	}
	s := sample{x, make([]float64, len(x))}
	e.calls++
	e.problem.F(s.f, slices.Clone(x))
	if !finiteEntries(s.f) {
		return sample{x: x}
	}
	r := e.residual(x, s.f)
	if r < e.bestResidual {
		e.best = s
		e.bestResidual = r
	}
	return s
}

// jacobian returns the Jacobian of F at s.
func (e *evaluator) jacobian(s sample) *mat.Dense {
	if e.problem.Jacobian != nil {
		j := mat.NewDense(len(s.x), len(s.x), nil)
		e.problem.Jacobian(j, slices.Clone(s.x))
		if finiteEntries(j.RawMatrix().Data) {
			return j
		}
	}
	return e.differences(s, 0x1p-26)
}

// differences returns one-sided difference quotients of F at s over steps of
// the given relative size. A variable that cannot move has a zero column.
func (e *evaluator) differences(s sample, size float64) *mat.Dense {
	j := mat.NewDense(len(s.x), len(s.x), nil)
	for k, x := range s.x {
		near := e.neighbour(s, k, size*max(1, math.Abs(x)))
		if near.defined() {
			for i, f := range near.f {
				j.Set(i, k, (f-s.f[i])/(near.x[k]-x))
			}
		}
	}
	return j
}

// neighbour moves variable k by up to h, to the side with more room if F is
// defined there and otherwise to the other.
func (e *evaluator) neighbour(s sample, k int, h float64) sample {
	if e.upper[k]-s.x[k] < min(h, s.x[k]-e.lower[k]) {
		h = -h
	}
	for _, step := range []float64{h, -h} {
		x := slices.Clone(s.x)
		x[k] = e.clamp(k, x[k]+step)
		if x[k] == s.x[k] {
			continue
		}
		near := e.at(x)
		if near.defined() {
			return near
		}
	}
	return sample{}
}

func finiteEntries(v []float64) bool {
	return !slices.ContainsFunc(v, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
}

package pathsolver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/solver"
)

// Function writes the residuals f at x: see Problem.F.
type Function = func(f, x []float64, accuracy float64) (check float64)

// Problem is a square system. Unknown v of period t is x[v·Periods+t], and the scalars follow.
// Unknowns should be scaled so that a change of one is large.
type Problem struct {
	Periods, Series, Scalars int
	// Reach is the number of periods over which an unknown has most of its effect.
	Reach int
	// F writes residual v of period t to f[v·Periods+t]. Scalar k's residual goes where period 0
	// of a series Series+k would be, followed by the same condition as it would read in each
	// later period, which tells the solver how it depends on the series.
	//
	// F need be right only to the given accuracy. It returns the error of any further identity
	// that a solution must meet, or NaN where it is undefined.
	F Function
	// Estimate, unless nil, is a cheaper F for points close to that at which F was last called. It
	// must equal F there, and have its slopes to a few per cent. Jacobians are first measured on it.
	Estimate Function
	// Idle lists the unknowns that have no part in the other equations.
	Idle []Idle
	// Known, unless nil, is the Jacobian of a problem much like this one. It serves for as long as it makes good progress.
	Known *Jacobian
	// Exhausted reports whether the solver must stop for want of time.
	Exhausted func() bool
	// Overdrawn, unless nil, takes the place of Exhausted once the residual is small.
	Overdrawn func() bool
	// Unstable, unless nil, is a further reason to stop, which is asked while Result.Winding would not be zero.
	Unstable func(winding int) bool
}

// Result is the outcome of Solve. F was last called at X if Status is Converged.
type Result struct {
	X        []float64 // the solution or, failing that, the best point found
	Residual float64
	Status   solver.Status
	// Winding is zero where the system, linearised far from both ends of the horizon, has one
	// bounded solution. It is negative where it has none, and positive where it has many.
	Winding int
	// Jacobian is for Problem.Known. It may be nil.
	Jacobian *Jacobian
}

const (
	longestStep = 0.5   // in any one unknown
	slowRate    = 0.3   // a step that leaves more than this share of the distance is slow
	travelled   = 0.06  // the distance beyond which the Jacobian will have changed
	nearby      = 0.02  // the residual below which F is nearly linear
	closingIn   = 1e-5  // the residual below which a search seldom fails
	refreshes   = 3     // such measurements that may bring no progress
	largestLU   = 400   // unknowns for which the true Jacobian is affordable
	measuring   = 1e-8  // accuracy of F while the Jacobian is measured
	coarsest    = 1e-4  // that which is asked for far from a solution
	finest      = 5e-14 // the accuracy that rounding allows
)

// point is one evaluation.
type point struct {
	x, f            []float64
	residual, check float64
	accuracy        float64
}

func (p *point) defined() bool { return !math.IsNaN(p.residual + p.check) }

type search struct {
	Problem
	tolerance    float64
	winding      int
	confirmed    int // the winding that F itself last showed
	best         point
	base         point     // where the Jacobian is measured
	last         []float64 // where F was last called
	measured     Function  // F or Estimate
	newton       linearisation
	past         history     // under that linearisation
	scalarSlopes [][]float64 // kept while the search makes headway, since each costs a whole evaluation
}

// Solve looks for a point at which every residual, and F's check, is within the tolerance.
func Solve(p Problem, start []float64, tolerance float64) Result {
	s := &search{Problem: p, tolerance: tolerance}
	accuracy := measuring
	if p.Estimate != nil {
		accuracy = coarsest
	}
	if p.Known.fits(&p) {
		s.newton, s.past = p.Known.open()
	}
	s.best = s.confirm(s.evaluate(slices.Clone(start), accuracy))
	status := s.run()
	return Result{X: s.best.x, Residual: s.best.residual, Status: status, Winding: s.winding, Jacobian: s.learnt()}
}

// mustStop reports whether time is up.
func (s *search) mustStop() bool {
	if s.Overdrawn != nil && s.best.residual < closingIn {
		return s.Overdrawn() || s.givesUp()
	}
	return s.Exhausted() || s.givesUp()
}

func (s *search) run() solver.Status {
	if !s.best.defined() {
		return solver.Undefined
	}
	s.base = s.best
	if s.newton != nil && !s.solved(&s.best) && !s.iterate(1, borrowedPatience) {
		s.base = s.best
	}
	for stalls := 0; !s.solved(&s.best); {
		if s.mustStop() {
			return solver.IterationLimit
		}
		if stalls == refreshes {
			return solver.Stalled
		}
		before := s.best.residual
		travelling := false
		s.newton = s.linearise(stalls)
		s.past = history{}
		if s.newton != nil {
			travelling = s.iterate(math.Pow(0.5, float64(stalls)), ownPatience)
		}
		switch {
		case s.best.residual < before/4:
			stalls = 0
		case !travelling:
			stalls++
		}
		if !travelling {
			s.base = s.best
			s.scalarSlopes = nil
		}
	}
	return solver.Converged
}

// linearisation gives the step that would remove the residuals f if F were linear.
type linearisation interface {
	step(f []float64) []float64
}

// linearise measures a Jacobian at the base point. An estimate serves until the search has stalled
// twice. But only F itself may show that there is not one bounded solution, for which the series suffice.
func (s *search) linearise(stalls int) linearisation {
	if s.Estimate != nil && stalls < refreshes-1 {
		if !slices.Equal(s.last, s.base.x) {
			s.base = s.evaluate(s.base.x, s.base.accuracy)
		}
		if !s.base.defined() {
			return nil
		}
		s.measured = s.Estimate
		newton := s.measureToeplitz(stalls > 0)
		if newton != nil && (s.winding == 0 || s.winding == s.confirmed || stalls == 0 && s.givesUp()) {
			return newton
		}
		if newton == nil {
			s.scalarSlopes = nil
		}
	}
	s.measured = s.call
	if s.base.accuracy > measuring {
		s.base = s.evaluate(s.base.x, measuring)
		if !s.base.defined() {
			return nil
		}
	}
	if stalls == refreshes-1 && len(s.base.x) <= largestLU {
		return s.measureDense()
	}
	newton := s.measureToeplitz(stalls > 0)
	s.confirmed = s.winding
	return newton
}

// givesUp reports whether the last Jacobian is a reason to stop.
func (s *search) givesUp() bool { return s.winding != 0 && s.Unstable != nil && s.Unstable(s.winding) }

// iterate takes accelerated steps from the base point until it has a solution or progress slows.
// Progress is measured by the length of the Newton step, which does not depend on the scale of F.
// It reports whether it has made headway to a new base, where the Jacobian will differ.
func (s *search) iterate(damping float64, patience func(at *point) int) (travelling bool) {
	now := s.base
	step := s.newton.step(now.f)
	merit := floats.Norm(step, 2)
	mark := merit
	start := merit
	refused := 0.0 // the merit of the last move, if it was not taken
	for idle := 0; idle < patience(&now) && !s.mustStop(); idle++ {
		move := s.past.combine(step)
		floats.Scale(damping*min(1, longestStep/floats.Norm(move, math.Inf(1))), move)
		next := s.advance(&now, move)
		if s.solved(&s.best) {
			return false
		}
		if !next.defined() {
			damping /= 3
			continue
		}
		nextStep := s.newton.step(next.f)
		s.past.add(move, step, nextStep)
		nextMerit := floats.Norm(nextStep, 2)
		switch {
		case nextMerit < 2*merit:
		case now.residual < closingIn && math.Abs(nextMerit-refused) < 0.1*refused:
			// Half the move misses by as much, so F itself has changed: some part of it has settled elsewhere.
			s.past.forget(2)
			s.best = next
			damping = 1
		default:
			refused = nextMerit
			damping /= 2
			continue
		}
		refused = 0
		slow := nextMerit > slowRate*merit
		now = next
		step = nextStep
		merit = nextMerit
		damping = min(1, 2*damping)
		if slow && merit < start/2 && floats.Distance(now.x, s.base.x, math.Inf(1)) > travelled {
			s.base = now
			return true
		}
		if merit < mark/2 {
			mark = merit
			idle = -1
		}
	}
	return false
}

// ownPatience returns the number of steps without progress after which a Jacobian is given up. Near
// a solution F is nearly linear, and Anderson's method is sure to get there if it is left to learn.
func ownPatience(at *point) int {
	if at.residual < nearby {
		return 16
	}
	return 8
}

// borrowedPatience is the same for another problem's Jacobian.
func borrowedPatience(*point) int { return 2 }

// advance evaluates the point after a move, and keeps it if it is the best so far.
func (s *search) advance(from *point, move []float64) point {
	next := s.confirm(s.evaluate(floats.AddTo(make([]float64, len(move)), from.x, move), s.accuracyAfter(from.residual)))
	if next.defined() && (next.residual < s.best.residual || s.solved(&next)) {
		s.best = next
	}
	return next
}

// confirm evaluates again, in full, a point that looks like a solution.
func (s *search) confirm(p point) point {
	if p.residual <= max(s.tolerance, p.accuracy/10) && p.accuracy > s.finalAccuracy() {
		return s.evaluate(p.x, s.finalAccuracy())
	}
	return p
}

// call calls F, and notes where.
func (s *search) call(f, x []float64, accuracy float64) float64 {
	s.last = x
	return s.F(f, x, accuracy)
}

func (s *search) evaluate(x []float64, accuracy float64) point {
	return s.evaluateBy(s.call, x, accuracy)
}

func (s *search) evaluateBy(function Function, x []float64, accuracy float64) point {
	p := point{x: x, f: make([]float64, (s.Series+s.Scalars)*s.Periods), accuracy: accuracy}
	p.check = function(p.f, x, accuracy)
	for _, r := range s.square(p.f) {
		p.residual = max(p.residual, math.Abs(r))
	}
	if math.IsInf(p.residual, 0) {
		p.residual = math.NaN()
	}
	return p
}

// square returns the residuals proper, one for each unknown.
func (s *search) square(f []float64) []float64 {
	n := s.Series * s.Periods
	r := append(make([]float64, 0, n+s.Scalars), f[:n]...)
	for k := range s.Scalars {
		r = append(r, f[n+k*s.Periods])
	}
	return r
}

func (s *search) solved(p *point) bool { return max(p.residual, p.check) <= s.tolerance }

func (s *search) finalAccuracy() float64 { return max(finest, s.tolerance/100) }

// accuracyAfter returns how well F must be known at the point that follows one with this residual.
// Anderson's method takes differences of nearby residuals, and any error in them for a slope.
func (s *search) accuracyAfter(residual float64) float64 {
	const share = 1e-4
	return max(finest, s.tolerance/1000, min(coarsest, share*residual))
}

// slope returns the derivative of all of f in one unknown.
func (s *search) slope(unknown int) []float64 {
	direction := make([]float64, len(s.base.x))
	direction[unknown] = 1
	return s.along(direction)
}

// along returns the derivative of all of f in a direction from the base point, or nil if F is
// undefined on both sides of it.
func (s *search) along(direction []float64) []float64 {
	for _, h := range []float64{1e-5, -1e-5} {
		h /= floats.Norm(direction, math.Inf(1))
		p := s.evaluateBy(s.measured, floats.AddScaledTo(make([]float64, len(direction)), s.base.x, h, direction), measuring)
		if p.defined() {
			floats.Sub(p.f, s.base.f)
			floats.Scale(1/h, p.f)
			return p.f
		}
	}
	return nil
}

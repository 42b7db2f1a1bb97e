package solver

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"
)

// Problem is a mixed complementarity problem. Its functions are called only
// inside the bounds and must not keep their arguments.
type Problem struct {
	// F writes F(x) into f. It may write NaN where F is undefined.
	F func(f, x []float64)
	// Jacobian writes ∂Fᵢ/∂xₖ into row i and column k of j, which arrives
	// zeroed. If it is nil, or not finite at x, finite differences stand in.
	Jacobian func(j *mat.Dense, x []float64)
	// Lower and Upper are the bounds. A nil slice or an infinite entry means no
	// bound, and equal bounds fix a variable.
	Lower, Upper []float64
}

// Settings says when to stop. A zero field takes its default.
type Settings struct {
	// Tolerance is the largest residual accepted. The default is 1e-10.
	Tolerance float64
	// MaxEvaluations limits the calls of F. The default is 2000(n+1) for n unknowns.
	MaxEvaluations int
}

// Result is the outcome of [Solve].
type Result struct {
	// X is the solution or, failing that, the point with the least residual.
	// It is finite and inside the bounds, but need not be where F was last called.
	X []float64
	// Residual is the residual at X: +Inf if Status is Undefined, else finite.
	Residual float64
	// Status says why the solver stopped.
	Status Status
	// Evaluations counts the calls of F, finite differences included.
	Evaluations int
}

// Solve solves p from start, which is first moved inside the bounds. It returns
// an error only for malformed arguments: check the result's Status.
func Solve(p Problem, start []float64, s Settings) (Result, error) {
	if err := errors.Join(p.validate(start), s.validate()); err != nil {
		return Result{}, err
	}
	e := newEvaluator(p, len(start), s)
	status := e.solveFrom(e.at(e.project(start)))
	return Result{X: e.best.x, Residual: e.bestResidual, Status: status, Evaluations: e.calls}, nil
}

// solveFrom descends and, if that fails, asks whether a solution can exist
// before it looks further.
func (e *evaluator) solveFrom(first sample) Status {
	if !first.defined() {
		e.best = first
		return Undefined
	}
	end, rounding := e.descend(first)
	if !e.finished() && !rounding && e.provesInfeasible(first) {
		return Infeasible
	}
	e.persist(end, rounding)
	switch {
	case e.converged():
		return Converged
	case e.exhausted():
		return IterationLimit
	}
	return Stalled
}

func (p Problem) validate(start []float64) error {
	n := len(start)
	switch {
	case p.F == nil:
		return errors.New("solver: the problem has no F")
	case n == 0:
		return errors.New("solver: the start is empty")
	case !finiteEntries(start):
		return errors.New("solver: the start is not finite")
	case p.Lower != nil && len(p.Lower) != n:
		return fmt.Errorf("solver: %d lower bounds for %d unknowns", len(p.Lower), n)
	case p.Upper != nil && len(p.Upper) != n:
		return fmt.Errorf("solver: %d upper bounds for %d unknowns", len(p.Upper), n)
	}
	b := p.box(n)
	for i, l := range b.lower {
		u := b.upper[i]
		if !(l <= u) || math.IsInf(l, 1) || math.IsInf(u, -1) {
			return fmt.Errorf("solver: no number lies within the bounds [%g, %g] of x[%d]", l, u, i)
		}
	}
	return nil
}

func (s Settings) validate() error {
	switch {
	case !(s.Tolerance >= 0) || math.IsInf(s.Tolerance, 1):
		return fmt.Errorf("solver: the tolerance %g is negative or not finite", s.Tolerance)
	case s.MaxEvaluations < 0:
		return fmt.Errorf("solver: the evaluation limit %d is negative", s.MaxEvaluations)
	}
	return nil
}

func (s Settings) withDefaultsFor(n int) Settings {
	return Settings{Tolerance: cmp.Or(s.Tolerance, 1e-10), MaxEvaluations: cmp.Or(s.MaxEvaluations, 2000*(n+1))}
}

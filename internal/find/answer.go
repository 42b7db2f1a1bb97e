package find

import (
	"context"
	"fmt"
	"math"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/internal/trial"
)

// The search aims to come within aim of a target, and accepts a miss of up to accept.
const aim, accept = 1e-7, 1e-6

// Attempt is one solve.
type Attempt struct {
	Value, Result, Goal float64 // Goal is NaN for an extreme
	Failure             error
}

// Answer is the best value that was found.
type Answer struct {
	Attempt
	Met      bool
	Run      *study.Run
	Attempts []Attempt // in order

	question *Question
	baseline *study.Run // shared by the attempts, unless the parameter changes it
	size     float64    // of the largest result
}

// Solve searches, and calls progress after each solve. If no value meets the target the answer is
// the nearest; it is an error only if no value has a result.
func (q *Question) Solve(ctx context.Context, threads int, progress func(Attempt)) (*Answer, error) {
	a := &Answer{question: q}
	if !q.parameter.Baseline && q.solver == nil {
		var err error
		a.baseline, err = q.Baseline(ctx, trial.Case{}, threads)
		if err != nil {
			return nil, err
		}
	}
	start, step := q.start()
	s := &search{low: q.low, high: q.high, step: step, whole: q.parameter.Whole(), f: func(x float64) (float64, error) {
		attempt, run := a.attempt(ctx, x, threads)
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		progress(attempt)
		return a.record(attempt, run), nil
	}}
	switch {
	case !s.begin(start) && s.err == nil:
		return nil, fmt.Errorf("no value of %s that was tried has a result. At %g: %w", q.parameter.Name, a.Attempts[0].Value, a.Attempts[0].Failure)
	case s.err != nil:
	case q.extreme == 0:
		best := s.root(func(miss float64) bool { return math.Abs(miss) <= aim*a.scale() })
		a.Met = math.Abs(best.y) <= accept*a.scale()
	default:
		s.peak(q.score, func() float64 { return accept * a.scale() })
		a.Met = len(a.Attempts) < mostSolves
	}
	return a, s.err
}

// SolveAfresh solves the answer again without a neighbour to start from, so that a run of its files gives the same bytes.
func (a *Answer) SolveAfresh(ctx context.Context, threads int) (err error) {
	a.Run = nil
	a.Run, err = a.solve(ctx, a.Value, threads)
	return err
}

// solve returns the run at one value of the parameter.
func (a *Answer) solve(ctx context.Context, x float64, threads int) (*study.Run, error) {
	q := a.question
	if q.solver != nil {
		return q.solver(ctx, x, q.measure)
	}
	var c trial.Case
	q.parameter.Set(&c, trial.Exact(x))
	run := a.baseline
	err := error(nil)
	if run == nil {
		run, err = q.Baseline(ctx, c, threads)
	}
	if err == nil {
		run, err = q.Finish(ctx, run, c, study.Options{Threads: threads, Detail: q.measure.Detail, Near: []*study.Run{a.Run}})
	}
	return run, err
}

func (a *Answer) attempt(ctx context.Context, x float64, threads int) (Attempt, *study.Run) {
	q := a.question
	run, err := a.solve(ctx, x, threads)
	if err != nil {
		return Attempt{x, math.NaN(), math.NaN(), err}, nil
	}
	attempt := Attempt{Value: x, Result: q.measure.Of(run.Result), Goal: q.goal}
	switch {
	case q.extreme != 0:
		attempt.Goal = math.NaN()
	case q.reference != nil:
		attempt.Goal = q.reference.Of(run.Result.Root())
	}
	miss := q.miss(attempt)
	if math.IsNaN(miss) || math.IsInf(miss, 0) {
		attempt.Failure = fault.At(fault.Place{File: targetFlag}, "Choose another result. A present value needs interest above growth in the long run.",
			"%s is undefined", q.measure.Name)
	}
	return attempt, run
}

// miss returns what the search works on: the result's distance from its goal, or else the result.
func (q *Question) miss(attempt Attempt) float64 {
	if q.extreme != 0 {
		return attempt.Result
	}
	return attempt.Result - attempt.Goal
}

func (q *Question) score(miss float64) float64 {
	if q.extreme != 0 {
		return q.extreme * miss
	}
	return nearness(miss)
}

// record keeps the run of the best attempt only, and returns this one's miss.
func (a *Answer) record(attempt Attempt, run *study.Run) float64 {
	q := a.question
	a.Attempts = append(a.Attempts, attempt)
	if attempt.Failure != nil {
		return math.NaN()
	}
	a.size = max(a.size, math.Abs(attempt.Result))
	if a.Run == nil || q.score(q.miss(attempt)) > q.score(q.miss(a.Attempt)) {
		a.Attempt = attempt
		a.Run = run
	}
	return q.miss(attempt)
}

// scale is what tolerances are relative to. Money whose target is zero cannot come nearer to it
// than the solver's tolerance times GDP, so there the size of the other results counts.
func (a *Answer) scale() float64 {
	const money = 1e4 // no rate or percentage is this large
	if a.size > money {
		return a.size
	}
	if a.question.extreme != 0 {
		return max(1, math.Abs(a.Result))
	}
	return 1
}

// Unmet returns the error of a search that did not meet its target, or nil.
func (a *Answer) Unmet() error {
	if a.Met {
		return nil
	}
	return unmet{a}
}

type unmet struct{ *Answer }

func (u unmet) Error() string {
	q := u.question
	return fmt.Sprintf("no value of %s from %g to %g was found to meet the target. The nearest is %.8g, where %s is %.8g.\n  %s",
		q.parameter.Name, q.low, q.high, u.Value, q.measure.Name, u.Result, u.obstacle())
}

// NoEquilibrium marks the error for the command line's exit status.
func (unmet) NoEquilibrium() bool { return true }

func (u unmet) obstacle() string {
	q := u.question
	crossed := false
	failed := false
	moved := false
	for _, other := range u.Attempts {
		failed = failed || other.Failure != nil
		crossed = crossed || q.extreme == 0 && q.miss(other)*q.miss(u.Attempt) < 0
		moved = moved || math.Abs(q.miss(other)-q.miss(u.Attempt)) > accept*u.scale()
	}
	switch {
	case len(u.Attempts) >= mostSolves && !crossed:
		return "The search did not settle. Narrow the range, or look at it with overlap sweep."
	case crossed && !failed:
		return "The result jumps past the target between two neighbouring values."
	case failed:
		return "Some values have no result: see the list of solves."
	case !moved:
		return "The result does not depend on this key. Vary another, or check which instrument closes the budget."
	}
	return "Widen the range, or vary another key."
}

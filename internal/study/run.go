package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/progress"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg"
)

// Run is a solved economy, kept so that further reforms can start from it and its result can gain
// detail. Analysis and reports see only its Result. Goroutines may share it, except in AddDetail.
type Run struct {
	Result *result.Run
	// Before is the run that a reform departs from: the baseline, or the reform that it follows.
	Before *Run
	// Compensated is the same reform with the redistribution authority, if that was asked for.
	Compensated *Run

	reform      *scenario.Reform // nil for a baseline
	economy     *calibration.Economy
	equilibrium *olg.Equilibrium
}

// Options say how to solve.
type Options struct {
	Threads    int
	Compensate bool
	Score      bool          // each reform at fixed behaviour too
	Detail     result.Detail // the dear parts that results are to have
	// Near lists solved reforms of the same baseline. A reform's search starts from the nearest, or of
	// equals the last, which changes its figures by no more than the solver's tolerance. The result does not keep them.
	Near []*Run
}

func (o Options) solving() olg.Options { return olg.Options{Threads: max(1, o.Threads)} }

// Baseline calibrates a scenario and solves it.
func Baseline(ctx context.Context, s *scenario.Scenario, o Options) (*Run, error) {
	if err := (Question{Scenario: s}).CheckSize(o); err != nil {
		return nil, err
	}
	started := time.Now()
	economy, equilibrium, err := calibration.Calibrate(ctx, s, o.solving())
	if err != nil {
		return nil, err
	}
	run, err := newRun(economy, equilibrium, nil, started)
	if err != nil {
		return nil, err
	}
	return run, run.AddDetail(o)
}

// Reform solves a reform of r, which is a baseline, after any that it follows.
func (r *Run) Reform(ctx context.Context, reform *scenario.Reform, o Options) (*Run, error) {
	before := r
	if reform.Follows != nil {
		var err error
		before, err = r.Reform(ctx, reform.Follows, Options{Threads: o.Threads, Near: o.Near})
		if err != nil {
			return nil, err
		}
	}
	started := time.Now()
	economy, err := before.economy.Reform(reform)
	if err != nil {
		return nil, err
	}
	solving := o.solving()
	solving.Near = r.nearest(reform, o)
	equilibrium, err := before.equilibrium.Reform(progress.Part(ctx, "", 0, solvingShare/o.reformWork()), economy.Model, solving)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", reform.Name, err)
	}
	run, err := newRun(economy, equilibrium, before, started)
	if err != nil {
		return nil, err
	}
	run.reform = reform
	if o.Compensate {
		err = run.compensate(progress.Part(ctx, reform.Name+result.CompensatedSuffix, 1/o.reformWork(), solvingShare), o)
	}
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return run, run.AddDetail(o)
}

func (r *Run) compensate(ctx context.Context, o Options) error {
	started := time.Now()
	equilibrium, err := r.equilibrium.Compensate(ctx, o.solving())
	if err != nil {
		return fmt.Errorf("%s%s: %w", r.Result.Name, result.CompensatedSuffix, err)
	}
	r.Compensated, err = newRun(r.economy, equilibrium, r.Before, started)
	if err != nil {
		return err
	}
	r.Result.Compensated = r.Compensated.Result
	return nil
}

func newRun(economy *calibration.Economy, equilibrium *olg.Equilibrium, before *Run, started time.Time) (*Run, error) {
	r := &Run{Result: new(result.Run), Before: before, economy: economy, equilibrium: equilibrium}
	if err := equilibrium.Record(r.Result, 0, olg.Options{}); err != nil {
		return nil, err
	}
	r.Result.Checks.Seconds = time.Since(started).Seconds()
	if before != nil {
		r.Result.Before = before.Result
	}
	r.Result.Valuation = valuation(r.Result)
	return r, nil
}

// Root returns the baseline that a run stems from.
func (r *Run) Root() *Run {
	if r.Before == nil {
		return r
	}
	return r.Before.Root()
}

// NoEquilibrium reports whether an error says that no equilibrium was found.
func NoEquilibrium(err error) bool {
	_, ok := errors.AsType[*olg.Failure](err)
	return ok
}

package study

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg"
)

// Run is a solved economy, kept so that further reforms can start from it and its result can gain
// detail. Analysis and reports see only its Result. Goroutines may share it, except in AddDetail.
type Run struct {
	Name, Title string
	*calibration.Economy
	Path *olg.Path
	// Before is the run that a reform departs from: the baseline, or the reform that it follows.
	Before *Run
	// Compensated is the same reform with the redistribution authority, if that was asked for.
	Compensated *Run
	Result      *result.Run
}

// compensated ends the name of a compensated run.
const compensated = "-compensated"

// Options say how to solve.
type Options struct {
	Threads    int
	Compensate bool
	Detail     result.Detail // the dear parts that results are to have
}

func (o Options) settings(s *scenario.Scenario) olg.Settings {
	return olg.Settings{Tolerance: s.Solver.Tolerance, Threads: o.Threads}
}

// Baseline calibrates a scenario and solves it.
func Baseline(ctx context.Context, s *scenario.Scenario, o Options) (*Run, error) {
	started := time.Now()
	economy, err := calibration.Build(s)
	if err != nil {
		return nil, err
	}
	economy, path, err := solveBaseline(ctx, economy, o.settings(s))
	if err == nil {
		err = economy.CheckFunds(path)
	}
	if err != nil {
		return nil, named("baseline", err)
	}
	run, err := newRun("baseline", s.Title, economy, path, nil, started)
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
		before, err = r.Reform(ctx, reform.Follows, Options{Threads: o.Threads})
		if err != nil {
			return nil, err
		}
	}
	started := time.Now()
	economy, first, err := reformed(before.Economy, before.Path.First, reform)
	if err != nil {
		return nil, err
	}
	path, err := before.Path.Reform(ctx, olg.Reform{First: first, Model: func(share float64) (*olg.Model, error) {
		if share == 1 {
			return economy.Model, nil
		}
		part, err := before.Reformed(scenario.Blend(before.Scenario, reform.Scenario, share), first)
		if err != nil {
			return nil, err
		}
		return part.Model, nil
	}}, o.settings(reform.Scenario))
	if err == nil {
		err = economy.CheckFunds(path)
	}
	if err != nil {
		return nil, named(reform.Name, err)
	}
	run, err := newRun(reform.Name, reform.Title, economy, path, before, started)
	if err != nil {
		return nil, err
	}
	if o.Compensate {
		started := time.Now()
		name := reform.Name + compensated
		path, err = path.Compensate(ctx, o.settings(reform.Scenario))
		if err != nil {
			return nil, named(name, err)
		}
		run.Compensated, err = newRun(name, reform.Title, economy, path, before, started)
		if err != nil {
			return nil, err
		}
		run.Result.Compensated = run.Compensated.Result
		run.Result.Compensated.CompensatedGain = path.Gain()
	}
	return run, run.AddDetail(o)
}

// Check builds the models of a baseline and its reforms without solving them.
func Check(s *scenario.Scenario, reforms ...*scenario.Reform) (*calibration.Economy, error) {
	baseline, err := calibration.Build(s)
	if err != nil {
		return nil, err
	}
	var build func(r *scenario.Reform) (*calibration.Economy, int, error)
	build = func(r *scenario.Reform) (*calibration.Economy, int, error) {
		if r == nil {
			return baseline, 0, nil
		}
		before, since, err := build(r.Follows)
		if err != nil {
			return nil, 0, err
		}
		return reformed(before, since, r)
	}
	for _, r := range reforms {
		if _, _, err := build(r); err != nil {
			return nil, err
		}
	}
	return baseline, nil
}

// reformed builds a reform's model on that of an economy that has held since some period.
func reformed(before *calibration.Economy, since int, r *scenario.Reform) (e *calibration.Economy, first int, err error) {
	first = before.Model.Period(int(r.Announced))
	if first <= since {
		return nil, 0, r.Scenario.Fault("announced", fmt.Sprintf("Announce it after %d.", before.Model.Year(since)),
			"the reform falls in the same period as the one that it follows")
	}
	e, err = before.Reformed(r.Scenario, first)
	return e, first, err
}

func newRun(name, title string, e *calibration.Economy, path *olg.Path, before *Run, started time.Time) (*Run, error) {
	solved := *e
	solved.Model = path.Model
	out, err := record(e, path)
	if err != nil {
		return nil, named(name, err)
	}
	out.Name = name
	out.Title = title
	out.Checks.Seconds = time.Since(started).Seconds()
	if before != nil {
		out.Before = before.Result
	}
	r := &Run{Name: name, Title: title, Economy: &solved, Path: path, Before: before, Result: out}
	out.Warnings = append(r.samWarnings(), r.review()...)
	return r, nil
}

// named says which run an error is about.
func named(name string, err error) error { return fmt.Errorf("%s: %w", name, err) }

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

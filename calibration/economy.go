package calibration

import (
	"context"
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg"
)

// Economy is a calibrated scenario, or a reform of one. It does not change, so goroutines may share it.
type Economy struct {
	Model *olg.Model
	Fits  []Fit // of a baseline

	spec    *spec
	problem *model.Problem
}

// Fit is one target, in the scenario's units, with the parameter that was fitted to it.
type Fit struct {
	Target    string
	Wanted    float64
	Model     float64
	Parameter string
	Value     float64
}

const baselineName = "baseline"

// Calibrate fits a scenario to its targets, and returns it with its baseline.
func Calibrate(ctx context.Context, s *scenario.Scenario, o olg.Options) (*Economy, *olg.Equilibrium, error) {
	baseline, err := newBaseline(s)
	if err != nil {
		return nil, nil, err
	}
	solve := (*spec).solve
	if baseline.choosesInsuredHours() {
		solve = (*spec).solveWithMembers
	}
	e, equilibrium, err := baseline.solveWithBundles(ctx, o, solve)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", baselineName, err)
	}
	return e, equilibrium, nil
}

// solve fits a baseline's parameters together with its path.
func (e *spec) solve(ctx context.Context, o olg.Options) (*Economy, *olg.Equilibrium, error) {
	economy := e.economy(&model.Problem{Name: baselineName, Fit: fit{e}}, e.scenario.Title)
	equilibrium, err := olg.Solve(ctx, economy.Model, o)
	if err != nil {
		return nil, nil, err
	}
	var run result.Run
	if err := equilibrium.Record(&run, 0, o); err != nil {
		return nil, nil, err
	}
	for _, f := range run.Fits {
		economy.Fits = append(economy.Fits, Fit(f))
	}
	return economy, equilibrium, nil
}

// economy completes a problem with the model and the results' annotations.
func (e *spec) economy(p *model.Problem, title string) *Economy {
	p.Model = e.model
	p.Remedies = func(d model.Diagnosis) []model.Remedy { return e.remedies(p, d) }
	p.Annotate = func(r *result.Run, fitted *model.Model) error {
		r.Title = title
		return e.annotate(r, fitted)
	}
	return &Economy{Model: olg.NewModel(p), spec: e, problem: p}
}

// Reform returns the economy that holds once a reform is announced, for e's equilibrium to solve.
// If the reform follows another, e must be that one's economy, and otherwise the baseline's.
func (e *Economy) Reform(r *scenario.Reform) (*Economy, error) {
	follows := baselineName
	if r.Follows != nil {
		follows = r.Follows.Name
	}
	if follows != e.problem.Name {
		return nil, fmt.Errorf("the reform %s follows %s, so it must be laid over that and not over %s", r.Name, follows, e.problem.Name)
	}
	reformed, err := e.spec.reform(r)
	if err != nil {
		return nil, err
	}
	partial := func(share float64) (*model.Model, error) {
		part, err := e.spec.replacedBy(scenario.Blend(e.spec.scenario, r.Scenario, share), reformed.first)
		if err != nil {
			return nil, err
		}
		return part.model, nil
	}
	return reformed.economy(&model.Problem{Name: r.Name, Before: e.problem, First: reformed.first, Partial: partial}, r.Title), nil
}

// Outline is the size of a scenario's model, and what building it and its reforms warns of.
type Outline struct {
	Calendar calendar.Calendar
	Types    int // of household
	Schemes  int
	Targets  int
	Warnings []string
}

// Check builds the models of a scenario and its reforms without solving them. It returns the
// errors of input that Calibrate and Reform would.
func Check(s *scenario.Scenario, reforms ...*scenario.Reform) (*Outline, error) {
	baseline, err := newBaseline(s)
	if err != nil {
		return nil, err
	}
	var build func(r *scenario.Reform) (*spec, error)
	build = func(r *scenario.Reform) (*spec, error) {
		if r == nil {
			return baseline, nil
		}
		before, err := build(r.Follows)
		if err != nil {
			return nil, err
		}
		return before.reform(r)
	}
	m := baseline.model
	outline := &Outline{
		Calendar: m.Calendar, Types: len(m.Households.Types), Schemes: len(m.Schemes), Targets: len(baseline.targets),
		Warnings: slices.Concat(baseline.samWarnings(), baseline.notes),
	}
	for _, r := range reforms {
		reformed, err := build(r)
		if err != nil {
			return nil, err
		}
		outline.Warnings = append(outline.Warnings, prefixed(r.Name, reformed.notes)...)
	}
	return outline, nil
}

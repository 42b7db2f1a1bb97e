// Package study answers a user's question: it solves a scenario's baseline and its reforms, and
// records each as a result, with the inputs that it came from.
package study

import (
	"context"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/keyaudit"
	"github.com/overlap/overlap/internal/result"
)

// Question is a scenario and the reforms to try on it.
type Question struct {
	Scenario *scenario.Scenario
	Reforms  []*scenario.Reform
}

// Ask reads a scenario, with its --set flags, and reforms by name or file.
func Ask(nameOrFile string, sets, reforms []string) (Question, error) {
	s, err := scenario.Load(nameOrFile, sets)
	if err != nil {
		return Question{}, err
	}
	q := Question{Scenario: s}
	for _, name := range reforms {
		r, err := s.Reform(name, nil)
		if err != nil {
			return Question{}, err
		}
		if slices.ContainsFunc(q.Reforms, func(other *scenario.Reform) bool { return sameFolder(other.Name, r.Name) }) {
			return Question{}, fault.At(fault.Place{File: "--reform"}, "Give each reform once, and each file its own name.",
				"the results of two reforms would both be named %q", r.Name)
		}
		q.Reforms = append(q.Reforms, r)
	}
	return q, q.Audit()
}

// Audit refuses the settings that count neither in the baseline nor in any reform.
func (q Question) Audit() error {
	all := []*scenario.Scenario{q.Scenario}
	for _, r := range q.Reforms {
		all = append(all, r.Scenario)
	}
	projects := slices.ContainsFunc(all, func(s *scenario.Scenario) bool { return len(s.Pension.Schemes)+len(s.Projection.Groups) > 0 })
	moves := slices.ContainsFunc(all, movesRetirementAge)
	if projects && moves {
		return nil
	}
	for _, s := range all {
		a := keyaudit.New(s)
		if !projects {
			a.Refuse("there is no pension scheme to project", "Leave it out.", "projection")
		}
		if !moves {
			a.Refuse("the retirement age never moves", "Leave it out, or add a reform that changes pension.retirement_age.", "government.by_age.follows_retirement")
		}
		if a.Err != nil {
			return a.Err
		}
	}
	return nil
}

// movesRetirementAge reports whether the retirement age can leave that of the base year within the horizon.
func movesRetirementAge(s *scenario.Scenario) bool {
	age := s.Pension.RetirementAge
	if age.Male.ByBirth() || age.Female.ByBirth() {
		return true
	}
	base := s.Time.BaseYear
	for year := base; year < base+calendar.Year(s.Time.Horizon); year++ {
		if age.Male.At(year) != age.Male.At(base) || age.Female.At(year) != age.Female.At(base) || s.Pension.Longevity.Share.At(year) > 0 {
			return true
		}
	}
	return false
}

// sameFolder reports whether two reforms' folders of results could clash, on any file system.
func sameFolder(a, b string) bool {
	return strings.EqualFold(a, b) || strings.EqualFold(a+result.CompensatedSuffix, b) || strings.EqualFold(a, b+result.CompensatedSuffix)
}

// Warnings lists what the user should know about how the files were read.
func (q Question) Warnings() []string {
	warnings := q.Scenario.Warnings()
	for _, r := range q.Reforms {
		for _, w := range r.Scenario.Warnings() {
			if !slices.Contains(warnings, w) {
				warnings = append(warnings, w)
			}
		}
	}
	return warnings
}

// Study is a question's answer.
type Study struct {
	Baseline *Run
	Reforms  []*Run
}

// Solve solves the baseline and each reform.
func (q Question) Solve(ctx context.Context, o Options) (*Study, error) {
	if err := q.CheckSize(o); err != nil {
		return nil, err
	}
	baseline, err := q.SolveBaseline(q.part(ctx, o, -1), o)
	if err != nil {
		return nil, err
	}
	s := &Study{Baseline: baseline}
	for i, r := range q.Reforms {
		run, err := baseline.SolveReform(q.part(ctx, o, i), r, o)
		if err != nil {
			return nil, err
		}
		s.Reforms = append(s.Reforms, run)
	}
	if o.Score && len(q.Reforms) > 0 {
		return s, s.addFixed(ctx, q.Reforms, o)
	}
	return s, nil
}

// SolveBaseline is Baseline, with the warnings that a user should see.
func (q Question) SolveBaseline(ctx context.Context, o Options) (*Run, error) {
	baseline, err := Baseline(ctx, q.Scenario, o)
	if err != nil {
		return nil, err
	}
	baseline.Result.Warnings = append(baseline.Result.Warnings, unusedByRun(q.Scenario)...)
	return baseline, nil
}

// SolveReform is Reform, with those warnings and the parts of a package.
func (r *Run) SolveReform(ctx context.Context, reform *scenario.Reform, o Options) (*Run, error) {
	run, err := r.Reform(ctx, reform, o)
	if err != nil {
		return nil, err
	}
	run.Result.Warnings = append(run.Result.Warnings, unusedByRun(reform.Scenario)...)
	warnIfUnchanged(run.Result)
	if err := run.addParts(ctx, reform, o); err != nil {
		return nil, err
	}
	return run, nil
}

// Runs lists the baseline, then each reform followed by its compensated path if there is one.
func (s *Study) Runs() []*Run {
	runs := []*Run{s.Baseline}
	for _, r := range s.Reforms {
		runs = append(runs, r)
		if r.Compensated != nil {
			runs = append(runs, r.Compensated)
		}
	}
	return runs
}

// Result returns the results of the baseline and the reforms.
func (s *Study) Result() *result.Study {
	out := &result.Study{Baseline: s.Baseline.Result}
	for _, r := range s.Reforms {
		out.Reforms = append(out.Reforms, r.Result)
	}
	return out
}

// Study returns a baseline by itself, or a reform with its baseline.
func (r *Run) Study() *Study {
	if r.Before == nil {
		return &Study{Baseline: r}
	}
	return &Study{Baseline: r.Root(), Reforms: []*Run{r}}
}

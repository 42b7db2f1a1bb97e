// Package overlap solves overlapping-generations economies and their pension reforms, for programs
// that would otherwise call the command overlap run.
//
// Load a Scenario, Solve its baseline, and lay each Reform over that. A Run gives the same numbers
// as the command's result files. Scenarios and reforms are the TOML files that docs/scenarios.md
// describes. Nothing here changes once it is returned, so goroutines may share all of it.
package overlap

import (
	"context"
	"errors"
	"runtime"
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// The kinds of error, for errors.Is.
var (
	// ErrInput is a mistake in a file, a setting or a name. The error's text says where, and what to do.
	ErrInput = errors.New("bad input")
	// ErrNoEquilibrium means that none was found. The error's text says which market or budget stays open.
	ErrNoEquilibrium = errors.New("no equilibrium found")
)

// Scenario is an economy that has been read and checked. Make one with Load.
type Scenario struct{ read *scenario.Scenario }

// Load reads a preset by name, or a TOML file. Each of sets is KEY=VALUE, as for the flag --set.
func Load(nameOrFile string, sets ...string) (*Scenario, error) {
	s, err := scenario.Load(nameOrFile, slices.Clone(sets))
	if err != nil {
		return nil, classify(err)
	}
	return &Scenario{s}, nil
}

// Solve calibrates the scenario and solves its baseline, on up to GOMAXPROCS threads.
func (s *Scenario) Solve(ctx context.Context) (*Run, error) {
	return newRun(study.Baseline(ctx, s.read, options()))
}

// Run is an equilibrium path: a baseline, or a reform of one.
type Run struct{ solved *study.Run }

// Reform solves one of the scenario's reforms by name, or a TOML file. Each of sets is KEY=VALUE,
// and replaces what the reform says of that key. The run r must be a baseline: a reform that comes
// after another names it with the key follows.
func (r *Run) Reform(ctx context.Context, nameOrFile string, sets ...string) (*Run, error) {
	if r.solved.Before != nil {
		return nil, classify(fault.At(fault.Place{}, "Call Reform on the baseline, and name the earlier reform with follows.", "%s is not a baseline", r.solved.Result.Name))
	}
	reform, err := r.solved.Result.Scenario.Reform(nameOrFile, slices.Clone(sets))
	if err != nil {
		return nil, classify(err)
	}
	return newRun(r.solved.Reform(ctx, reform, options()))
}

// Warnings lists what to know before trusting the run, such as a horizon that is too short.
func (r *Run) Warnings() []string {
	return slices.Concat(r.solved.Result.Scenario.Warnings(), r.solved.Result.Warnings)
}

func options() study.Options {
	return study.Options{Threads: runtime.GOMAXPROCS(0), Detail: result.WithWelfare}
}

func newRun(solved *study.Run, err error) (*Run, error) {
	if err != nil {
		return nil, classify(err)
	}
	return &Run{solved}, nil
}

// kindError is an error with its kind, which adds nothing to its text.
type kindError struct {
	error
	kind error
}

func (e kindError) Is(target error) bool { return target == e.kind }

func classify(err error) error {
	if _, ok := errors.AsType[*fault.Input](err); ok {
		return kindError{err, ErrInput}
	}
	if study.NoEquilibrium(err) {
		return kindError{err, ErrNoEquilibrium}
	}
	return err
}

package model

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// Problem is a model with all that solving it asks of the scenario behind it.
type Problem struct {
	Name  string // of the run
	Model *Model
	Fit   Fit // a baseline's

	// A reform replaces the problem Before at the start of period First.
	Before *Problem
	First  calendar.Period
	// Partial returns the model with a share of the reform carried out. It is asked for only where
	// the whole reform cannot be solved at once.
	Partial func(share float64) (*Model, error)

	// Remedies lists what might help, the least change first. None is offered unless it has been seen to solve.
	Remedies func(Diagnosis) []Remedy

	// Annotate adds to a result what only the scenario can say, given the model as it was fitted.
	Annotate func(r *result.Run, fitted *Model) error
}

// Cause is the kind of reason why a problem has no equilibrium.
type Cause int

// The causes.
const (
	Unsolved      Cause = iota // the search gave up; an equilibrium may still exist
	Unstable                   // the closure leaves the economy without a stable path
	Unfinanced                 // all else clears, but an instrument cannot raise enough
	Unbounded                  // a present value is infinite
	Destitute                  // some households can afford no plan
	Miscalibrated              // no parameter meets a target
	Unpriced                   // a sector would export without limit
	Contradictory              // no value satisfies one of a scheme's automatic rules
)

// Diagnosis is what is known of a failure.
type Diagnosis struct {
	Cause  Cause
	Scheme string // whose own instrument is at fault, if any
	Target string // that is missed: its Target.Name
	Sudden bool   // a budget is left open in the first periods, which borrowing might bridge
}

// Remedy is a change to the scenario that may give it an equilibrium.
type Remedy struct {
	Advice string // a sentence that says what to write
	// Gradual says that only the closure rule changes, to the gradual one.
	Gradual bool
	Problem func() (*Problem, error)
}

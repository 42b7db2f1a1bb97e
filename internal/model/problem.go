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

	// Annotate adds to a result what only the scenario can say, given the model as it was fitted.
	Annotate func(r *result.Run, fitted *Model) error
}

package olg

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/internal/model"
)

// Failure is the error that no equilibrium was found. Its text says why, in economic terms, and
// offers only a remedy that has been seen to solve.
type Failure struct {
	diagnosis model.Diagnosis
	detail    string  // sentences: which budget or market, which year, how large the gap
	closest   string  // what was left open at the closest point, if the search gave up
	solved    float64 // the largest share of a reform that did solve
	advice    string

	proven bool    // so that searching further is pointless
	rise   float64 // about the largest of any instrument that the closest point calls for
}

func (f *Failure) Error() string {
	text := "no equilibrium found: " + f.detail
	if f.closest != "" {
		text += " At the closest point reached, " + f.closest + "."
	}
	if f.solved > 0 {
		text += fmt.Sprintf(" %.0f%% of the reform did solve.", math.Floor(100*f.solved))
	}
	if f.advice == "" {
		return text + "\n  No other closure that was tried solves it either."
	}
	return text + "\n  " + f.advice
}

func failure(cause model.Cause, format string, args ...any) *Failure {
	return &Failure{diagnosis: model.Diagnosis{Cause: cause}, detail: fmt.Sprintf(format, args...)}
}

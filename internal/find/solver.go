package find

import (
	"context"

	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/internal/trial"
)

// Solver returns the reform's run at one value of a parameter, with all that a measure reads.
type Solver func(ctx context.Context, value float64, m trial.Measure) (*study.Run, error)

// AskOf is Ask for a caller that lays the parameter over the stated reform itself, as the page does,
// where one slider may move many knots. The search starts at the parameter's Number, within its Range.
func AskOf(stated study.Question, p trial.Parameter, target string, solver Solver) (*Question, error) {
	experiment := &trial.Experiment{Subject: trial.Subject{Reform: stated.Reforms[0].Name}, Stated: stated}
	q := &Question{Experiment: experiment, parameter: p, solver: solver}
	if err := q.readRange(); err != nil {
		return nil, err
	}
	if err := q.readTarget(target); err != nil {
		return nil, err
	}
	return q, nil
}

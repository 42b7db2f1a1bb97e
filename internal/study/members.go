package study

import (
	"context"

	"github.com/overlap/overlap/internal/calibration"
	"github.com/overlap/overlap/internal/olg"
)

// retie solves a baseline that has groups of members again, until their projection stands for the
// hours that households choose in the base year. Each round cuts the gap by a factor of ten or more.
func retie(ctx context.Context, e *calibration.Economy, path *olg.Path, s olg.Settings) (*calibration.Economy, *olg.Path, error) {
	const rounds = 3
	for range rounds {
		next, err := e.Retied(path)
		if next == nil || err != nil {
			return e, path, err
		}
		if path, err = olg.Baseline(ctx, next.Model, next.ModelTargets(), s); err != nil {
			return nil, nil, err
		}
		e = next
	}
	return e, path, nil
}

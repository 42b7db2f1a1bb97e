package study

import (
	"context"
	"fmt"

	"github.com/overlap/overlap/internal/calibration"
	"github.com/overlap/overlap/internal/olg"
)

// solveBaseline solves an economy's baseline. One with groups of members is first solved roughly,
// to learn which hours their projection stands for, and again while those hours are far off.
func solveBaseline(ctx context.Context, e *calibration.Economy, s olg.Settings) (*calibration.Economy, *olg.Path, error) {
	const rough, farOff, rounds = 1e-6, 0.01, 4
	for round := 0; ; round++ {
		settings := s
		if round == 0 && e.ChoosesInsuredHours() {
			settings.Tolerance = max(s.Tolerance, rough)
		}
		path, err := olg.Baseline(ctx, e.Model, e.ModelTargets(), settings)
		if err != nil || !e.ChoosesInsuredHours() {
			return e, path, err
		}
		next, gap, err := e.Retied(path)
		if err != nil || round == rounds || round > 0 && gap <= farOff {
			return e, path, err
		}
		e = next
	}
}

// untied warns where the base year's insured earnings in equilibrium are not the projection's.
func (r *Run) untied() string {
	if r.Members == nil || r.Before != nil {
		return ""
	}
	for s, years := range r.Members.Schemes {
		if solved, projected := r.Path.Books[0].Schemes[s].Insured, years[0].Insured; projected > 0 && (solved > 1.02*projected || solved < 0.98*projected) {
			return fmt.Sprintf("in the base year households have %.0f%% of the insured earnings of the scheme %q. Let households.efficiency follow the members' earnings a head.",
				100*solved/projected, r.Model.Schemes[s].Common().Name)
		}
	}
	return ""
}

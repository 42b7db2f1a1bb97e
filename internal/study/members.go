package study

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/olg"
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
	p := r.Projection()
	if p == nil || r.Before != nil {
		return ""
	}
	for s, scheme := range p.Schemes {
		solved := r.Result.Accounts[0].Schemes[s].Insured
		projected := scheme.Years[0].Insured
		if projected > 0 && (solved > 1.02*projected || solved < 0.98*projected) {
			return fmt.Sprintf("in the base year households have %.0f%% of the insured earnings of the scheme %q. Let households.efficiency follow the members' earnings a head.",
				100*solved/projected, r.Result.Schemes[s].Name)
		}
	}
	return ""
}

// unindexed warns where wages in equilibrium stray from the projection's, and a scheme's pensions
// follow them although its rules say that they should not in full.
func (r *Run) unindexed() string {
	p := r.Projection()
	if p == nil {
		return ""
	}
	periods := r.Result.Accounts
	gap := 0.0
	for _, b := range periods[r.Result.First:] {
		gap = max(gap, math.Abs(b.Wage/b.Unit/(periods[0].Wage/periods[0].Unit)-1))
	}
	for _, scheme := range p.Schemes {
		if gap > 0.01 && scheme.PartlyIndexed {
			return fmt.Sprintf("the wage strays up to %.1f%% from the projection's. The pensions of %q follow that gap in full, whatever its wage_indexation.", 100*gap, scheme.Name)
		}
	}
	return ""
}

// omissions passes on what the projection of a baseline's members warns of.
func (r *Run) omissions() string {
	p := r.Projection()
	if p == nil || r.Before != nil {
		return ""
	}
	return strings.Join(p.Warnings, " ")
}

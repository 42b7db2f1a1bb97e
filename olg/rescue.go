package olg

import (
	"fmt"
	"math"
	"slices"

	"github.com/overlap/overlap/solver"
	"github.com/overlap/overlap/solver/pathsolver"
)

// roughly is the tolerance of a solve that only leads to another.
const roughly = 1e-5

// notable is a rise in a lever that may strain its base.
const notable = 0.05

// persist solves a transition that has no earlier equilibrium to grow from.
func (tr *transition) persist(e *effort, start []float64, tolerance float64) *Failure {
	failure := tr.solve(e.upTo(0.45), start, tolerance)
	if failure != nil && !failure.proven {
		failure = tr.ration(e.upTo(0.75), start, tolerance, failure)
	}
	if failure != nil && !failure.proven && failure.Cause != Unfinanced {
		failure = tr.deform(e.upTo(1), start, tolerance, failure)
	}
	return failure
}

// ration lets a gift cover part of each budget's gap, in proportion to the lever's rise, and then
// withdraws it by degrees. Either the gift ends, at an equilibrium, or it starts to grow again:
// the instrument is then past the top of its Laffer curve.
func (tr *transition) ration(e *effort, start []float64, tolerance float64, failure *Failure) *Failure {
	if failure.strain < notable {
		return failure
	}
	defer func() { tr.leniency = 0 }()
	var least *shortfall
	yield := math.Inf(1) // share of GDP from a further rise of one
	for tr.leniency = excessWorth * max(1, failure.strain/(1.5*notable)); tr.leniency > 0.005; tr.leniency /= 1.7 {
		result := pathsolver.Solve(tr.problem(e), start, 10*roughly)
		if result.Status != solver.Converged {
			break
		}
		start = result.X
		left := tr.largestShortfall()
		if left == nil {
			break
		}
		if left.bounded {
			failure = tr.unfinanced()
			failure.proven = true
			return failure
		}
		if least != nil && left.gap >= least.gap && least.gap > 0 {
			return &Failure{Cause: Unfinanced, proven: true, Detail: fmt.Sprintf(
				"%s cannot close %s, because its base is too small. A rise of %.0f points leaves %s, and one of %.0f points leaves more.",
				least.instrument, tr.budgetName(least.owner), 100*least.rise, tr.describeGap(least), 100*left.rise)}
		}
		if least != nil && left.rise > least.rise {
			yield = (least.gap - left.gap) / (left.rise - least.rise)
		}
		least = left
	}
	tr.leniency = 0
	attempt := tr.solve(e, start, tolerance)
	if attempt == nil || attempt.proven {
		return attempt
	}
	if yield < excessWorth/4 && least.rise > notable && least.gap > notable/10 {
		failure.Cause = Unfinanced
		failure.Detail = fmt.Sprintf(
			"the base of %s seems too small to close %s. A rise of %.0f points leaves %s, and no path was found that leaves less.",
			least.instrument, tr.budgetName(least.owner), 100*least.rise, tr.describeGap(least))
	}
	return failure
}

// strain returns the largest rise of any lever at the last evaluation.
func (tr *transition) strain() float64 {
	largest := 0.0
	for _, s := range tr.steers {
		if !s.carried {
			largest = max(largest, slices.Max(s.values))
		}
	}
	return largest
}

// deform removes the start's residuals in stages.
func (tr *transition) deform(e *effort, start []float64, tolerance float64, failure *Failure) *Failure {
	whole := tr.problem(e)
	initial := make([]float64, (whole.Series+whole.Scalars)*whole.Periods)
	if math.IsNaN(whole.F(initial, start, tolerance)) {
		return failure
	}
	pathsolver.Follow(func(share float64) bool {
		if share == 1 {
			attempt := tr.solve(e, start, tolerance)
			if attempt == nil || attempt.proven {
				failure = attempt
			}
			return attempt == nil || attempt.proven
		}
		part := whole
		part.F = func(f, x []float64, accuracy float64) float64 {
			check := whole.F(f, x, accuracy)
			for i := range f {
				f[i] -= (1 - share) * initial[i]
			}
			return 0 * check
		}
		result := pathsolver.Solve(part, start, 100*roughly)
		if result.Status == solver.Converged {
			start = result.X
		}
		return result.Status == solver.Converged
	}, e.exhausted)
	return failure
}

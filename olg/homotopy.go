package olg

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/olg/internal/government"
	"github.com/overlap/overlap/solver"
	"github.com/overlap/overlap/solver/pathsolver"
)

// roughly is the tolerance of a solve that only leads to another.
const roughly = 1e-5

// notable is a rise in an instrument that may shrink its base.
const notable = 0.05

// persist solves an economy that has no earlier equilibrium to grow from.
func (s *search) persist(start []float64) *Failure {
	s.effort.upTo(0.45)
	failure := s.solve(start, s.economy.Model.Tolerance)
	if failure != nil && !failure.proven {
		s.effort.upTo(0.75)
		failure = s.relaxBudgets(start, failure)
	}
	if failure != nil && !failure.proven && failure.cause != unfinanced {
		s.effort.upTo(1)
		failure = s.shrinkGaps(start, failure)
	}
	return failure
}

// relaxBudgets is a homotopy in budget slack. It lets each budget stay open in proportion to its
// instrument's rise, and then withdraws that slack by degrees. Either the deficit ends, at an
// equilibrium, or it starts to grow again: the instrument is then past the top of its Laffer curve.
func (s *search) relaxBudgets(start []float64, failure *Failure) *Failure {
	if failure.rise < notable {
		return failure
	}
	g := s.economy.Government
	defer func() { g.Slack = 0 }()
	var least *government.Shortfall
	yield := math.Inf(1) // share of GDP from a further rise of one
	for g.Slack = government.TypicalBase * max(1, failure.rise/(1.5*notable)); g.Slack > 0.005; g.Slack /= 1.7 {
		found := pathsolver.Solve(s.problem(), start, 10*roughly)
		if found.Status != solver.Converged {
			break
		}
		start = found.X
		left := g.LargestShortfall()
		if left == nil {
			break
		}
		if left.AtBound {
			failure = s.unfinanced()
			failure.proven = true
			return failure
		}
		if least != nil && left.Deficit >= least.Deficit && least.Deficit > 0 {
			return &Failure{cause: unfinanced, proven: true, detail: fmt.Sprintf(
				"%s cannot close %s, because its base is too small. A rise of %.0f points leaves %s, and one of %.0f points leaves more.",
				least.Path.Instrument.Kind, g.BudgetName(least.Path.Budget), 100*least.Move, s.describeShortfall(least), 100*left.Move)}
		}
		if least != nil && left.Move > least.Move {
			yield = (least.Deficit - left.Deficit) / (left.Move - least.Move)
		}
		least = left
	}
	g.Slack = 0
	attempt := s.solve(start, s.economy.Model.Tolerance)
	if attempt == nil || attempt.proven {
		return attempt
	}
	if yield < government.TypicalBase/4 && least.Move > notable && least.Deficit > notable/10 {
		failure.cause = unfinanced
		failure.detail = fmt.Sprintf(
			"the base of %s seems too small to close %s. A rise of %.0f points leaves %s, and no path was found that leaves less.",
			least.Path.Instrument.Kind, g.BudgetName(least.Path.Budget), 100*least.Move, s.describeShortfall(least))
	}
	return failure
}

// shrinkGaps is Newton's homotopy: it removes the start's gaps in stages.
func (s *search) shrinkGaps(start []float64, failure *Failure) *Failure {
	tolerance := s.economy.Model.Tolerance
	initial := s.gaps()
	if math.IsNaN(s.evaluate(initial, start, tolerance)) {
		return failure
	}
	pathsolver.Follow(func(share float64) bool {
		if share == 1 {
			attempt := s.solve(start, tolerance)
			settled := attempt == nil || attempt.proven
			if settled {
				failure = attempt
			}
			return settled
		}
		part := s.problem()
		part.F = func(f, x []float64, accuracy float64) float64 {
			walras := s.evaluate(f, x, accuracy)
			for i := range f {
				f[i] -= (1 - share) * initial[i]
			}
			return 0 * walras // only whether the economy is defined
		}
		found := pathsolver.Solve(part, start, 100*roughly)
		if found.Status == solver.Converged {
			start = found.X
		}
		return found.Status == solver.Converged
	}, s.effort.exhausted)
	return failure
}

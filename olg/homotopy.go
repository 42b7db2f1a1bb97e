package olg

import (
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
	f := s.solve(start, s.economy.Model.Tolerance)
	if f != nil && !f.proven {
		s.effort.upTo(0.9)
		f = s.relaxBudgets(start, f)
	}
	if f != nil && !f.proven {
		s.effort.upTo(1)
		f = s.shrinkGaps(start, f)
	}
	return f
}

// relaxBudgets is a homotopy in budget slack. It lets each budget stay open in proportion to its
// instrument's rise, and then withdraws that slack by degrees. Either the deficit ends, at an
// equilibrium, or it stops falling: the instrument is then at the top of its Laffer curve.
func (s *search) relaxBudgets(start []float64, f *Failure) *Failure {
	if f.rise < notable {
		return f
	}
	g := s.economy.Government
	defer func() { g.Slack = 0 }()
	var least *government.Shortfall
	solved := government.TypicalBase * max(1, f.rise/(1.5*notable)) * slackRatio
	for ratio := slackRatio; solved/ratio > 0.005 && ratio > 1.02 && !s.effort.exhausted(); {
		g.Slack = solved / ratio
		found := pathsolver.Solve(s.problem(), start, 10*roughly)
		if found.Status != solver.Converged {
			if least == nil {
				break
			}
			ratio = math.Sqrt(ratio)
			continue
		}
		solved = g.Slack
		start = found.X
		left := g.LargestShortfall()
		if left == nil {
			break
		}
		proof := s.pastLimit(least, left)
		if proof != nil {
			return proof
		}
		least = left
	}
	g.Slack = 0
	last := s.solve(start, s.economy.Model.Tolerance)
	if last == nil || last.proven {
		return last
	}
	return f
}

// slackRatio is the factor by which slack shrinks from one stage to the next, unless that fails.
const slackRatio = 1.7

// pastLimit returns the failure of an instrument that has reached its bound or its revenue's peak
// on the way from one shortfall to the next, or nil.
func (s *search) pastLimit(before, after *government.Shortfall) *Failure {
	switch {
	case after.AtBound:
		return s.unfinanced()
	case before == nil || before.Deficit <= 0 || after.Deficit < before.Deficit || after.Move <= before.Move:
		return nil
	}
	return s.cannotClose(before, "Its revenue peaks at about %s, where it leaves %s. At %s it leaves %s%%.",
		level(before), s.describeShortfall(before), level(after), percent(after.Deficit))
}

// shrinkGaps is Newton's homotopy: it removes the start's gaps in stages.
func (s *search) shrinkGaps(start []float64, f *Failure) *Failure {
	tolerance := s.economy.Model.Tolerance
	initial := s.gaps()
	if math.IsNaN(s.evaluate(initial, start, tolerance)) {
		return f
	}
	pathsolver.Follow(func(share float64) bool {
		if share == 1 {
			last := s.solve(start, tolerance)
			settled := last == nil || last.proven
			if settled {
				f = last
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
	return f
}

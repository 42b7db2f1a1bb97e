package olg

import (
	"fmt"
	"math"
	"slices"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/government"
	"github.com/overlap/overlap/solver"
	"github.com/overlap/overlap/solver/pathsolver"
)

// roughly is the tolerance of a solve that only leads to another.
const roughly = 1e-5

// notable is a rise in an instrument that may shrink its base.
const notable = 0.05

// The shares of an effort after which the search at once, and that with budget slack, give up.
const (
	direct  = 0.65
	relaxed = 1
)

// lastResort is the share that continuation has after those.
const lastResort = 0.15

// persist solves an economy that has no earlier equilibrium to grow from.
func (s *search) persist(start []float64, a *adviser) *Failure {
	s.effort.upTo(direct)
	f := s.solve(start, s.economy.Model.Tolerance)
	if f != nil && !a.settles(f) {
		s.effort.upTo(relaxed)
		f = s.relaxBudgets(start, f)
	}
	if f != nil && !f.proven {
		s.effort.upTo(relaxed)
		f = s.shrinkGaps(start, f)
	}
	return f
}

// relaxBudgets raises the instruments by stages, as a proximal point method does. Each stage lets
// a budget stay open in proportion to its instrument's further rise, which keeps it well posed.
// Either the deficit ends, at an equilibrium, or it stops falling: the instrument is then at the
// top of its Laffer curve.
func (s *search) relaxBudgets(start []float64, f *Failure) *Failure {
	const (
		stride    = 0.13  // about the most that an instrument rises in a stage
		nearly    = 0.002 // the deficit, over GDP, from which Newton's method takes over
		mostFails = 6
	)
	if f.rise < notable {
		return f
	}
	g := s.economy.Government
	defer g.Relax(0)
	var before []government.Shortfall
	slack := government.TypicalBase * max(1, f.rise/stride)
	plans := s.economy.Households.Keep()
	allowed := math.Inf(1)          // work for a stage
	least := government.TypicalBase // slack, with which a stage is likely to be stable
	for fails := 0; fails < mostFails && !s.effort.exhausted(); {
		g.Relax(slack)
		begun := s.effort.work
		stage := s.problem()
		stage.Unstable = func(winding int) bool { return winding < 0 } // more slack is the remedy
		stage.Exhausted = func() bool { return s.effort.exhausted() || s.effort.work > begun+allowed }
		found := pathsolver.Solve(stage, start, 30*roughly)
		if found.Status != solver.Converged {
			s.economy.Households.Revert(plans)
			least = 1.5 * slack
			slack *= 2.5
			fails++
			continue
		}
		start = found.X
		plans = s.economy.Households.Keep()
		allowed = 2 * (s.effort.work - begun)
		left := g.LargestShortfall()
		if left == nil || math.Abs(left.Deficit) < nearly {
			break
		}
		proof := s.pastLimit(before, left)
		if proof != nil {
			return proof
		}
		before = g.Shortfalls()
		if f.diagnosis.Cause == model.Unsolved {
			f.detail = s.noPath(left.Path)
		}
		f.closest = fmt.Sprintf("with %s at %s, all else clears and there is still %s", left.Path.Instrument.Kind, level(left), s.describeShortfall(left))
		g.Anchor()
		slack = max(slack/2, least, 2*math.Abs(left.Deficit)/stride)
	}
	g.Relax(0)
	if s.effort.exhausted() {
		return f
	}
	last := s.solve(start, s.economy.Model.Tolerance)
	if last == nil || last.proven {
		return last
	}
	return f
}

// pastLimit returns the failure of an instrument that has reached its bound or its revenue's peak,
// or nil. It compares the large shortfalls with those of the stage before.
func (s *search) pastLimit(before []government.Shortfall, largest *government.Shortfall) *Failure {
	if largest.AtBound {
		return s.unfinanced()
	}
	for _, now := range s.economy.Government.Shortfalls() {
		i := slices.IndexFunc(before, func(was government.Shortfall) bool { return was.Path == now.Path && was.Period == now.Period })
		if i < 0 || before[i].Deficit < math.Abs(largest.Deficit)/2 || now.Deficit < before[i].Deficit {
			continue
		}
		was := &before[i]
		return s.cannotClose(was, "Its revenue peaks at about %s, where it leaves %s. At %s it leaves %s%%.",
			level(was), s.describeShortfall(was), level(&now), percent(now.Deficit))
	}
	return nil
}

// shrinkGaps is Newton's homotopy: it removes the start's gaps in stages.
func (s *search) shrinkGaps(start []float64, f *Failure) *Failure {
	tolerance := s.economy.Model.Tolerance
	initial := s.gaps()
	if s.effort.exhausted() || math.IsNaN(s.evaluate(initial, start, tolerance)) {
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
		wrap(&part, func(whole pathsolver.Function, f, x []float64, accuracy float64) float64 {
			walras := whole(f, x, accuracy)
			for i := range f {
				f[i] -= (1 - share) * initial[i]
			}
			return 0 * walras // only whether the economy is defined
		})
		found := pathsolver.Solve(part, start, 100*roughly)
		if found.Status == solver.Converged {
			start = found.X
		}
		return found.Status == solver.Converged
	}, s.effort.exhausted)
	return f
}

package olg

import (
	"fmt"
	"math"
	"slices"

	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/government"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/solver"
)

const (
	notable    = 0.05 // a rise in an instrument that may shrink its base
	stride     = 0.13 // about the most that an instrument rises in a stage
	cutStride  = 1.2  // the same for a cut in pensions, which stops at its bound
	finerShare = 0.3  // of the effort, for the finer stages
	mostFails  = 6    // stages
)

// stages raises the instruments little by little, as a proximal point method does. Each stage lets
// a budget stay open in proportion to its instrument's further rise, which keeps it well posed.
// Either the deficit ends, at an equilibrium, or it stops falling: the instrument is then at the
// top of its Laffer curve.
type stages struct {
	*search
	// Of the last stage that solved:
	reached []float64
	plans   []household.Solution
	left    []government.Shortfall

	slack   float64
	least   float64 // slack, with which a stage is likely to be stable
	allowed float64 // work for a stage
	end     float64 // the share of the effort after which none is tried, once one has solved
	fails   int
}

// relaxBudgets solves by stages an economy on which a search has failed. Newton's method takes over once
// the deficits are small. If that fails too the peak is close, and finer stages look for it.
func (s *search) relaxBudgets(start []float64, f *Failure) *Failure {
	if f.rise < notable {
		return f
	}
	g := s.economy.Government
	defer g.Relax(0)
	if s.economy.Time.First > 0 && !math.IsNaN(s.evaluate(s.gaps(), start, roughly)) {
		g.Anchor() // at the moves before the reform
	}
	s.effort.upTo(min(max(relaxed, s.effort.share()+oneRemedy), advancing))
	all := &stages{
		search: s, reached: start, plans: s.economy.Households.Keep(),
		slack: government.TypicalBase * max(1, f.rise/stride), least: government.TypicalBase, allowed: math.Inf(1), end: advancing,
	}
	for _, round := range []struct{ deficit, tolerance float64 }{{2e-3, 3e-4}, {1e-4, 1e-6}} {
		proof := all.advance(round.deficit, round.tolerance, f)
		if proof != nil {
			proof.diagnosis.Target = f.diagnosis.Target
			return proof
		}
		if s.effort.exhausted() {
			break
		}
		g.Relax(0)
		last := s.solve(all.reached, s.economy.Model.Tolerance)
		if last == nil || last.proven && last.diagnosis.Cause != model.Unstable {
			return last
		}
		if all.fails == mostFails {
			break
		}
		s.economy.Households.Revert(all.plans)
		all.end = min(all.end, s.effort.share()+finerShare)
		s.effort.upTo(all.end)
		f.proven = true // no other way comes closer
	}
	return f
}

// advance solves stages to a tolerance until no deficit is above a share of GDP, and notes in f how
// far it came. It returns the failure of an instrument that can do no more, or nil.
func (s *stages) advance(deficit, tolerance float64, f *Failure) *Failure {
	g := s.economy.Government
	s.allowed *= 2 // a finer tolerance takes more steps
	s.left = nil   // they were less accurate
	for s.fails < mostFails && !s.effort.exhausted() {
		if !s.solveStage(tolerance) {
			continue
		}
		largest := g.LargestShortfall()
		if largest == nil {
			return nil
		}
		small := math.Abs(largest.Deficit) < deficit || overshoots(s.left, largest)
		if !small {
			proof := s.pastLimit(s.left, largest)
			if proof != nil {
				return proof
			}
			s.note(largest, f)
		}
		s.left = g.Shortfalls()
		g.Anchor()
		s.slack = max(s.slack/2, s.least, 2*math.Abs(largest.Deficit)/stride)
		if largest.Path.Instrument.Kind == closure.Benefits && s.fails == 0 { // a cut has a small base, and a long way to its bound
			s.slack = 2 * math.Abs(largest.Deficit) / cutStride
		}
		if small {
			return nil
		}
	}
	return nil
}

// earlier returns the shortfall that the same budget had in the same period, or nil.
func earlier(before []government.Shortfall, now *government.Shortfall) *government.Shortfall {
	i := slices.IndexFunc(before, func(was government.Shortfall) bool { return was.Path == now.Path && was.Period == now.Period })
	if i < 0 {
		return nil
	}
	return &before[i]
}

// overshoots reports whether the largest deficit has become a surplus, so that an equilibrium lies between two stages.
func overshoots(before []government.Shortfall, largest *government.Shortfall) bool {
	was := earlier(before, largest)
	return was != nil && was.Deficit > 0 && largest.Deficit < 0 && !largest.AtBound
}

// solveStage reports whether it could. If not, the next try has more slack.
func (s *stages) solveStage(tolerance float64) bool {
	households := s.economy.Households
	s.economy.Government.Relax(s.slack)
	begun := s.effort.work
	stage := s.problem()
	stage.Unstable = func(winding int) bool { return winding < 0 }
	stage.Exhausted = func() bool { return s.effort.exhausted() || s.effort.work > begun+s.allowed }
	found := s.solveFromSample(stage, s.reached, tolerance)
	if found.Status != solver.Converged {
		households.Revert(s.plans)
		s.least = 1.5 * s.slack
		s.slack *= 2.5
		s.fails++
		return false
	}
	s.reached = found.X
	s.plans = households.Keep()
	s.allowed = 2 * (s.effort.work - begun)
	s.effort.upTo(s.end)
	return true
}

// note makes a stage's largest shortfall the closest point of a failure.
func (s *stages) note(left *government.Shortfall, f *Failure) {
	if left.Deficit < 0 { // the stage has only overshot
		return
	}
	if f.diagnosis.Cause == model.Unsolved || f.diagnosis.Cause == model.Miscalibrated { // the stage has met the targets
		f.detail = s.noPath(left.Path)
	}
	f.closest = fmt.Sprintf("with %s at %s, all else clears and there is still %s", left.Path.Instrument.Kind, level(left), s.describeShortfall(left))
}

// pastLimit returns the failure of an instrument that has reached its bound or its revenue's peak,
// or nil. It compares the large shortfalls with those of the stage before.
func (s *search) pastLimit(before []government.Shortfall, largest *government.Shortfall) *Failure {
	if largest.AtBound {
		return s.unfinanced()
	}
	for _, now := range s.economy.Government.Shortfalls() {
		was := earlier(before, &now)
		if was == nil || was.Deficit < math.Abs(largest.Deficit)/2 || now.Deficit < was.Deficit {
			continue
		}
		beyond := "At " + level(&now)
		if level(&now) == level(was) {
			beyond = "A little higher"
		}
		return s.cannotClose(was, "Its revenue peaks at about %s, where it leaves %s. %s it leaves %s%%.",
			level(was), s.describeShortfall(was), beyond, percent(now.Deficit))
	}
	return nil
}

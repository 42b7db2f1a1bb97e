package olg

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/unknown"
	"github.com/overlap/overlap/solver"
	"github.com/overlap/overlap/solver/pathsolver"
)

// search is an economy's unknowns and conditions as the vectors that a solver takes: the series
// first, and then the scalars.
type search struct {
	economy  *economy.Economy
	unknowns []*unknown.Unknown
	series   int // how many of them are
	periods  int
	effort   *effort
	firstGap float64              // see report
	known    *pathsolver.Jacobian // of an economy much like it, or nil

	// sound is a copy of the plans at some point of a long search. Wild steps can leave plans from which households find no other.
	sound []household.Solution
	lost  float64 // the share of its effort that an approach has spent in vain

	// Of the last solve:
	residual float64
	winding  int
	jacobian *pathsolver.Jacobian
}

func newSearch(e *economy.Economy, effort *effort) *search {
	scalars := slices.DeleteFunc(e.Unknowns(), func(u *unknown.Unknown) bool { return !u.Scalar })
	series := slices.DeleteFunc(e.Unknowns(), func(u *unknown.Unknown) bool { return u.Scalar })
	return &search{economy: e, unknowns: slices.Concat(series, scalars), series: len(series), periods: int(e.Time.End - e.Time.First), effort: effort}
}

// point returns the unknowns' values.
func (s *search) point() (x []float64) {
	for _, u := range s.unknowns {
		x = append(x, u.Values...)
	}
	return x
}

// gaps returns room for every condition in every period.
func (s *search) gaps() []float64 { return make([]float64, len(s.unknowns)*s.periods) }

// evaluate writes the gaps at x, and returns what Economy.Evaluate does.
func (s *search) evaluate(f, x []float64, accuracy float64) float64 {
	walras := s.through(s.economy.Evaluate, f, x, accuracy)
	s.report(f)
	return walras
}

// estimate is the same for Economy.Estimate.
func (s *search) estimate(f, x []float64, accuracy float64) float64 {
	return s.through(s.economy.Estimate, f, x, accuracy)
}

func (s *search) through(equations func(accuracy float64) float64, f, x []float64, accuracy float64) float64 {
	if s.effort.ctx.Err() != nil {
		return math.NaN()
	}
	for _, u := range s.unknowns {
		x = x[copy(u.Values, x):]
	}
	walras := equations(accuracy)
	for _, u := range s.unknowns {
		f = f[copy(f, u.Gaps):]
	}
	s.effort.spend(s.economy.Households.TakeEffort(), s.periods)
	return walras
}

func (s *search) problem() pathsolver.Problem {
	problem := pathsolver.Problem{
		Periods: s.periods, Series: s.series, Scalars: len(s.unknowns) - s.series, Reach: int(s.economy.Time.AgeGroups),
		F: s.evaluate, Exhausted: s.effort.exhausted,
	}
	for v, u := range s.unknowns[:s.series] {
		for _, i := range u.Idle {
			problem.Idle = append(problem.Idle, pathsolver.Idle{Unknown: v*s.periods + i, Slope: u.IdleSlope})
		}
	}
	if s.economy.Households.SampleStride() > 1 || s.economy.Pensions.Switches() {
		problem.Estimate = s.estimate
	}
	return problem
}

// wrap puts a problem's equations, and their estimate, inside others.
func wrap(p *pathsolver.Problem, outer func(inner pathsolver.Function, f, x []float64, accuracy float64) float64) {
	for _, function := range []*pathsolver.Function{&p.F, &p.Estimate} {
		inner := *function
		if inner != nil {
			*function = func(f, x []float64, accuracy float64) float64 { return outer(inner, f, x, accuracy) }
		}
	}
}

// solve leaves the economy at its equilibrium, or says why it could not.
func (s *search) solve(start []float64, tolerance float64) *Failure {
	found := s.find(start, tolerance)
	if found.Status != solver.Converged {
		return s.diagnose(found.X, start)
	}
	return s.flaw()
}

// find runs the solver, and notes how it ended.
func (s *search) find(start []float64, tolerance float64) pathsolver.Result {
	found := pathsolver.Solve(s.impatient(tolerance), start, tolerance)
	if found.Status != solver.Converged && found.Winding > 0 && s.mayReturnDebt() {
		found = s.returnDebt(start, tolerance, found)
	}
	s.residual = found.Residual
	s.winding = found.Winding
	s.jacobian = found.Jacobian
	return found
}

// flaw says why a point at which all conditions hold is no equilibrium, or returns nil.
func (s *search) flaw() *Failure {
	f := cmp.Or(s.unbounded(), s.unfinanced())
	if f != nil {
		f.proven = true
	}
	return f
}

// usual is the number of passes that a whole search takes, as a rule.
const usual = 20

// impatient returns the problem with limits that follow its progress. While its gaps keep halving,
// it may go beyond its effort. Otherwise it stops early if they are wide, if it has no stable path,
// or if it stands still with an instrument so high that the top of its Laffer curve may be the cause.
func (s *search) impatient(tolerance float64) pathsolver.Problem {
	const (
		wide   = 0.03 // of GDP
		much   = 0.2  // of the effort
		lately = 5    // passes
	)
	begun := s.effort.share() - s.lost
	first := s.effort.passes
	least := math.Inf(1)
	mark := math.Inf(1) // the gap when it last halved
	halved := math.Inf(-1)
	problem := s.problem()
	problem.Known = s.known
	problem.F = func(f, x []float64, accuracy float64) float64 {
		walras := s.evaluate(f, x, accuracy)
		if !math.IsNaN(walras) {
			least = min(least, floats.Norm(f[:s.series*s.periods], math.Inf(1)))
		}
		s.guardPlans(!math.IsNaN(walras), s.effort.passes > first+usual || s.effort.cheap)
		if least < mark/2 {
			mark = least
			halved = s.effort.passes
		}
		return walras
	}
	idle := func() bool { return s.effort.passes > halved+lately || s.effort.overdrawn() }
	long := func() bool { return s.effort.share() > begun+much }
	nearPeak := func() bool { return s.effort.passes > halved+usual && s.economy.Government.LargestMove() > notable }
	problem.Exhausted = func() bool { return idle() && (s.effort.exhausted() || long() && (least > wide || nearPeak())) }
	problem.Unstable = func(winding int) bool { return (winding < 0 || s.mayReturnDebt()) && idle() && long() }
	if tolerance == s.economy.Model.Tolerance {
		problem.Overdrawn = s.effort.overdrawn
	}
	return problem
}

// guardPlans keeps the plans of the first point that is defined and worth a copy, and goes back to them after any at which a household is stuck.
func (s *search) guardPlans(defined, worthACopy bool) {
	households := s.economy.Households
	switch {
	case s.sound == nil && defined && worthACopy:
		s.sound = households.Keep()
	case !defined && households.Stuck != nil:
		s.restorePlans()
	}
}

// restorePlans goes back to those plans, if any are kept.
func (s *search) restorePlans() {
	if s.sound != nil {
		s.economy.Households.Revert(s.sound)
	}
}

// mayReturnDebt reports whether returnDebt has something to try.
func (s *search) mayReturnDebt() bool {
	return s.economy.Government.Rule() == closure.Smooth && !s.economy.Government.ReturnsDebt
}

// returnDebt tries the smooth rule's other terminal condition, where debt is stable by itself. That
// happens in a closed economy whose public assets lower the interest that they earn.
func (s *search) returnDebt(start []float64, tolerance float64, failed pathsolver.Result) pathsolver.Result {
	g := s.economy.Government
	g.ReturnsDebt = true
	found := pathsolver.Solve(s.impatient(tolerance), start, tolerance)
	if found.Status == solver.Converged {
		return found
	}
	g.ReturnsDebt = false
	return failed
}

// solveRoughly only finds out whether there is an equilibrium, and not why there is none.
func (s *search) solveRoughly(start []float64) *Failure {
	if s.find(start, max(s.economy.Model.Tolerance, roughly/10)).Status != solver.Converged {
		return &Failure{}
	}
	return s.flaw()
}

// approach solves roughly with the fitted parameters, which are the last unknowns, left alone. A
// closed economy's path lies far from its stationary start, where their effects would mislead.
func (s *search) approach(start []float64, fitted int) []float64 {
	free := len(start) - fitted
	all := s.gaps()
	part := s.problem()
	part.Unstable = func(winding int) bool { return winding < 0 && s.effort.share() > 0.2 }
	part.Scalars -= fitted
	wrap(&part, func(whole pathsolver.Function, f, x []float64, accuracy float64) float64 {
		walras := whole(all, slices.Concat(x, start[free:]), accuracy)
		copy(f, all)
		s.guardPlans(!math.IsNaN(walras), s.effort.passes > usual)
		return 0 * walras // only whether the economy is defined
	})
	defer s.effort.upTo(s.effort.limit / s.effort.total)
	s.effort.upTo(s.effort.share() + 0.3)
	found := pathsolver.Solve(part, start[:free], 0.01)
	if found.Residual > notable {
		s.lost = s.effort.share()
		s.restorePlans()
	}
	return slices.Concat(found.X, start[free:])
}

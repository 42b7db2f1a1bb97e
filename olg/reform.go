package olg

import (
	"context"
	"errors"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/welfare"
	"github.com/overlap/overlap/solver/pathsolver"
)

// Reform solves a surprise from the state that e has reached by then. The model must be a reform
// of e's own. If there is no equilibrium, the error is a *Failure.
func (e *Equilibrium) Reform(ctx context.Context, m *Model, o Options) (*Equilibrium, error) {
	p := m.problem
	if p.Before != e.problem || e.path.Economy.Authority != nil {
		return nil, errors.New("the model is not a reform of the one that this equilibrium solves")
	}
	if e.coarse != nil {
		return e.reformOnGrids(ctx, p, o)
	}
	surprise := e.path.Economy.SurpriseAt(p.First)
	s := e.solveNear(ctx, surprise, p, o)
	if s != nil {
		return e.concludeNear(ctx, s, p, o.Near[0])
	}
	spent := newEffort(ctx, p.Model, p.First)
	a := newAdviser(p, spent, func(variant *model.Problem, trial *effort) bool {
		other := newSearch(surprise.Economy(variant.Model, e.path.Economy, o.threads()), trial)
		return other.solveRoughly(other.point()) == nil
	})
	s, f := e.solveReform(surprise, p, spent, a, o)
	if f != nil {
		a.advise(f)
	}
	return conclude(ctx, s, f, p, e)
}

// solveReform solves a reform at once if it can, then with budget slack, and then by continuation,
// in which the reform is grown from nothing.
func (e *Equilibrium) solveReform(surprise economy.Surprise, p *model.Problem, spent *effort, a *adviser, o Options) (*search, *Failure) {
	tolerance := p.Model.Tolerance
	whole := newSearch(surprise.Economy(p.Model, e.path.Economy, o.threads()), spent)
	start := whole.point()
	spent.upTo(direct)
	f := whole.solve(start, tolerance)
	if f != nil && !a.settles(f) {
		f = whole.relaxBudgets(start, f)
	}
	if f == nil || f.proven {
		return whole, f
	}

	latest := newSearch(e.path.Economy, spent)
	unstable := false // even a small part of the reform has no stable path
	goOn := func() { spent.upTo(min(max(relaxed, spent.share()+lastResort), advancing)) }
	goOn()
	f.solved = pathsolver.Follow(func(share float64) bool {
		part := p.Model
		accepted := tolerance
		if share < 1 {
			var err error
			part, err = p.Partial(share)
			if err != nil {
				return false
			}
			accepted = max(tolerance, roughly)
		}
		s := newSearch(surprise.Economy(part, latest.economy, o.threads()), spent)
		if s.solve(s.point(), accepted) != nil {
			unstable = s.winding < 0 && latest.economy == e.path.Economy && share <= 0.25
			return false
		}
		latest = s
		goOn()
		return true
	}, func() bool { return unstable || spent.exhausted() })
	if f.solved == 1 {
		return latest, nil
	}
	return whole, f
}

// Compensate solves a reform again with Auerbach and Kotlikoff's redistribution authority. Its
// lump sums return today's adults to the utility that they had before, and give all later cohorts
// one common gain, which is the reform's gain in efficiency.
func (e *Equilibrium) Compensate(ctx context.Context, o Options) (*Equilibrium, error) {
	if e.before == nil {
		return nil, errors.New("a baseline has nothing to compensate for")
	}
	if e.coarse != nil {
		return e.compensateOnGrids(ctx, o)
	}
	before := e.before.path.Economy
	compensate := func(reform *economy.Economy, spent *effort) *search {
		return newSearch(reform.Compensated(before, welfare.Claims(reform, e.path.Standard), o.threads()), spent)
	}
	p := e.problem
	spent := newEffort(ctx, p.Model, p.First)
	a := newAdviser(p, spent, func(variant *model.Problem, trial *effort) bool {
		reform := newSearch(before.SurpriseAt(p.First).Economy(variant.Model, before, o.threads()), trial)
		if reform.solveRoughly(reform.point()) != nil {
			return false
		}
		other := compensate(reform.economy, trial)
		return other.solveRoughly(other.point()) == nil
	})
	s := compensate(e.path.Economy, spent)
	f := s.persist(s.point(), a)
	if f != nil && f.diagnosis.Cause != model.Unbounded {
		a.advise(f)
	}
	if f != nil && f.advice == "" {
		f.advice = "It solves without compensation."
	}
	return conclude(ctx, s, f, p, e.before)
}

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
	surprise := e.path.Economy.SurpriseAt(p.First)
	s := e.solveNear(ctx, surprise, p, o)
	if s != nil {
		return conclude(ctx, s, nil, p, e)
	}
	s, f := e.solveReform(surprise, p, newEffort(ctx, p.Model, p.First), o)
	if f != nil {
		f.advise(ctx, p, func(variant *model.Problem, spent *effort) bool {
			other := newSearch(surprise.Economy(variant.Model, e.path.Economy, o.threads()), spent)
			return other.solveRoughly(other.point()) == nil
		})
	}
	return conclude(ctx, s, f, p, e)
}

// solveNear solves a reform from the options' neighbour, or returns nil. Its effort is apart, so
// that a failure is the same with a neighbour as without.
func (e *Equilibrium) solveNear(ctx context.Context, surprise economy.Surprise, p *model.Problem, o Options) *search {
	near := o.Near
	if near == nil || near.baseline() != e.baseline() || !near.path.Economy.Resembles(p.Model, p.First) {
		return nil
	}
	start := surprise.EconomyNear(p.Model, near.path.Economy, o.threads())
	if start == nil {
		return nil
	}
	s := newSearch(start, newEffort(ctx, p.Model, p.First).fresh(0.15))
	s.known = near.jacobian
	if s.solve(s.point(), p.Model.Tolerance) != nil {
		return nil
	}
	return s
}

// solveReform solves a reform at once if it can, then with budget slack, and then by continuation,
// in which the reform is grown from nothing.
func (e *Equilibrium) solveReform(surprise economy.Surprise, p *model.Problem, spent *effort, o Options) (*search, *Failure) {
	tolerance := p.Model.Tolerance
	whole := newSearch(surprise.Economy(p.Model, e.path.Economy, o.threads()), spent)
	start := whole.point()
	spent.upTo(0.35)
	f := whole.solve(start, tolerance)
	if f != nil && !f.proven {
		spent.upTo(0.8)
		f = whole.relaxBudgets(start, f)
	}
	if f == nil || f.proven {
		return whole, f
	}

	latest := newSearch(e.path.Economy, spent)
	unstable := false // even a small part of the reform has no stable path
	spent.upTo(1)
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
	before := e.before.path.Economy
	compensate := func(reform *economy.Economy, spent *effort) *search {
		return newSearch(reform.Compensated(before, welfare.Claims(reform, e.path.Standard), o.threads()), spent)
	}
	p := e.problem
	s := compensate(e.path.Economy, newEffort(ctx, p.Model, p.First))
	f := s.persist(s.point())
	if f == nil {
		return conclude(ctx, s, nil, p, e.before)
	}
	f.advice = "It solves without compensation."
	if f.diagnosis.Cause != model.Unbounded {
		surprise := before.SurpriseAt(p.First)
		f.advise(ctx, p, func(variant *model.Problem, spent *effort) bool {
			reform := newSearch(surprise.Economy(variant.Model, before, o.threads()), spent)
			if reform.solveRoughly(reform.point()) != nil {
				return false
			}
			other := compensate(reform.economy, spent)
			return other.solveRoughly(other.point()) == nil
		})
	}
	return conclude(ctx, s, f, p, e.before)
}

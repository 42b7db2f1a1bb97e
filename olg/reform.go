package olg

import (
	"context"
	"errors"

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
	effort := newEffort(ctx, p.Model, p.First)
	tolerance := p.Model.Tolerance

	whole := newSearch(surprise.Economy(p.Model, e.path.Economy, o.threads()), effort)
	start := whole.point()
	effort.upTo(0.3)
	failure := whole.solve(start, tolerance)
	if failure != nil && !failure.proven {
		effort.upTo(0.55)
		failure = whole.relaxBudgets(start, failure)
	}
	if failure == nil {
		return conclude(ctx, whole, nil, p, e)
	}

	// Continuation: the reform is grown from nothing.
	latest := newSearch(e.path.Economy, effort)
	effort.upTo(1)
	failure.reform = true
	failure.solved = pathsolver.Follow(func(share float64) bool {
		part := p.Model
		accepted := tolerance
		if share < 1 {
			var err error
			part, err = p.Partial(share)
			if err != nil {
				return false
			}
			accepted = max(tolerance, roughly)
		} else if failure.proven {
			return false
		}
		s := newSearch(surprise.Economy(part, latest.economy, o.threads()), effort)
		if s.solve(s.point(), accepted) != nil {
			return false
		}
		latest = s
		return true
	}, effort.exhausted)
	if failure.solved == 1 {
		failure = nil
	}
	return conclude(ctx, latest, failure, p, e)
}

// Compensate solves a reform again with Auerbach and Kotlikoff's redistribution authority. Its
// lump sums return today's adults to the utility that they had before, and give all later cohorts
// one common gain, which is the reform's gain in efficiency.
func (e *Equilibrium) Compensate(ctx context.Context, o Options) (*Equilibrium, error) {
	if e.before == nil {
		return nil, errors.New("a baseline has nothing to compensate for")
	}
	reform := e.path.Economy
	before := e.before.path.Economy
	compensated := reform.Compensated(before, welfare.Claims(reform, before), o.threads())
	s := newSearch(compensated, newEffort(ctx, reform.Model, reform.Time.First))
	return conclude(ctx, s, s.persist(s.point()), e.problem, e.before)
}

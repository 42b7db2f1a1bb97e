package olg

import (
	"context"
	"errors"
	"math"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/solver"
)

// Solve solves a baseline from its base year, with one parameter fitted to each of its targets. If
// there is no equilibrium, the error is a *Failure.
func Solve(ctx context.Context, m *Model, o Options) (*Equilibrium, error) {
	p := m.problem
	if p.Before != nil {
		return nil, errors.New("the model is a reform: solve it with the method Reform of the equilibrium before it")
	}
	stationary := newSearch(economy.NewStationary(p.Model, p.Fit.Targets(true)), newEffort(ctx, p.Model, 0))
	failure := stationary.settle(p.Fit)
	if failure != nil {
		return conclude(ctx, stationary, failure, p, nil)
	}
	targets := p.Fit.Targets(false)
	s := newSearch(economy.NewBaseline(stationary.economy, targets, o.threads()), newEffort(ctx, p.Model, 0))
	start := s.point()
	if !p.Model.World.Open && len(targets) > 0 {
		start = s.approach(start, len(targets))
	}
	return conclude(ctx, s, s.persist(start), p, nil)
}

// settle solves a stationary economy, from several guesses of the interest rate if need be.
func (s *search) settle(fit model.Fit) (failure *Failure) {
	e := s.economy
	stated := e.Model.Parameters
	tolerance := e.Model.Tolerance
	accuracy := max(5e-14, tolerance/1000)
	s.effort.upTo(0.3)
	problem := solver.Problem{F: func(f, x []float64) {
		if s.effort.exhausted() || math.IsNaN(s.evaluate(f, x, accuracy)) {
			f[0] = math.NaN()
		}
	}}
	var best solver.Result
	for _, interest := range e.LikelyInterest(fit) {
		if s.effort.exhausted() {
			break
		}
		e.Model.Parameters = stated
		e.Guess(interest, fit)
		found, err := solver.Solve(problem, s.point(), solver.Settings{Tolerance: tolerance / 20, MaxEvaluations: 1500})
		if err != nil {
			continue
		}
		if best.X == nil || found.Residual < best.Residual {
			best = found
		}
		if found.Residual <= tolerance {
			s.evaluate(s.gaps(), found.X, accuracy)
			failure = s.unfinanced()
			if failure == nil {
				return nil
			}
		}
	}
	if failure == nil {
		failure = s.diagnose(best.X)
	}
	return failure
}

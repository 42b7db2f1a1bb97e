package olg

import (
	"context"
	"errors"
	"math"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/solver"
	"github.com/overlap/overlap/solver/pathsolver"
)

// Solve solves a baseline from its base year, with one parameter fitted to each of its targets. If
// there is no equilibrium, the error is a *Failure.
func Solve(ctx context.Context, m *Model, o Options) (*Equilibrium, error) {
	p := m.problem
	if p.Before != nil {
		return nil, errors.New("the model is a reform: solve it with the method Reform of the equilibrium before it")
	}
	if needsGrids(p) {
		return solveOnGrids(ctx, p, o)
	}
	spent := newEffort(ctx, p.Model, 0)
	a := newAdviser(p, spent, func(variant *model.Problem, e *effort) bool {
		_, failed := solveBaseline(variant, e, o, (*search).solveRoughly)
		return failed == nil
	})
	s, f := solveBaseline(p, spent, o, func(s *search, start []float64) *Failure { return s.persist(start, a) })
	if f != nil {
		a.advise(f)
	} else if !p.Model.World.Open {
		s.leaveMargin()
	}
	return conclude(ctx, s, f, p, nil)
}

// solveBaseline solves the stationary economy, and then by some method the path that starts from it.
func solveBaseline(p *model.Problem, e *effort, o Options, method func(*search, []float64) *Failure) (*search, *Failure) {
	stationary := newSearch(economy.NewStationary(p.Model, p.Fit.Targets(true)), e.fresh(0.3))
	f := stationary.settle(p.Fit)
	if f == nil {
		f = stationary.placeGrid()
	}
	e.work += stationary.effort.work
	if f != nil {
		return stationary, f
	}
	targets := p.Fit.Targets(false)
	s := newSearch(economy.NewBaseline(stationary.economy, targets, o.threads()), e)
	start := s.point()
	if !p.Model.World.Open && len(targets) > 0 {
		start = s.approach(start, len(targets))
	}
	return s, method(s, start)
}

// leaveMargin takes a closed economy's solved baseline to half its tolerance, if it can. A reform
// inherits the gap in the asset market with interest, as an error in Walras's law that it cannot remove.
func (s *search) leaveMargin() {
	tolerance := s.economy.Model.Tolerance
	if s.residual <= tolerance/2 {
		return
	}
	solved := s.point()
	problem := s.problem()
	problem.Known = s.jacobian
	limit := s.effort.passes + 8
	problem.Exhausted = func() bool { return s.effort.passes > limit || s.effort.ctx.Err() != nil }
	found := pathsolver.Solve(problem, solved, tolerance/2)
	if found.Status == solver.Converged {
		s.residual = found.Residual
		return
	}
	s.evaluate(s.gaps(), solved, tolerance/100)
}

// settle solves a stationary economy, from several guesses of the interest rate if need be.
func (s *search) settle(fit model.Fit) (f *Failure) {
	e := s.economy
	stated := e.Model.Parameters
	tolerance := e.Model.Tolerance
	accuracy := max(5e-14, tolerance/1000)
	problem := solver.Problem{F: func(gaps, x []float64) {
		if s.effort.exhausted() || math.IsNaN(s.evaluate(gaps, x, accuracy)) {
			gaps[0] = math.NaN()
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
			f = s.unfinanced()
			if f == nil {
				return nil
			}
		}
	}
	if f != nil {
		return f
	}
	stuck := e.Households.Stuck
	if stuck != nil && stuck.Destitute && e.Model.Households.Risk != nil { // the search ended where the worst paid cannot live
		return s.destitute(stuck)
	}
	return s.diagnose(best.X, make([]float64, len(s.point())))
}

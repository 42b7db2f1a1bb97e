package olg

import (
	"context"
	"math"

	"cmp"

	"slices"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/progress"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/welfare"
	"github.com/overlap/overlap/solver"
)

// Under earnings risk every equilibrium is found twice: roughly on a coarse grid, as any other is, and then from that path
// and its Jacobian on a grid that is twice as fine. The difference between the two gives the error of the grid.

const (
	coarseTolerance = 1e-6
	coarseShare     = 0.3 // of the work
	mostWidenings   = 4
)

// needsGrids reports whether a problem has earnings risk, and has not been given its coarse grid.
func needsGrids(p *model.Problem) bool {
	return p.Model.Households.Risk != nil && p.Model.Grid.Fineness == 0
}

// onGrid returns a model with the nodes of a grid, as fine as a share of the stated accuracy.
func onGrid(m *model.Model, grid model.RiskGrid, share float64) *model.Model {
	placed := *m
	placed.Grid = grid
	placed.Grid.Fineness = share * m.Households.Risk.Accuracy
	if share < 1 {
		placed.Tolerance = max(m.Tolerance, coarseTolerance)
	}
	return &placed
}

// coarsely returns a problem, and any remedy for it, on the coarse grid of the equilibrium before it, which may be nil.
func coarsely(p *model.Problem, before *Equilibrium) *model.Problem {
	coarse := *p
	var grid model.RiskGrid
	if before != nil {
		grid = before.path.Economy.Model.Grid
		coarse.Before = before.problem
	}
	coarse.Model = onGrid(p.Model, grid, 0.5)
	coarse.Remedies = func(d model.Diagnosis) []model.Remedy {
		remedies := p.Remedies(d)
		for i, remedy := range remedies {
			remedies[i].Problem = func() (*model.Problem, error) {
				variant, err := remedy.Problem()
				if err != nil {
					return nil, err
				}
				return coarsely(variant, before), nil
			}
		}
		return remedies
	}
	return &coarse
}

// solveOnGrids is Solve under earnings risk.
func solveOnGrids(ctx context.Context, p *model.Problem, o Options) (*Equilibrium, error) {
	coarse, err := Solve(progress.Part(ctx, "", 0, coarseShare), NewModel(coarsely(p, nil)), o)
	if err != nil {
		return nil, err
	}
	stationary := coarse.path.Economy.Stationary
	return coarse.refine(ctx, p, nil, func(m *model.Model, _ bool) (*economy.Economy, *Failure) {
		s := newSearch(stationary.Twin(m.Grid, m.Tolerance), newEffort(ctx, m, 0))
		f := s.resettle()
		if f != nil {
			return nil, f
		}
		return economy.NewBaseline(s.economy, p.Fit.Targets(false), o.threads()), nil
	})
}

// reformOnGrids is Reform under earnings risk.
func (e *Equilibrium) reformOnGrids(ctx context.Context, p *model.Problem, o Options) (*Equilibrium, error) {
	o.Near = slices.Clone(o.Near)
	for i, near := range o.Near {
		o.Near[i] = cmp.Or(near.coarse, near)
	}
	coarse, err := e.coarse.Reform(progress.Part(ctx, "", 0, coarseShare), NewModel(coarsely(p, e.coarse)), o)
	if err != nil {
		return nil, err
	}
	return coarse.refine(ctx, p, e, func(m *model.Model, fine bool) (*economy.Economy, *Failure) {
		before := e.on(fine).path.Economy
		return before.On(m.Grid).SurpriseAt(p.First).Economy(m, before, o.threads()), nil
	})
}

// compensateOnGrids is Compensate under earnings risk.
func (e *Equilibrium) compensateOnGrids(ctx context.Context, o Options) (*Equilibrium, error) {
	coarse, err := e.coarse.Compensate(progress.Part(ctx, "", 0, coarseShare), o)
	if err != nil {
		return nil, err
	}
	return coarse.refine(ctx, e.problem, e.before, func(m *model.Model, fine bool) (*economy.Economy, *Failure) {
		reform := &e.on(fine).path
		claims := welfare.Claims(reform.Economy, reform.Standard)
		return reform.Economy.On(m.Grid).Compensated(reform.Before.Economy, claims, o.threads()), nil
	})
}

// on returns the equilibrium on one of its grids.
func (e *Equilibrium) on(fine bool) *Equilibrium {
	if fine {
		return e
	}
	return e.coarse
}

// refine goes on from an equilibrium on a first coarse grid, to that of the whole problem on the fine one. Where either
// has people at an edge, it widens both. The function economyOf makes the economy of a model that has one of those grids.
func (e *Equilibrium) refine(ctx context.Context, p *model.Problem, before *Equilibrium, economyOf func(m *model.Model, fine bool) (*economy.Economy, *Failure)) (*Equilibrium, error) {
	coarse := e
	solve := func(ctx context.Context, m *model.Model, p *model.Problem, before *Equilibrium) (*Equilibrium, error) {
		placed, f := economyOf(m, p != coarse.problem)
		guessed, failed := economyOf(onGrid(m, coarse.path.Economy.Model.Grid, 0.5), false)
		if f != nil || failed != nil {
			return conclude(ctx, nil, cmp.Or(f, failed), p, before)
		}
		placed.MoveAs(coarse.path.Economy, guessed)
		s := newSearch(placed, newEffort(ctx, m, placed.Time.First))
		s.known = coarse.jacobian
		f = s.solve(s.point(), m.Tolerance)
		if f != nil {
			f.advice = "It solves roughly on a coarser grid: see households.risk.accuracy."
		}
		return conclude(ctx, s, f, p, before)
	}
	for widenings := 0; ; widenings++ {
		grid, widen := coarse.path.Economy.WiderGrid()
		if !widen || widenings == mostWidenings {
			fine, err := solve(progress.Part(ctx, "", coarseShare, 1), onGrid(p.Model, coarse.path.Economy.Model.Grid, 1), p, before)
			if err != nil {
				return nil, err
			}
			grid, widen = fine.path.Economy.WiderGrid()
			if !widen || widenings == mostWidenings {
				fine.coarse = coarse
				fine.path.RecordGrids(fine.summary, &coarse.path, coarse.summary)
				return fine, nil
			}
		}
		var err error
		coarse, err = solve(progress.Part(ctx, "", coarseShare, coarseShare), onGrid(p.Model, grid, 0.5), coarse.problem, coarse.before)
		if err != nil {
			return nil, err
		}
	}
}

// placeGrid gives a stationary economy that has been solved on a first grid one that suits its people, and solves it again.
func (s *search) placeGrid() *Failure {
	if s.economy.Model.Households.Risk == nil {
		return nil
	}
	s.economy.FitGrid()
	return s.resettle()
}

// resettle solves a stationary economy from its unknowns' values, which are near the solution.
func (s *search) resettle() *Failure {
	tolerance := s.economy.Model.Tolerance
	accuracy := max(5e-14, tolerance/1000)
	problem := solver.Problem{F: func(gaps, x []float64) {
		if math.IsNaN(s.evaluate(gaps, x, accuracy)) {
			gaps[0] = math.NaN()
		}
	}}
	start := s.point()
	found, err := solver.Solve(problem, start, solver.Settings{Tolerance: tolerance / 20, MaxEvaluations: 500})
	if err != nil || !(found.Residual <= tolerance) {
		return s.diagnose(found.X, start)
	}
	s.evaluate(s.gaps(), found.X, accuracy)
	return s.unfinanced()
}

// report tells any watcher how far a path's gaps have come, from their first size towards the tolerance.
func (s *search) report(gaps []float64) {
	if !progress.Watched(s.effort.ctx) || s.economy.Time.Stationary {
		return
	}
	var largest float64
	for _, gap := range gaps[:s.series*s.periods] {
		largest = max(largest, math.Abs(gap))
	}
	if s.firstGap == 0 {
		s.firstGap = largest
	}
	if largest < s.firstGap {
		progress.Report(s.effort.ctx, math.Log(s.firstGap/largest)/math.Log(s.firstGap/s.economy.Model.Tolerance))
	}
}

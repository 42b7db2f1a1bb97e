package olg

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/overlap/overlap/solver"
	"github.com/overlap/overlap/solver/pathsolver"
)

// Settings say how to solve.
type Settings struct {
	Tolerance float64
	Threads   int
}

// Baseline solves a model from its base year, with one parameter fitted to each target.
func Baseline(ctx context.Context, m *Model, targets []Target, s Settings) (*Path, error) {
	tr := newTransition(m, 0, nil)
	steady := newStationary(m, tr.census[0], targets)
	failure := steady.settle(newEffort(ctx, tr).upTo(0.3), s.Tolerance)
	if failure != nil {
		return nil, cmp.Or[error](ctx.Err(), failure)
	}
	tr.Parameters = steady.Parameters
	tr.size0 = steady.size0
	tr.opening = steady.open()
	tr.prepare(nil, targets, steady, s)
	effort := newEffort(ctx, tr)
	start := tr.guessFrom(steady)
	if !m.Open && len(targets) > 0 {
		start = tr.approach(effort.upTo(0.2), start, len(targets))
	}
	return tr.finish(effort, nil, tr.persist(effort, start, s.Tolerance))
}

// approach solves roughly with the fitted parameters, which are the last unknowns, left alone. A
// closed economy's path lies far from its stationary start, where their effects would mislead.
func (tr *transition) approach(e *effort, start []float64, fitted int) []float64 {
	whole := tr.problem(e)
	free := len(start) - fitted
	part := whole
	all := make([]float64, (whole.Series+whole.Scalars)*whole.Periods)
	part.Scalars -= fitted
	part.F = func(f, x []float64, accuracy float64) float64 {
		check := whole.F(all, slices.Concat(x, start[free:]), accuracy)
		copy(f, all)
		return 0 * check
	}
	return slices.Concat(pathsolver.Solve(part, start[:free], 0.01).X, start[free:])
}

// Reform is a surprise: a new model, of which households learn at the start of a period.
type Reform struct {
	First int
	// Model returns the economy with a share of the reform carried out. A share below one is
	// asked for only where the whole reform cannot be solved at once.
	Model func(share float64) (*Model, error)
}

// Reform solves a surprise from the state that p has reached by then. If the whole reform fails
// at once, it is grown from nothing.
func (p *Path) Reform(ctx context.Context, r Reform, s Settings) (*Path, error) {
	m, err := r.Model(1)
	if err != nil {
		return nil, err
	}
	opening := p.solved.handOver(r.First, len(m.Schemes))
	surprise := func(m *Model, guide *transition) (*transition, []float64) {
		tr := newTransition(m, r.First, p.solved.economy.Prices)
		tr.Parameters = p.Model.Parameters
		tr.size0 = p.solved.size0
		tr.opening = opening
		tr.prepare(p.solved.steers, nil, guide, s)
		return tr, tr.guessFrom(guide)
	}
	whole, start := surprise(m, p.solved)
	effort := newEffort(ctx, whole)
	failure := whole.solve(effort.upTo(0.3), start, s.Tolerance)
	if failure != nil && !failure.proven {
		failure = whole.ration(effort.upTo(0.55), start, s.Tolerance, failure)
	}
	if failure == nil {
		return whole.finish(effort, p, nil)
	}
	latest := p.solved
	failure.Solved = pathsolver.Follow(func(share float64) bool {
		part, err := r.Model(share)
		if err != nil || (share == 1 && failure.proven) {
			return false
		}
		tolerance := max(s.Tolerance, roughly*math.Ceil(1-share))
		tr, start := surprise(part, latest)
		if tr.solve(effort, start, tolerance) != nil {
			return false
		}
		latest = tr
		return true
	}, effort.upTo(1).exhausted)
	failure.Reform = true
	if failure.Solved == 1 {
		failure = nil
	}
	return latest.finish(effort, p, failure)
}

// prepare lays out the unknowns, and starts households from another transition's plans.
func (tr *transition) prepare(levers []steer, targets []Target, guide *transition, s Settings) {
	tr.checked = max(s.Tolerance/50, 1e-13)
	tr.layOut(targets)
	tr.takeLevers(levers)
	tr.populate(s.Threads)
	tr.startFrom(guide)
}

func (tr *transition) problem(e *effort) pathsolver.Problem {
	return pathsolver.Problem{
		Periods: tr.periods(), Series: len(tr.series), Scalars: len(tr.scalars), Reach: tr.Ages,
		F: func(f, x []float64, accuracy float64) float64 {
			check := tr.evaluate(f, x, accuracy)
			e.passes += tr.society.passes
			e.work += tr.society.work
			tr.society.passes = 0
			tr.society.work = 0
			return check
		},
		Exhausted: e.exhausted,
	}
}

// solve leaves the transition at its equilibrium, or says why it could not.
func (tr *transition) solve(e *effort, start []float64, tolerance float64) *Failure {
	result := pathsolver.Solve(tr.problem(e), start, tolerance)
	tr.residual = result.Residual
	tr.winding = result.Winding
	if result.Status != solver.Converged {
		return tr.diagnose(result.X)
	}
	failure := cmp.Or(tr.unbounded(), tr.unfinanced())
	if failure != nil {
		failure.proven = true
	}
	return failure
}

func (tr *transition) finish(e *effort, before *Path, failure *Failure) (*Path, error) {
	if err := e.ctx.Err(); err != nil {
		return nil, err
	}
	if failure != nil {
		return nil, failure
	}
	p := &Path{
		Model: &tr.Model, First: tr.first, Before: before, Books: slices.Clone(tr.books), Opening: tr.opening.Stocks,
		Determinate: tr.winding == 0, Residual: tr.residual, Walras: tr.walras(), Evaluations: int(math.Ceil(e.passes - 1e-9)), solved: tr,
	}
	if before != nil {
		copy(p.Books, before.Books[:tr.first])
	}
	tr.society.release()
	return p, nil
}

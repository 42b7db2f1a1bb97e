package olg

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/overlap/overlap/internal/pathsolver"
	"github.com/overlap/overlap/solver"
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
	if failure := steady.settle(s.Tolerance); failure != nil {
		return nil, failure
	}
	tr.Parameters, tr.size0, tr.opening = steady.Parameters, steady.size0, steady.open()
	tr.prepare(nil, targets, steady, s)
	effort := newEffort(ctx, tr)
	start := tr.guessFrom(steady)
	failure := tr.solve(effort, start, s.Tolerance)
	if failure != nil && !failure.conclusive() {
		failure = tr.deform(effort, start, s.Tolerance, failure)
	}
	return tr.finish(effort, nil, failure)
}

// Reform is a surprise: a new model, of which households learn at the start of a period.
type Reform struct {
	First int
	// Model returns the economy with a share of the reform carried out. A share below one is
	// asked for only where the whole reform cannot be solved at once.
	Model func(share float64) (*Model, error)
}

// Reform solves a surprise from the state that p has reached by then.
func (p *Path) Reform(ctx context.Context, r Reform, s Settings) (*Path, error) {
	var effort *effort
	var opening opening
	var failure *Failure
	var err error
	latest := p.solved
	try := func(share float64) bool {
		var m *Model
		if m, err = r.Model(share); err != nil {
			return false
		}
		tr := newTransition(m, r.First, p.solved.economy.Trend)
		if effort == nil {
			effort, opening = newEffort(ctx, tr), p.solved.handOver(r.First, len(m.Schemes))
		}
		tr.Parameters, tr.size0, tr.opening = p.Model.Parameters, p.solved.size0, opening
		tr.prepare(p.solved.steers, nil, latest, s)
		attempt := tr.solve(effort, tr.guessFrom(latest), s.Tolerance)
		if attempt == nil {
			latest = tr
		} else if failure == nil || !failure.conclusive() {
			failure = attempt
		}
		return attempt == nil
	}
	if try(1) {
		return latest.finish(effort, p, nil)
	}
	if err != nil {
		return nil, err
	}
	if failure.Solved = pathsolver.Follow(try, effort.exhausted); failure.Solved == 1 {
		failure = nil
	}
	return latest.finish(effort, p, failure)
}

// prepare lays out the unknowns, and starts households from another transition's plans.
func (tr *transition) prepare(levers []steer, targets []Target, guide *transition, s Settings) {
	tr.layOut(targets)
	tr.takeLevers(levers)
	tr.populate(s.Threads)
	tr.startFrom(guide)
}

func (tr *transition) problem(e *effort) pathsolver.Problem {
	return pathsolver.Problem{
		Periods: tr.periods(), Series: len(tr.series), Scalars: len(tr.scalars), Reach: tr.Ages,
		F: func(f, x []float64, accuracy float64) float64 {
			before := tr.society.passes
			defer func() { e.passes += tr.society.passes - before }()
			return tr.evaluate(f, x, accuracy)
		},
		Exhausted: e.exhausted,
	}
}

// solve leaves the transition at its equilibrium, or says why it could not.
func (tr *transition) solve(e *effort, start []float64, tolerance float64) *Failure {
	result := pathsolver.Solve(tr.problem(e), start, tolerance)
	if tr.residual, tr.winding = result.Residual, result.Winding; result.Status != solver.Converged {
		return tr.diagnose(result.X)
	}
	return cmp.Or(tr.unbounded(), tr.shortfall())
}

// deform solves a baseline that failed at once by removing the start's residuals in stages.
func (tr *transition) deform(e *effort, start []float64, tolerance float64, failure *Failure) *Failure {
	whole := tr.problem(e)
	initial := make([]float64, (whole.Series+whole.Scalars)*whole.Periods)
	if math.IsNaN(whole.F(initial, start, tolerance)) {
		return failure
	}
	solved := pathsolver.Follow(func(share float64) bool {
		if share == 1 {
			attempt := tr.solve(e, start, tolerance)
			if attempt == nil || attempt.conclusive() {
				failure = attempt
			}
			return attempt == nil || attempt.conclusive()
		}
		part := whole
		part.F = func(f, x []float64, accuracy float64) float64 {
			check := whole.F(f, x, accuracy)
			for i := range f {
				f[i] -= (1 - share) * initial[i]
			}
			return 0 * check
		}
		result := pathsolver.Solve(part, start, 1e-5)
		if result.Status == solver.Converged {
			start = result.X
		}
		return result.Status == solver.Converged
	}, e.exhausted)
	if failure != nil && !failure.conclusive() {
		failure.Solved = solved
	}
	return failure
}

func (tr *transition) finish(e *effort, before *Path, failure *Failure) (*Path, error) {
	if err := e.ctx.Err(); err != nil {
		return nil, err
	}
	if failure != nil {
		failure.Reform = before != nil
		return nil, failure
	}
	p := &Path{
		Model: &tr.Model, First: tr.first, Before: before, Books: slices.Clone(tr.books), Opening: tr.opening.Stocks,
		Winding: tr.winding, Residual: tr.residual, Walras: tr.walras(), Evaluations: int(math.Ceil(e.passes - 1e-9)), solved: tr,
	}
	if before != nil {
		copy(p.Books, before.Books[:tr.first])
	}
	tr.society.release()
	return p, nil
}

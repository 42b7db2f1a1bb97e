package olg

import (
	"context"
	"math"
	"runtime"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/record"
	"github.com/overlap/overlap/olg/internal/welfare"
	"github.com/overlap/overlap/solver/pathsolver"
)

// Model is an economy that is ready to solve. Package calibration makes one.
type Model struct {
	problem *model.Problem
}

// NewModel is for package calibration.
func NewModel(p *model.Problem) *Model { return &Model{p} }

// Options say how to solve. No option changes a result by more than the solver's tolerance, and Threads changes no bit.
type Options struct {
	Threads int // at most; 0 for GOMAXPROCS
	// Near lists solved reforms of the same baseline. A reform's search starts from the path and the
	// Jacobian of the first. Any others lie two, three and more times as far in the same direction,
	// and the path is extrapolated from them. If that search fails, it starts again as it does without.
	Near []*Equilibrium
}

func (o Options) threads() int {
	if o.Threads > 0 {
		return o.Threads
	}
	return runtime.GOMAXPROCS(0)
}

// Equilibrium is a solved path: a baseline, a reform, or a reform with compensation. It does not
// change, so goroutines may share it.
type Equilibrium struct {
	problem *model.Problem
	before  *Equilibrium
	path    record.Path
	coarse  *Equilibrium // the same on the coarse grid, under earnings risk
	summary *result.Run  // without its dear parts
	// jacobian is that with which its search ended, or nil.
	jacobian *pathsolver.Jacobian
}

// conclude returns the equilibrium at which a search has ended, unless it failed or was interrupted.
func conclude(ctx context.Context, s *search, f *Failure, p *model.Problem, before *Equilibrium) (*Equilibrium, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if f != nil {
		return nil, f
	}
	s.economy.Households.Release()
	e := &Equilibrium{problem: p, before: before, path: record.Path{Economy: s.economy}, jacobian: s.jacobian}
	var earlier *result.Run
	if before != nil {
		e.path.Before = &before.path
		earlier = before.summary
		standard, err := welfare.Standard(s.economy, before.path.Economy)
		if err != nil {
			return nil, err
		}
		e.path.Standard = standard
	}
	for _, scheme := range p.Model.Schemes {
		if err := scheme.Verify(e.path.History(scheme.Terms().Index)); err != nil {
			return nil, err
		}
	}
	e.summary = e.path.Summary(p.Name, earlier, result.Checks{
		Residual:    s.residual,
		Walras:      s.economy.Walras(),
		Evaluations: int(math.Ceil(s.effort.passes - 1e-9)),
		Determinate: s.winding == 0,
	})
	if err := p.Annotate(e.summary, s.economy.Model); err != nil {
		return nil, err
	}
	return e, nil
}

// baseline returns the equilibrium that e stems from.
func (e *Equilibrium) baseline() *Equilibrium {
	if e.before == nil {
		return e
	}
	return e.before.baseline()
}

// Record is for this module's reports. It fills an empty result, and adds to any the parts of it
// that are asked for. The caller links it to the results of the runs before.
func (e *Equilibrium) Record(into *result.Run, detail result.Detail, o Options) error {
	if into.Accounts == nil {
		*into = *e.summary
	}
	return e.path.AddDetail(into, detail, o.threads())
}

// Fitted is for package calibration. It writes the parameters with which the equilibrium was solved.
func (e *Equilibrium) Fitted(into *model.Parameters) {
	*into = e.path.Economy.Model.Parameters
	into.Grid = model.RiskGrid{} // each baseline finds its own
}

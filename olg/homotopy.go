package olg

import (
	"math"

	"github.com/overlap/overlap/solver"
	"github.com/overlap/overlap/solver/pathsolver"
)

// roughly is the tolerance of a solve that only leads to another.
const roughly = 1e-5

// The shares of an effort after which the search at once, and that with budget slack, give up.
const (
	direct    = 0.65
	relaxed   = 1
	advancing = 1.3 // the latter or continuation, once a stage has solved
)

// lastResort is the share that continuation has after those.
const lastResort = 0.15

// persist solves an economy that has no earlier equilibrium to grow from.
func (s *search) persist(start []float64, a *adviser) *Failure {
	s.effort.upTo(direct)
	f := s.solve(start, s.economy.Model.Tolerance)
	if f != nil && !a.settles(f) {
		f = s.relaxBudgets(start, f)
	}
	if f != nil && !f.proven {
		s.effort.upTo(relaxed)
		f = s.shrinkGaps(start, f)
	}
	return f
}

// shrinkGaps is Newton's homotopy: it removes the start's gaps in stages.
func (s *search) shrinkGaps(start []float64, f *Failure) *Failure {
	tolerance := s.economy.Model.Tolerance
	initial := s.gaps()
	if s.effort.exhausted() || math.IsNaN(s.evaluate(initial, start, tolerance)) {
		return f
	}
	pathsolver.Follow(func(share float64) bool {
		if share == 1 {
			last := s.solve(start, tolerance)
			settled := last == nil || last.proven
			if settled {
				f = last
			}
			return settled
		}
		part := s.problem()
		wrap(&part, func(whole pathsolver.Function, f, x []float64, accuracy float64) float64 {
			walras := whole(f, x, accuracy)
			for i := range f {
				f[i] -= (1 - share) * initial[i]
			}
			return 0 * walras // only whether the economy is defined
		})
		found := pathsolver.Solve(part, start, 100*roughly)
		if found.Status == solver.Converged {
			start = found.X
		}
		return found.Status == solver.Converged
	}, s.effort.exhausted)
	return f
}

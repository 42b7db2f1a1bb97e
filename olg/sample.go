package olg

import (
	"math"

	"github.com/overlap/overlap/solver/pathsolver"
)

// solveFromSample solves a problem whose solution may be far from the start. Where cohorts are dear it
// first does so with a sample of them, which takes the long steps cheaply, and goes no further if that fails.
func (s *search) solveFromSample(p pathsolver.Problem, start []float64, tolerance float64) pathsolver.Result {
	const (
		sampleTolerance = 1e-3
		sampleError     = 0.02 // about the gaps that the sample's solution leaves
		sampleShare     = 0.12 // of the effort
	)
	if s.economy.Households.SampleStride() < 2 || math.IsNaN(p.F(s.gaps(), start, sampleTolerance/10)) {
		return pathsolver.Solve(p, start, tolerance)
	}
	end := s.effort.share() + sampleShare
	sampled := p
	sampled.F = func(f, x []float64, accuracy float64) float64 { return 0 * p.Estimate(f, x, accuracy) } // only whether the economy is defined
	sampled.Estimate = nil
	sampled.Exhausted = func() bool { return p.Exhausted() || s.effort.share() > end }
	found := pathsolver.Solve(sampled, start, sampleTolerance)
	if !(found.Residual < sampleError) {
		return found
	}
	p.Known = found.Jacobian
	return pathsolver.Solve(p, found.X, tolerance)
}

package sectors

import (
	"math"

	"gonum.org/v1/gonum/floats"
	lapackgonum "gonum.org/v1/gonum/lapack/gonum"
)

const (
	tolerance = 1e-14 // of a residual, relative to its equation's terms
	mostSteps = 40
	// A factorisation costs about as much as ten steps, so an old one is kept while each step gains this factor.
	leastGain = 8
)

// system is a square set of equations.
type system interface {
	// residuals fills them in, and returns the largest relative one.
	residuals(r []float64) float64
	// jacobian fills in their derivatives, by rows, where residuals was last called.
	jacobian(j []float64)
	// move subtracts a step from the unknowns.
	move(step []float64)
}

// newton solves a system again and again, and keeps its factorised Jacobian from one time to the next.
type newton struct {
	lu, step []float64
	pivots   []int
	factored bool
}

func newNewton(n int) newton {
	return newton{lu: make([]float64, n*n), step: make([]float64, n), pivots: make([]int, n)}
}

// solve ends with a call of residuals at the solution.
func (w *newton) solve(s system) bool {
	before := math.Inf(1)
	for range mostSteps {
		size := s.residuals(w.step)
		if size <= tolerance {
			return true
		}
		if math.IsNaN(size) || math.IsInf(size, 0) {
			break
		}
		if (!w.factored || size*leastGain > before) && !w.factorise(s) {
			break
		}
		before = size
		w.divide()
		s.move(w.step)
	}
	w.factored = false
	return false
}

func (w *newton) factorise(s system) bool {
	n := len(w.step)
	s.jacobian(w.lu)
	w.factored = lapackgonum.Implementation{}.Dgetf2(n, n, w.lu, n, w.pivots)
	return w.factored
}

// oriented reports whether the determinant of the Jacobian in use is positive, as it is in the benchmark.
func (w *newton) oriented() bool {
	positive := true
	for i, p := range w.pivots {
		positive = positive != (p != i) != (w.lu[i*len(w.pivots)+i] < 0)
	}
	return positive || !w.factored
}

// divide multiplies the step by the inverse of the Jacobian.
func (w *newton) divide() {
	n := len(w.step)
	for i, p := range w.pivots {
		w.step[i], w.step[p] = w.step[p], w.step[i]
	}
	for i := range n { // by dot products, which gonum vectorises as it does not its triangular solve
		w.step[i] -= floats.Dot(w.lu[i*n:][:i], w.step[:i])
	}
	for i := n - 1; i >= 0; i-- {
		row := w.lu[i*n:][:n]
		w.step[i] = (w.step[i] - floats.Dot(row[i+1:], w.step[i+1:])) / row[i]
	}
}

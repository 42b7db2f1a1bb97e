package sectors

import (
	"math"

	"gonum.org/v1/gonum/blas"
	blasgonum "gonum.org/v1/gonum/blas/gonum"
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
	blasgonum.Implementation{}.Dtrsv(blas.Lower, blas.NoTrans, blas.Unit, n, w.lu, n, w.step, 1)
	blasgonum.Implementation{}.Dtrsv(blas.Upper, blas.NoTrans, blas.NonUnit, n, w.lu, n, w.step, 1)
}

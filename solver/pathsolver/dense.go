package pathsolver

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// dense is the true Jacobian, by finite differences.
type dense struct {
	*search
	lu mat.LU
}

func (s *search) measureDense() linearisation {
	n := len(s.base.x)
	jacobian := mat.NewDense(n, n, nil)
	for unknown := range n {
		column := s.slope(unknown)
		if column == nil || s.Exhausted() {
			return nil
		}
		jacobian.SetCol(unknown, s.square(column))
	}
	d := &dense{search: s}
	d.lu.Factorize(jacobian)
	if !(d.lu.Cond() < mat.ConditionTolerance) {
		return nil
	}
	return d
}

func (d *dense) step(f []float64) []float64 {
	step := d.square(f)
	solveInPlace(&d.lu, step)
	floats.Scale(-1, step)
	return step
}

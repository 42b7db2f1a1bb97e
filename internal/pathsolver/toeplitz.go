package pathsolver

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// bordered is the Jacobian [T B; C D]: T is block Toeplitz, B and D are the scalars' columns, and
// C their rows.
type bordered struct {
	*search
	inner   *circulant
	rows    [][]float64 // C
	columns [][]float64 // T⁻¹B
	schur   mat.LU      // of D − C·T⁻¹B
}

// measureToeplitz perturbs each series in one period, and each scalar.
func (s *search) measureToeplitz() linearisation {
	n, probe := s.Periods, min(s.Periods/2, 3*s.Reach/2+4)
	responses := make([][]float64, s.Series)
	for v := range responses {
		if responses[v] = s.slope(v*n + probe); responses[v] == nil {
			return nil
		}
	}
	b := &bordered{search: s, inner: newCirculant(responses, n, probe, 2*s.Reach+32)}
	if b.inner == nil {
		return nil
	}
	s.winding = b.inner.winding
	for k := range s.Scalars {
		row := make([]float64, s.Series*n)
		for v, response := range responses {
			for lead := 0; lead <= probe; lead++ {
				row[v*n+lead] = response[(s.Series+k)*n+probe-lead]
			}
		}
		b.rows = append(b.rows, row)
	}
	if s.Scalars > 0 && !b.measureScalars() {
		return nil
	}
	return b
}

func (b *bordered) measureScalars() bool {
	n := b.Series * b.Periods
	schur := mat.NewDense(b.Scalars, b.Scalars, nil)
	for k := range b.Scalars {
		if k == len(b.scalarSlopes) {
			b.scalarSlopes = append(b.scalarSlopes, b.slope(n+k))
		}
		response := b.scalarSlopes[k]
		if response == nil {
			return false
		}
		column := make([]float64, n)
		b.inner.solve(column, response)
		b.columns = append(b.columns, column)
		for i, row := range b.rows {
			schur.Set(i, k, response[n+i*b.Periods]-floats.Dot(row, column))
		}
	}
	b.schur.Factorize(schur)
	return b.schur.Cond() < mat.ConditionTolerance
}

func (b *bordered) step(f []float64) []float64 {
	n := b.Series * b.Periods
	step := make([]float64, n+b.Scalars)
	b.inner.solve(step, f)
	if b.Scalars > 0 {
		for k, row := range b.rows {
			step[n+k] = f[n+k*b.Periods] - floats.Dot(row, step[:n])
		}
		solveInPlace(&b.schur, step[n:])
		for k, column := range b.columns {
			floats.AddScaled(step[:n], -step[n+k], column)
		}
	}
	floats.Scale(-1, step)
	return step
}

func solveInPlace(lu *mat.LU, x []float64) {
	v := mat.NewVecDense(len(x), x)
	_ = lu.SolveVecTo(v, false, v) // its condition was checked when it was factorised
}

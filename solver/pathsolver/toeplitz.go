package pathsolver

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// bordered is the Jacobian [T B; C D]: T is block Toeplitz, B and D are the scalars' columns, and
// C their rows.
type bordered struct {
	inner   *patched
	rows    [][]float64 // C
	columns [][]float64 // T⁻¹B
	schur   mat.LU      // of D − C·T⁻¹B
}

// measureToeplitz perturbs each series in one period, and each scalar. If it is careful, the
// scalars' columns are worth a second evaluation each.
func (s *search) measureToeplitz(careful bool) linearisation {
	n := s.Periods
	probe := min(s.Periods/2, 3*s.Reach/2+4)
	responses := make([][]float64, s.Series)
	for v := range responses {
		responses[v] = s.slope(v*n + probe)
		if responses[v] == nil {
			return nil
		}
	}
	inner := newCirculant(responses, n, probe, 2*s.Reach+32)
	if inner == nil {
		return nil
	}
	b := &bordered{inner: newPatched(inner, s.Idle)}
	s.winding = b.inner.winding
	for k := range s.Scalars {
		row := make([]float64, s.Series*n)
		for v, response := range responses {
			for lead := 0; lead <= probe; lead++ {
				row[v*n+lead] = response[(s.Series+k)*n+probe-lead]
			}
		}
		if floats.Norm(row, 1) == 0 {
			s.measureFirstPeriod(row, k)
		}
		b.rows = append(b.rows, row)
	}
	if s.Scalars > 0 && !s.measureScalars(b, careful) {
		return nil
	}
	return b
}

// measureFirstPeriod writes the slopes of a scalar's condition in the first period of each series. It
// is for a condition that has none in the period probed, as where that is at a bound.
func (s *search) measureFirstPeriod(row []float64, k int) {
	for v := range s.Series {
		response := s.slope(v * s.Periods)
		if response != nil {
			row[v*s.Periods] = response[(s.Series+k)*s.Periods]
		}
	}
}

func (s *search) measureScalars(b *bordered, careful bool) bool {
	n := s.Series * s.Periods
	schur := mat.NewDense(s.Scalars, s.Scalars, nil)
	for k := range s.Scalars {
		if k == len(s.scalarSlopes) {
			s.scalarSlopes = append(s.scalarSlopes, s.slope(n+k))
		}
		response := s.scalarSlopes[k]
		if response == nil {
			return false
		}
		column := make([]float64, n)
		b.inner.solve(column, response)
		if careful {
			response = s.refine(b, k, column)
			if response == nil {
				return false
			}
		}
		b.columns = append(b.columns, column)
		for i, row := range b.rows {
			schur.Set(i, k, response[n+i*s.Periods]-floats.Dot(row, column))
		}
	}
	b.schur.Factorize(schur)
	return b.schur.Cond() < mat.ConditionTolerance
}

func (b *bordered) step(f []float64) []float64 {
	periods := b.inner.horizon
	n := b.inner.series * periods
	step := make([]float64, n+len(b.rows))
	b.inner.solve(step, f)
	if len(b.rows) > 0 {
		for k, row := range b.rows {
			step[n+k] = f[n+k*periods] - floats.Dot(row, step[:n])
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

// refine improves a scalar's column by measuring what it leaves of the residuals. It returns
// slopes in which the scalars' conditions make up for the error in C.
func (s *search) refine(b *bordered, k int, column []float64) []float64 {
	n := len(column)
	direction := make([]float64, n+s.Scalars)
	floats.ScaleTo(direction[:n], -1, column)
	direction[n+k] = 1
	left := s.along(direction)
	if left == nil {
		return nil
	}
	for i, row := range b.rows {
		left[n+i*s.Periods] += floats.Dot(row, column)
	}
	correction := make([]float64, n)
	b.inner.solve(correction, left)
	floats.Add(column, correction)
	return left
}

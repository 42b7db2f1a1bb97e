package pathsolver

import "gonum.org/v1/gonum/mat"

// pinned is the number of periods beyond each end of the horizon that are held in place.
const pinned = 2

// ends corrects a solution on the circle for what is true at the horizon's ends: unknowns before
// the first period cannot change, and those after the last keep its value. It adds the residuals
// in those periods that bring this about (the capacitance method).
type ends struct {
	*circulant
	periods []int       // those held, as places on the circle
	kernel  [][]float64 // by unknown and then residual series: the inverse's entries by lag
	lu      mat.LU
}

// newEnds returns nil if the ends cannot be held.
func newEnds(c *circulant) *ends {
	w, size := c.series, c.fft.Len()
	e := &ends{circulant: c}
	for i := range pinned {
		e.periods = append(e.periods, size-1-i)
	}
	for i := range pinned {
		e.periods = append(e.periods, c.horizon+i)
	}
	spectrum := make([]complex128, len(c.inverse))
	for entry := range w * w {
		for k, block := range c.inverse {
			spectrum[k] = block[entry] / complex(float64(size), 0)
		}
		e.kernel = append(e.kernel, c.fft.Sequence(nil, spectrum))
	}
	n := len(e.periods) * w
	effects := mat.NewDense(n, n, nil)
	for column := range n {
		source, u := e.periods[column/w], column%w
		effects.SetCol(column, e.misses(func(v, t int) float64 { return e.kernel[v*w+u][(t-source+size)%size] }))
	}
	if e.lu.Factorize(effects); !(e.lu.Cond() < 1e12) {
		return nil
	}
	return e
}

// misses returns how far a solution on the circle is from the conditions at the ends.
func (e *ends) misses(x func(v, t int) float64) []float64 {
	var all []float64
	for i, t := range e.periods {
		for v := range e.series {
			if i < pinned {
				all = append(all, x(v, t))
			} else {
				all = append(all, x(v, t)-x(v, t-1))
			}
		}
	}
	return all
}

// correct changes a solution on the circle, by series, within the horizon.
func (e *ends) correct(x [][]float64) {
	w, size := e.series, e.fft.Len()
	sources := e.misses(func(v, t int) float64 { return x[v][t] })
	solveInPlace(&e.lu, sources)
	for i, amount := range sources {
		shift := size - e.periods[i/w]
		for v := range w {
			kernel := e.kernel[v*w+i%w]
			for t := range e.horizon {
				x[v][t] -= amount * kernel[(t+shift)%size]
			}
		}
	}
}

package pathsolver

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// stretch is some periods beyond one end of the horizon, as places on the circle.
type stretch struct {
	from, to int
	after    bool // the horizon
}

// ends corrects a solution on the circle for what is true at the horizon's ends: unknowns before
// the first period cannot change, and those after the last keep its value. It adds the residuals
// beyond the ends that bring this about (the capacitance method). That is done on average over
// stretches that grow longer with the distance.
type ends struct {
	*circulant
	stretches []stretch
	effects   [][][]float64 // by stretch and residual series, unknown and period: of a unit over the stretch
	lu        mat.LU
}

// newEnds returns nil if the ends cannot be held.
func newEnds(c *circulant) *ends {
	w := c.series
	size := c.fft.Len()
	e := &ends{circulant: c}
	room := (size - c.horizon) / 2
	length := 1
	for from := 0; from < room; from, length = from+length, 1+3*from {
		to := min(from+length, room)
		e.stretches = append(e.stretches, stretch{size - to, size - from, false}, stretch{c.horizon + from, c.horizon + to, true})
	}
	sums := c.cumulativeKernels()
	n := len(e.stretches) * w
	misses := mat.NewDense(n, n, nil)
	effect := slices.Collect(slices.Chunk(make([]float64, w*size), size)) // all round the circle
	for column := range n {
		s := e.stretches[column/w]
		within := make([][]float64, w) // the horizon
		for v := range effect {
			floats.SubTo(effect[v], sums[v*w+column%w][size-s.from+1:][:size], sums[v*w+column%w][size-s.to+1:][:size])
			within[v] = slices.Clone(effect[v][:c.horizon])
		}
		e.effects = append(e.effects, within)
		misses.SetCol(column, e.misses(effect))
	}
	e.lu.Factorize(misses)
	if !(e.lu.Cond() < 1e12) {
		return nil
	}
	return e
}

// cumulativeKernels returns the running sums, twice round the circle, of the inverse's entries by lag.
func (c *circulant) cumulativeKernels() [][]float64 {
	size := c.fft.Len()
	spectrum := make([]complex128, len(c.inverse))
	sums := make([][]float64, c.series*c.series)
	for entry := range sums {
		for k, block := range c.inverse {
			spectrum[k] = block[entry] / complex(float64(size), 0)
		}
		sums[entry] = make([]float64, 2*size+1)
		copy(sums[entry][size+1:], c.fft.Sequence(sums[entry][1:size+1], spectrum))
		floats.CumSum(sums[entry], sums[entry])
	}
	return sums
}

// misses returns how far a solution on the circle, by series, is from the conditions at the ends.
func (e *ends) misses(x [][]float64) []float64 {
	var all []float64
	for _, s := range e.stretches {
		for _, series := range x {
			miss := floats.Sum(series[s.from:s.to]) / float64(s.to-s.from)
			if s.after {
				miss -= series[e.horizon-1]
			}
			all = append(all, miss)
		}
	}
	return all
}

// correct changes a solution on the circle, by series.
func (e *ends) correct(x [][]float64) {
	sources := e.misses(x)
	solveInPlace(&e.lu, sources)
	for i, amount := range sources {
		for v, series := range x {
			floats.AddScaled(series[:e.horizon], -amount, e.effects[i][v])
		}
	}
}

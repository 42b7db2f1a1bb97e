// Package vector has the loops over a grid that gain from vector instructions. Each has a portable form, which gives
// the same bits, as every operation is rounded by itself in both. The build tag purego asks for it.
package vector

import "math"

// Combine writes Σ weights[r]·rows[r][i], where the rows are as long as into and lie end to end.
func Combine(into, rows, weights []float64) {
	combineFrom(combineBlocks(into, rows, weights), into, rows, weights)
}

// Roots writes the square root of each number. The two may be the same slice.
func Roots(into, all []float64) { rootsFrom(rootBlocks(into[:len(all)], all), into, all) }

// Reciprocals writes one over each number, likewise.
func Reciprocals(into, all []float64) {
	reciprocalsFrom(reciprocalBlocks(into[:len(all)], all), into, all)
}

func combineFrom(first int, into, rows, weights []float64) {
	n := len(into)
	into = into[first:]
	for i, x := range rows[first:n] {
		into[i] = weights[0] * x
	}
	for r := 1; r < len(weights); r++ {
		weight := weights[r]
		for i, x := range rows[r*n+first:][:len(into)] {
			into[i] += float64(weight * x)
		}
	}
}

func rootsFrom(first int, into, all []float64) {
	for i := first; i < len(all); i++ {
		into[i] = math.Sqrt(all[i])
	}
}

func reciprocalsFrom(first int, into, all []float64) {
	for i := first; i < len(all); i++ {
		into[i] = 1 / all[i]
	}
}

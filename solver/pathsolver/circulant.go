package pathsolver

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
)

// circulant inverts a block Toeplitz matrix approximately, by wrapping time around a circle
// that is longer than the horizon.
type circulant struct {
	horizon, series int
	fft             *fourier.FFT
	inverse         [][]complex128 // by frequency: a matrix, row by row
	ends            *ends
	// winding is the number of times that the determinant circles zero as frequency goes round.
	// A Toeplitz system has one bounded solution only if it is zero.
	winding int
}

// newCirculant takes, for each series, the response of every residual to a change in period
// probe. It returns nil if the matrix is singular.
func newCirculant(responses [][]float64, periods, probe, padding int) *circulant {
	w := len(responses)
	size := smooth(periods + padding)
	c := &circulant{horizon: periods, series: w, fft: fourier.NewFFT(size), inverse: make([][]complex128, size/2+1)}
	room := make([]complex128, len(c.inverse)*w*w)
	for k := range c.inverse {
		c.inverse[k] = room[k*w*w : (k+1)*w*w]
	}
	kernel := make([]float64, size)
	spectrum := make([]complex128, len(c.inverse))
	for column, response := range responses {
		for row := range w {
			for t, slope := range response[row*periods : (row+1)*periods] {
				kernel[(t-probe+size)%size] = slope
			}
			for k, z := range c.fft.Coefficients(spectrum, kernel) {
				c.inverse[k][row*w+column] = z
			}
		}
	}
	var turn float64
	var before complex128
	for k, block := range c.inverse {
		determinant := invert(block, w)
		if determinant == 0 {
			return nil
		}
		if k > 0 {
			turn += cmplx.Phase(determinant / before)
		}
		before = determinant
	}
	c.winding = int(math.Round(turn / math.Pi))
	if c.winding == 0 {
		c.ends = newEnds(c)
	}
	return c
}

// solve writes the approximate solution of T·x = f. Residuals are taken to keep their last value
// for a while beyond the horizon, and to be zero before its start.
func (c *circulant) solve(x, f []float64) {
	n := c.horizon
	w := c.series
	size := c.fft.Len()
	padded := make([]float64, size)
	spectra := make([][]complex128, w)
	for v := range w {
		copy(padded, f[v*n:(v+1)*n])
		for t := n; t < (n+size)/2; t++ {
			padded[t] = padded[n-1]
		}
		spectra[v] = c.fft.Coefficients(nil, padded)
	}
	mixed := make([]complex128, len(c.inverse))
	circle := make([][]float64, w)
	for v := range w {
		for k, block := range c.inverse {
			mixed[k] = 0
			for u, z := range block[v*w : (v+1)*w] {
				mixed[k] += z * spectra[u][k]
			}
		}
		circle[v] = c.fft.Sequence(nil, mixed)
		floats.Scale(1/float64(size), circle[v])
	}
	if c.ends != nil {
		c.ends.correct(circle)
	}
	for v := range w {
		copy(x[v*n:(v+1)*n], circle[v])
	}
}

// smooth returns the least even number from n up that has no prime factor above five.
func smooth(n int) int {
	for n += n % 2; ; n += 2 {
		rest := n
		for _, prime := range []int{2, 3, 5} {
			for rest%prime == 0 {
				rest /= prime
			}
		}
		if rest == 1 {
			return n
		}
	}
}

// invert inverts a small complex matrix in place, which gonum cannot, by Gauss-Jordan
// elimination. It returns the determinant, or zero if there is no inverse.
func invert(a []complex128, n int) (determinant complex128) {
	determinant = 1
	swapped := make([]int, n)
	for i := range n {
		swapped[i] = i
		for r := i + 1; r < n; r++ {
			if cmplx.Abs(a[r*n+i]) > cmplx.Abs(a[swapped[i]*n+i]) {
				swapped[i] = r
			}
		}
		row := a[i*n : (i+1)*n]
		for k := range row {
			row[k], a[swapped[i]*n+k] = a[swapped[i]*n+k], row[k]
		}
		if !(cmplx.Abs(row[i]) > 1e-12) {
			return 0
		}
		determinant *= row[i]
		if swapped[i] != i {
			determinant = -determinant
		}
		scale := 1 / row[i]
		row[i] = 1
		for k := range row {
			row[k] *= scale
		}
		for r := range n {
			factor := a[r*n+i]
			if r != i {
				a[r*n+i] = 0
				for k, z := range row {
					a[r*n+k] -= factor * z
				}
			}
		}
	}
	for i := n - 1; i >= 0; i-- {
		for r := range n {
			a[r*n+i], a[r*n+swapped[i]] = a[r*n+swapped[i]], a[r*n+i]
		}
	}
	return determinant
}

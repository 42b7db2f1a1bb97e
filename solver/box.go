package solver

import (
	"math"
	"slices"
)

// box holds the bounds, with infinities where there are none.
type box struct{ lower, upper []float64 }

func (p Problem) box(n int) box {
	b := box{p.Lower, p.Upper}
	if b.lower == nil {
		b.lower = slices.Repeat([]float64{math.Inf(-1)}, n)
	}
	if b.upper == nil {
		b.upper = slices.Repeat([]float64{math.Inf(1)}, n)
	}
	return b
}

func (b box) fixed(i int) bool { return b.lower[i] == b.upper[i] }

func (b box) clamp(i int, v float64) float64 { return max(b.lower[i], min(b.upper[i], v)) }

// project returns the point of the box nearest to x.
func (b box) project(x []float64) []float64 { return b.along(x, 0, x) }

// along returns the point of the box nearest to x + t d.
func (b box) along(x []float64, t float64, d []float64) []float64 {
	y := make([]float64, len(x))
	for i := range y {
		y[i] = b.clamp(i, x[i]+t*d[i])
	}
	return y
}

// residual is r(x) of the package comment, given f = F(x).
func (b box) residual(x, f []float64) float64 {
	r := 0.0
	for i := range x {
		r = max(r, math.Abs(max(x[i]-b.upper[i], min(x[i]-b.lower[i], f[i]))))
	}
	return r
}

// reformulate returns Φᵢ and its derivatives in xᵢ and Fᵢ.
func (b box) reformulate(i int, x, f float64) (phi, dx, df float64) {
	if b.fixed(i) {
		return 0, 1, 0
	}
	inner, innerA, innerB := fischerBurmeister(b.upper[i]-x, -f)
	phi, outerA, outerB := fischerBurmeister(x-b.lower[i], -inner)
	return phi, outerA + outerB*innerA, outerB * innerB
}

// fischerBurmeister returns φ(a, b) and an element of its generalised gradient.
func fischerBurmeister(a, b float64) (phi, da, db float64) {
	r := math.Hypot(a, b)
	switch {
	case math.IsInf(a, 1):
		return b, 0, 1
	case r == 0:
		return 0, 1 - math.Sqrt2/2, 1 - math.Sqrt2/2
	case a+b > 0:
		phi = 2 * b * (a / (a + b + r)) // a + b − r without the cancellation
	default:
		phi = a + b - r
	}
	return phi, 1 - a/r, 1 - b/r
}

package power

import "math"

// expKnots holds 2^(i/128).
var expKnots = func() (knots [128]float64) {
	for i := range knots {
		knots[i] = math.Exp2(float64(i) / 128)
	}
	return knots
}()

// Exp returns e^x to within rounding, faster than math.Exp. It writes x = (k/128)·ln 2 + r, looks up
// the first factor, and takes the series of the second.
func Exp(x float64) float64 {
	const (
		round = 3 << 51         // added, it leaves a whole number in the lowest bits
		high  = 0x1.62e42feep-8 // ln 2/128, in two parts so that k·high is exact
		low   = math.Ln2/128 - high
	)
	if !(x > -700 && x < 700) {
		return math.Exp(x)
	}
	shifted := x*(128/math.Ln2) + round
	k := shifted - round
	bits := math.Float64bits(shifted)
	r := x - k*high - k*low
	near := math.Float64frombits(math.Float64bits(expKnots[bits&127]) + bits>>7<<52)
	rr := r * r
	return near + near*(r+rr*(0.5+r*(1.0/6)+rr*(1.0/24+r*(1.0/120))))
}

package power

import "math"

// logKnots holds 128 points between one and two: their inverses, and their logarithms.
var logKnots = func() (knots [128]struct{ inverse, log float64 }) {
	for i := range knots {
		knots[i].inverse = 1 / (1 + (float64(i)+0.5)/128)
		knots[i].log = -math.Log(knots[i].inverse)
	}
	return knots
}()

// Log returns the natural logarithm of a number, to within the rounding of a number near
// one, and faster than math.Log. It splits x as [Power] does.
func Log(x float64) float64 {
	bits := math.Float64bits(x)
	if bits>>52-1 >= 2046 { // not a positive, normal number
		return math.Log(x)
	}
	knot := &logKnots[bits>>45&127]
	r := math.Float64frombits(bits&(1<<52-1)|1023<<52)*knot.inverse - 1
	rr := r * r
	return float64(int64(bits>>52)-1023)*math.Ln2 + knot.log + (r + rr*(r*(1.0/3)-0.5+rr*(r*0.2-0.25-rr*(1.0/6))))
}

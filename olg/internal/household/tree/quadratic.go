package tree

// quadratic is the first two derivatives of a value: in assets, then in entitlements,
// and last, within a step of the trunk, in hours.
type quadratic struct {
	slope     []float64
	curvature []float64 // by row
}

// reset makes it zero, in so many variables.
func (q *quadratic) reset(size int) {
	q.slope = resized(q.slope, size)
	q.curvature = resized(q.curvature, size*size)
	clear(q.slope)
	clear(q.curvature)
}

func (q *quadratic) row(i int) []float64 { return q.curvature[i*len(q.slope):][:len(q.slope)] }

// addSquare adds scale·v·vᵀ to the curvature.
func (q *quadratic) addSquare(scale float64, v []float64) {
	for i, x := range v {
		if x == 0 {
			continue
		}
		row := q.row(i)[:len(v)]
		x *= scale
		for k, y := range v {
			row[k] += x * y
		}
	}
}

// mix moves it a share of the way to another.
func (q *quadratic) mix(share float64, other *quadratic) {
	for i, x := range other.slope {
		q.slope[i] = (1-share)*q.slope[i] + share*x
	}
	for i, x := range other.curvature {
		q.curvature[i] = (1-share)*q.curvature[i] + share*x
	}
}

// erase removes all that depends on one variable.
func (q *quadratic) erase(i int) {
	q.slope[i] = 0
	clear(q.row(i))
	for k := range q.slope {
		q.row(k)[i] = 0
	}
}

// shear makes each variable rise by rates times the last one.
func (q *quadratic) shear(rates []float64) {
	last := len(q.slope) - 1
	edge := q.row(last)
	for i, rate := range rates {
		if rate == 0 {
			continue
		}
		q.slope[last] += rate * q.slope[i]
		for k, x := range q.row(i)[:len(edge)] {
			edge[k] += rate * x
		}
	}
	for i, rate := range rates { // the curvature is symmetric
		edge[last] += rate * edge[i]
		q.row(i)[last] = edge[i]
	}
}

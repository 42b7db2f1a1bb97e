package find

import (
	"cmp"
	"math"
	"slices"
)

// golden is the share of an interval at which a golden-section search cuts it.
const golden = 0.3819660112501051

// peak returns the point with the highest score. It stops where no more than about tolerance can be gained.
func (s *search) peak(score func(y float64) float64, tolerance func() float64) point {
	for {
		if !s.climb(score, tolerance()) {
			return ranked(s.good, score)[0]
		}
	}
}

// climb tries one more value near the best so far, and reports false if that is the top.
func (s *search) climb(score func(y float64) float64, tolerance float64) bool {
	best := ranked(s.good, score)[0]
	i := slices.Index(s.good, best)
	if i == 0 || i == len(s.good)-1 {
		return s.climbEdge(i, score, tolerance)
	}
	left := s.good[i-1]
	right := s.good[i+1]
	// Under a concave curve, the top lies below each side's chord, continued to the other side.
	rise := func(from, to point) float64 {
		return (score(best.y) - score(from.y)) * (to.x - best.x) / (best.x - from.x)
	}
	if max(rise(left, right), rise(right, left)) <= tolerance {
		return false
	}
	wider := left
	if rise(left, right) > rise(right, left) {
		wider = right
	}
	three := s.nearest(best)
	x, curvature := vertex(three, score)
	near := math.Sqrt(tolerance/curvature) / 2 // a step that loses a quarter of the tolerance
	switch {
	case math.Abs(x-best.x) < near/2 && math.Abs(three[2].x-best.x) < 20*near: // a close fit leaves nothing to gain
		return false
	case !(x > left.x && x < right.x):
		x = best.x + golden*(wider.x-best.x)
	case math.Abs(x-best.x) < near:
		x = best.x + math.Copysign(min(near, math.Abs(wider.x-best.x)/2), wider.x-best.x)
	}
	if x < best.x {
		return s.within(left, best, x) || s.within(best, right, x)
	}
	return s.within(best, right, x) || s.within(left, best, x)
}

// climbEdge goes on outwards from a best point at the edge. Where it cannot, it looks just inside.
func (s *search) climbEdge(i int, score func(y float64) float64, tolerance float64) bool {
	best := s.good[i]
	if len(s.good) == 1 {
		return s.reach(up, math.NaN()) || s.reach(down, math.NaN())
	}
	direction := up
	inner := i - 1
	if i == 0 {
		direction = down
		inner = 1
	}
	top := math.NaN()
	curvature := math.NaN()
	next := s.good[inner]
	if len(s.good) > 2 {
		top, curvature = vertex(s.nearest(best), score)
	}
	if s.reach(direction, best.x+direction*max(2*direction*(top-best.x), math.Abs(best.x-next.x)/2)) {
		return true
	}
	closeBy := s.step / 100
	inside := direction * (best.x - top)
	switch {
	case inside > 0 && curvature*inside*inside > tolerance/4:
	case math.Abs(best.x-next.x) <= 2*closeBy:
		return false
	default:
		top = best.x - direction*closeBy
	}
	return s.within(s.good[min(i, inner)], s.good[max(i, inner)], top)
}

// nearest returns the three points nearest to p.
func (s *search) nearest(p point) []point {
	byDistance := func(a, b point) int { return cmp.Compare(math.Abs(a.x-p.x), math.Abs(b.x-p.x)) }
	return slices.SortedStableFunc(slices.Values(s.good), byDistance)[:3]
}

// vertex fits score = top − curvature·(x − at)² to three points. It returns NaN if they are not concave.
func vertex(p []point, score func(y float64) float64) (at, curvature float64) {
	slope := func(a, b point) float64 { return (score(b.y) - score(a.y)) / (b.x - a.x) }
	curvature = (slope(p[0], p[1]) - slope(p[1], p[2])) / (p[2].x - p[0].x)
	if !(curvature > 0) {
		return math.NaN(), math.NaN()
	}
	return (p[0].x+p[1].x)/2 + slope(p[0], p[1])/(2*curvature), curvature
}

package find

import (
	"math"
	"slices"
)

func nearness(y float64) float64 { return -math.Abs(y) }

// root returns the point whose y is nearest to zero. It stops at one that met accepts.
func (s *search) root(met func(y float64) bool) point {
	var moves []float64 // the lengths of the steps inside a bracket
	for {
		best := ranked(s.good, nearness)
		if met(best[0].y) {
			return best[0]
		}
		a, b, bracketed := s.bracket()
		if !bracketed {
			if !s.widen(best[0], crossing(best)) && !s.climb(nearness, 1e-4*math.Abs(best[0].y)) {
				return best[0]
			}
			continue
		}
		if s.jumps(a, b) {
			return best[0]
		}
		local := s.around(a, b)
		guess := crossing(local)
		n := len(moves)
		if !(guess > a.x && guess < b.x) || n >= 2 && math.Abs(guess-local[0].x) > moves[n-2]/2 {
			guess = (a.x + b.x) / 2
		}
		moves = append(moves, math.Abs(guess-local[0].x))
		if !s.within(a, b, guess) {
			return best[0]
		}
	}
}

// jumps reports whether the curve has a step between two close points, as a head count does: it is
// far steeper there than on either side.
func (s *search) jumps(a, b point) bool {
	const narrow, steeper = 1e-3, 100
	slope := func(p, q point) float64 { return math.Abs((q.y - p.y) / (q.x - p.x)) }
	i := slices.Index(s.good, a)
	if b.x-a.x > narrow*s.step || i == 0 || i+2 == len(s.good) {
		return false
	}
	return slope(a, b) > steeper*max(slope(s.good[i-1], a), slope(b, s.good[i+2]))
}

// around returns a bracket's ends and the points that lead up to them, nearest to zero first.
// Those beyond a turn of the curve say nothing about this root.
func (s *search) around(a, b point) []point {
	first := slices.Index(s.good, a)
	last := slices.Index(s.good, b)
	for first > 0 && s.good[first-1].y/s.good[first].y > 1 {
		first--
	}
	for last+1 < len(s.good) && s.good[last+1].y/s.good[last].y > 1 {
		last++
	}
	return ranked(s.good[first:last+1], nearness)
}

// bracket returns neighbours on either side of zero: of several such, those that come nearest to it.
func (s *search) bracket() (a, b point, ok bool) {
	gap := func(a, b point) float64 { return min(math.Abs(a.y), math.Abs(b.y)) }
	for i, right := range s.good[1:] {
		left := s.good[i]
		if (left.y < 0) != (right.y < 0) && (!ok || gap(left, right) < gap(a, b)) {
			a = left
			b = right
			ok = true
		}
	}
	return a, b, ok
}

// widen looks for a change of sign beyond the points so far: first on the side of the best, then
// on the other. If the best lies between others, it looks there first. It reports false if both
// sides are exhausted.
func (s *search) widen(best point, guess float64) bool {
	direction := up
	switch {
	case best == s.edge(up):
	case best == s.edge(down):
		direction = down
	case s.climb(nearness, 1e-4*math.Abs(best.y)):
		return true
	}
	return s.reach(direction, guess) || len(s.bad) < 2 && s.reach(-direction, math.NaN())
}

// crossing estimates where y is zero from the best points, or returns NaN.
func crossing(best []point) float64 {
	if len(best) < 2 {
		return math.NaN()
	}
	a := best[0]
	b := best[1]
	linear := secant(a, b)
	if len(best) == 2 {
		return linear
	}
	c := best[2]
	slope := func(p, q point) float64 { return (q.x - p.x) / (q.y - p.y) }
	quadratic := linear + a.y*b.y*(slope(b, c)-slope(a, b))/(c.y-a.y)
	if math.Abs(quadratic-linear) < math.Abs(linear-a.x) { // a correction, not a contradiction
		return quadratic
	}
	return linear
}

func secant(a, b point) float64 { return a.x - a.y*(b.x-a.x)/(b.y-a.y) }

package find

import (
	"cmp"
	"math"
	"slices"
)

const (
	mostSolves   = 40
	mostFailures = 5
	// resolution is the share of the range within which two values are the same.
	resolution = 1e-11
)

// point is a value that was tried. Its y is NaN where there is no result.
type point struct{ x, y float64 }

// search tries a function on an interval and remembers every answer.
type search struct {
	f         func(x float64) (float64, error) // NaN where there is no result; an error ends the search
	low, high float64
	step      float64 // the first move
	whole     bool    // only whole numbers may be tried

	good []point   // by x
	bad  []float64 // where there is no result
	err  error
}

// try evaluates the allowed value nearest to x, and reports false if there is no point in doing so.
func (s *search) try(x float64) bool {
	x = s.allowed(x)
	if s.err != nil || math.IsNaN(x) || s.tried(x) || len(s.good)+len(s.bad) >= mostSolves {
		return false
	}
	var y float64
	y, s.err = s.f(x)
	if s.err != nil {
		return false
	}
	if math.IsNaN(y) || math.IsInf(y, 0) {
		s.bad = append(s.bad, x)
	} else {
		s.good = append(s.good, point{x, y})
		slices.SortFunc(s.good, func(a, b point) int { return cmp.Compare(a.x, b.x) })
	}
	return true
}

func (s *search) allowed(x float64) float64 {
	if s.whole {
		x = math.Round(x)
	}
	return min(max(x, s.low), s.high)
}

func (s *search) tried(x float64) bool {
	same := func(other float64) bool { return math.Abs(other-x) <= resolution*min(s.high-s.low, 100*s.step) }
	return slices.ContainsFunc(s.bad, same) || slices.ContainsFunc(s.good, func(p point) bool { return same(p.x) })
}

// begin finds a first value with a result: start, or else one near it, or else one anywhere.
func (s *search) begin(start float64) bool {
	span := s.high - s.low
	for _, x := range []float64{start, start - 2*s.step, start + 2*s.step, s.low + span/2, s.low, s.high, s.low + span/4, s.high - span/4} {
		s.try(x)
		if len(s.good) > 0 {
			return true
		}
	}
	return false
}

// The two directions.
const down, up = -1.0, 1.0

// edge returns the outermost point in a direction.
func (s *search) edge(direction float64) point {
	if direction == up {
		return s.good[len(s.good)-1]
	}
	return s.good[0]
}

// reach tries a value beyond the edge in a direction, as near as it may to goal, or as far as it may
// if goal is not that way. It stops half way to a value without a result.
func (s *search) reach(direction, goal float64) bool {
	from := s.edge(direction).x
	stride := max(s.step, 8*(s.edge(up).x-s.edge(down).x))
	distance := direction * (goal - from)
	if distance > 0 {
		stride = min(stride, distance)
	}
	if s.whole {
		stride = max(stride, 1)
	}
	for _, wall := range s.bad {
		distance := direction * (wall - from)
		if distance > 0 && stride >= distance {
			if len(s.bad) >= mostFailures || distance < s.step/16 {
				return false
			}
			stride = distance / 2
		}
	}
	return s.try(from + direction*stride)
}

// within tries x between two points, or else other values between them.
func (s *search) within(a, b point, x float64) bool {
	if s.whole {
		x = min(max(x, a.x+1), b.x-1)
	}
	inside := func(x float64) bool { return x > a.x && x < b.x }
	for _, x := range []float64{x, (a.x + b.x) / 2, (3*a.x + b.x) / 4, (a.x + 3*b.x) / 4} {
		if len(s.bad) <= 2*mostFailures && inside(s.allowed(x)) && s.try(x) {
			return true
		}
	}
	return false
}

// ranked returns the points from the highest score to the lowest.
func ranked(points []point, score func(y float64) float64) []point {
	return slices.SortedStableFunc(slices.Values(points), func(a, b point) int { return cmp.Compare(score(b.y), score(a.y)) })
}

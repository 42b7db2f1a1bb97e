package scenario

import (
	"cmp"
	"math"
	"slices"
)

// series holds a value for every whole year or age from first on, and is flat beyond both ends.
// Its values are never written to once it is made, so copies may share them.
type series struct {
	first  int
	values []float64
}

// knot is a value at a year or an age.
type knot struct {
	at    int
	value float64
}

func constant(value float64) series { return series{values: []float64{value}} }

func (s series) at(i int) float64 {
	if len(s.values) == 0 {
		return 0
	}
	return s.values[min(max(i, s.first), s.last())-s.first]
}

func (s series) last() int { return s.first + len(s.values) - 1 }

func (s series) flat() bool { return len(s.values) <= 1 }

func (s series) zero() bool {
	return !slices.ContainsFunc(s.values, func(v float64) bool { return v != 0 })
}

// same reports whether two series agree everywhere, where NaN agrees with itself.
func (s series) same(other series) bool {
	for i := min(s.first, other.first); i <= max(s.last(), other.last()); i++ {
		if cmp.Compare(s.at(i), other.at(i)) != 0 {
			return false
		}
	}
	return true
}

func tabulate(first, last int, f func(int) float64) series {
	s := series{first, make([]float64, last-first+1)}
	for i := range s.values {
		s.values[i] = f(first + i)
	}
	return s
}

// interpolate joins knots, which are in order. Geometric interpolation is linear next to a zero.
func interpolate(knots []knot, geometric bool) series {
	next := 0
	return tabulate(knots[0].at, knots[len(knots)-1].at, func(i int) float64 {
		if i == knots[next].at {
			next++
			return knots[next-1].value
		}
		a := knots[next-1]
		b := knots[next]
		share := float64(i-a.at) / float64(b.at-a.at)
		if geometric && a.value > 0 && b.value > 0 {
			return a.value * math.Pow(b.value/a.value, share)
		}
		return a.value + share*(b.value-a.value)
	})
}

// then returns s until later begins, and later from there on.
func (s series) then(later series) series {
	first := later.first - 1
	if !s.flat() {
		first = min(first, s.first)
	}
	return tabulate(first, later.last(), func(i int) float64 {
		if i < later.first {
			return s.at(i)
		}
		return later.at(i)
	})
}

// towards returns the series that lies share of the way from s to goal.
func (s series) towards(goal series, share float64) series {
	first := min(s.first, goal.first)
	last := max(s.last(), goal.last())
	switch {
	case share == 1:
		return goal
	case s.flat():
		first = goal.first
		last = goal.last()
	case goal.flat():
		first = s.first
		last = s.last()
	}
	return tabulate(first, max(first, last), func(i int) float64 { return s.at(i) + share*(goal.at(i)-s.at(i)) })
}

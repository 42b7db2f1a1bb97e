package record

import (
	"math"

	"github.com/overlap/overlap/internal/result"
)

// bin is some people whose values differ by at most about 3%, and sums over them.
type bin struct{ people, sum, squares float64 }

// histogram sorts many values into bins that are evenly spaced in their logarithm, on either side of one for zero.
type histogram struct {
	perUnit float64 // one over a typical value
	bins    [2*binsASide + 1]bin
}

const (
	binShift  = 47 // of a number's bits: it leaves 32 bins to a doubling
	leastBin  = (1023 - 14) << (52 - binShift)
	binsASide = 26 << (52 - binShift)
)

func (h *histogram) binOf(value float64) *bin {
	if value == 0 {
		return &h.bins[binsASide]
	}
	place := min(max(int(math.Float64bits(math.Abs(value)*h.perUnit)>>binShift)-leastBin, 1), binsASide)
	if value < 0 {
		place = -place
	}
	return &h.bins[binsASide+place]
}

func (h *histogram) add(value, people float64) { h.binOf(value).add(value, people) }

// merge adds the bins of another.
func (h *histogram) merge(bins []bin) {
	for _, other := range bins {
		b := h.binOf(other.sum / other.people)
		*b = b.plus(other)
	}
}

// take empties it, and returns the bins that held people, the lowest first.
func (h *histogram) take() (held []bin) {
	for _, b := range h.bins {
		if b.people > 0 {
			held = append(held, b)
		}
	}
	clear(h.bins[:])
	return held
}

// blurred returns some bins with each one's people spread evenly over a share of its value. Those at a node of a
// grid stand for its whole cell, and quantiles would otherwise jump from node to node.
func (h *histogram) blurred(bins []bin, share float64) []bin {
	const parts = 9
	for _, b := range bins {
		for part := range parts {
			h.add(b.sum/b.people*(1+share*((float64(part)+0.5)/parts-0.5)), b.people/parts)
		}
	}
	return h.take()
}

// spreadOf sums up some bins, in a unit of money. Within a bin people lie evenly, with its mean and its variance.
func spreadOf(bins []bin, unit float64) (s result.Spread) {
	var all bin
	values := make([]weighted, len(bins))
	for i, b := range bins {
		all = all.plus(b)
		values[i] = weighted{b.sum / b.people, b.people}
	}
	s.Mean = unit * all.sum / all.people
	s.Variance = unit * unit * all.variance()
	s.Gini, _ = giniAndMedian(values)
	if !(s.Mean > 0) {
		s.Gini = math.NaN()
	}
	below := 0.0
	next := 0
	for _, b := range bins {
		for ; next < len(s.Quantiles) && below+b.people >= result.Quantiles[next]*all.people; next++ {
			within := (result.Quantiles[next]*all.people - below) / b.people
			s.Quantiles[next] = unit * (b.sum/b.people + (2*within-1)*math.Sqrt(3*b.variance()))
		}
		below += b.people
	}
	return s
}

func (b bin) plus(other bin) bin {
	return bin{b.people + other.people, b.sum + other.sum, b.squares + other.squares}
}

func (b *bin) add(value, people float64) {
	b.people += people
	b.sum += people * value
	b.squares += people * value * value
}

func (b bin) variance() float64 {
	mean := b.sum / b.people
	variance := b.squares/b.people - mean*mean
	if variance < 1e-12*mean*mean { // it is rounding
		return 0
	}
	return variance
}

package scenario

import (
	"math"
	"reflect"
)

// Distance is a rough measure of how far apart two scenarios are, by which to rank them. It sums
// each key's relative difference: from zero for equal values, to one for those that have nothing in common.
func Distance(a, b *Scenario) float64 { return distance(a.root(), b.root()) }

func distance(a, b slot) (sum float64) {
	if a.isLeaf() {
		others := b.parts(b.value)
		for i, part := range a.parts(a.value) {
			sum += a.apart(part, others[i])
		}
		return sum
	}
	own := a.inner()
	others := b.inner()
	for i := range min(len(own), len(others)) {
		sum += distance(own[i], others[i])
	}
	return sum + math.Abs(float64(len(own)-len(others)))
}

// apart returns the relative difference of two values of a field, or of one sex's.
func (f *field) apart(a, b reflect.Value) float64 {
	if f.optional && a.Field(1).Bool() != b.Field(1).Bool() {
		return 1
	}
	if f.optional {
		a = a.Field(0)
		b = b.Field(0)
	}
	switch {
	case f.isSeries():
		own, _ := seriesOf(a)
		other, _ := seriesOf(b)
		return own.apart(*other)
	case f.shape == numberShape:
		return constant(a.Float()).apart(constant(b.Float()))
	case f.shape == integerShape:
		return constant(float64(a.Int())).apart(constant(float64(b.Int())))
	case f.shape == fileShape || reflect.DeepEqual(a.Interface(), b.Interface()):
		return 0
	}
	return 1
}

// apart returns the relative difference of two series, over the years or ages in which either varies.
func (s series) apart(other series) float64 {
	first := min(s.first, other.first)
	if s.flat() || other.flat() {
		first = max(s.first, other.first)
	}
	var difference, size float64
	for i := first; i <= max(s.last(), other.last()); i++ {
		difference += math.Abs(s.at(i) - other.at(i))
		size += math.Abs(s.at(i)) + math.Abs(other.at(i))
	}
	if !(difference > 0) {
		return 0
	}
	return difference / size
}

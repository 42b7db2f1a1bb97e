package vector

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func numbers(random *rand.Rand, n int) []float64 {
	all := make([]float64, n)
	for i := range all {
		all[i] = math.Exp(20 * random.NormFloat64())
	}
	return all
}

// loops pairs each loop with its portable form.
func loops(weights []float64) map[string][2]func(into, from []float64) {
	return map[string][2]func(into, from []float64){
		"combine":     {func(into, rows []float64) { Combine(into, rows, weights) }, func(into, rows []float64) { combineFrom(0, into, rows, weights) }},
		"roots":       {func(into, all []float64) { Roots(into, all[:len(into)]) }, func(into, all []float64) { rootsFrom(0, into, all[:len(into)]) }},
		"reciprocals": {func(into, all []float64) { Reciprocals(into, all[:len(into)]) }, func(into, all []float64) { reciprocalsFrom(0, into, all[:len(into)]) }},
	}
}

func TestVectorInstructionsGiveThePortableBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := range 70 {
		weights := numbers(random, 1+n%7)
		rows := numbers(random, n*len(weights))
		for name, forms := range loops(weights) {
			fast := make([]float64, n+1)
			portable := make([]float64, n+1)
			forms[0](fast[:n], rows)
			forms[1](portable[:n], rows)
			if !slices.Equal(fast, portable) {
				t.Errorf("%s of %d elements: got %v, want %v", name, n, fast, portable)
			}
		}
	}
}

func BenchmarkLoops(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	into := make([]float64, 512)
	rows := numbers(random, 7*len(into))
	for name, forms := range loops(numbers(random, 7)) {
		for i, form := range []string{"vector", "portable"} {
			b.Run(name+"/"+form, func(b *testing.B) {
				for b.Loop() {
					forms[i](into, rows)
				}
			})
		}
	}
}

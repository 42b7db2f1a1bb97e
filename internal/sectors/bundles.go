package sectors

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// WithBundles returns the economy in which each kind of household has its own bundle (β in A10). Kind h
// spends the share a(h)·weights[h][s]·b(s) on good s. The factors a and b make each kind's shares sum
// to one, and make all kinds together buy the benchmark's goods, when they spend in the given
// proportions. Weights must be positive.
func (e *Economy) WithBundles(weights [][]float64, spending []float64) *Economy {
	const (
		rounds   = 100000
		accurate = 1e-14
	)
	other := *e
	other.bundles = nil
	for _, own := range weights {
		other.bundles = append(other.bundles, slices.Clone(own))
	}
	for range rounds {
		other.scaleGoods(spending)
		if other.scaleKinds() < accurate {
			break
		}
	}
	return &other
}

// scaleGoods makes all kinds together buy the benchmark's volume of each good.
func (e *Economy) scaleGoods(spending []float64) {
	total := floats.Sum(spending)
	for i, wanted := range e.bundle {
		var bought float64
		for kind, bundle := range e.bundles {
			bought += spending[kind] / total * bundle[i]
		}
		for _, bundle := range e.bundles {
			bundle[i] *= ratio(wanted, bought)
		}
	}
}

// scaleKinds makes each bundle cost one, and returns the most by which any did not.
func (e *Economy) scaleKinds() (miss float64) {
	for _, bundle := range e.bundles {
		var cost float64
		for i, volume := range bundle {
			cost += volume * (1 + e.sectors[i].vat)
		}
		floats.Scale(1/cost, bundle)
		miss = max(miss, math.Abs(cost-1))
	}
	return miss
}

// RelativePrices returns the price of each kind of household's own bundle, over that of consumption.
func (s *State) RelativePrices() []float64 { return slices.Clone(s.relative) }

// Mix sets the goods in a unit of consumption to those that the kinds of household buy with its price,
// when they spend in the given proportions. It comes between SetPrices and Meet, and does nothing where
// all buy alike.
func (s *State) Mix(spending []float64) {
	if s.bundles == nil {
		return
	}
	clear(s.basket)
	total := floats.Sum(spending)
	for kind, basket := range s.baskets {
		floats.AddScaled(s.basket, spending[kind]/total/s.relative[kind], basket)
	}
}

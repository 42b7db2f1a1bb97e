package projection

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

func TestLognormalBandsAreTheMeansOfTheirQuantiles(t *testing.T) {
	const mean, quantiles = 100, 100_000
	for _, c := range []struct{ sigma, floor, ceiling float64 }{{0.6, 0, math.Inf(1)}, {0.6, 50, 150}, {0.3, 110, 400}, {1, 5, 30}, {0, 120, 130}} {
		var got, want [3]float64
		lognormalBands(got[:], mean, c.sigma, c.floor, c.ceiling)
		for i := range quantiles {
			p := (float64(i) + 0.5) / quantiles
			band := min(1, int(p/0.3))
			if p > 0.7 {
				band = 2
			}
			earnings := mean * math.Exp(c.sigma*distuv.UnitNormal.Quantile(p)-c.sigma*c.sigma/2)
			want[band] += min(max(earnings, c.floor), c.ceiling) / quantiles / bandShares[band]
		}
		if !floats.EqualApprox(got[:], want[:], 1e-4) {
			t.Errorf("%v: got %v, want %v", c, got, want)
		}
	}
}

func TestServiceSharesKeepTheirMean(t *testing.T) {
	for _, c := range []struct {
		mean, deviation float64
		most            int
	}{{20, 4, 45}, {0.5, 3, 10}, {9.5, 3, 10}, {2.25, 0, 10}, {0, 2, 0}, {0, 2, 5}} {
		shares := ServiceShares(c.mean, c.deviation, c.most)
		var mean, variance float64
		for years, share := range shares {
			mean += share * float64(years)
			variance += share * math.Pow(float64(years)-c.mean, 2)
		}
		if math.Abs(floats.Sum(shares)-1) > 1e-12 || floats.Min(shares) < 0 || math.Abs(mean-c.mean) > 1e-9 {
			t.Errorf("%v: got %v, with mean %v", c, shares, mean)
		}
		// Splitting each member between two whole years adds a sixth to the variance.
		if c.most == 45 && math.Abs(variance-16-1.0/6) > 1e-4 {
			t.Errorf("%v: got a variance of %v", c, variance)
		}
	}
}

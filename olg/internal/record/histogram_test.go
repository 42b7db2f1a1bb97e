package record

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/overlap/overlap/internal/result"
)

func TestBinsGiveTheSpreadOfALognormal(t *testing.T) {
	const people = 200000
	law := distuv.LogNormal{Mu: 1, Sigma: 0.8}
	h := histogram{perUnit: 1}
	for i := range people {
		h.add(law.Quantile((float64(i)+0.5)/people), 1)
	}
	got := spreadOf(h.take(), 10)
	near := func(name string, got, want, tolerance float64) {
		if !(math.Abs(got/want-1) < tolerance) {
			t.Errorf("%s is %g, want %g", name, got, want)
		}
	}
	near("the Gini", got.Gini, math.Erf(law.Sigma/2), 2e-4)
	near("the mean", got.Mean, 10*law.Mean(), 1e-4)
	near("the variance", got.Variance, 100*law.Variance(), 1e-2)
	for i, share := range result.Quantiles {
		near("a quantile", got.Quantiles[i], 10*law.Quantile(share), 1e-3)
	}
}

func TestBinsKeepDebtsAndEqualsExact(t *testing.T) {
	h := histogram{perUnit: 1}
	h.add(-2, 2)
	h.add(0, 4)
	h.add(7.3, 4)
	got := spreadOf(h.take(), 1).Quantiles
	if got != [...]float64{-2, 0, 0, 7.3, 7.3, 7.3} {
		t.Errorf("got %v", got)
	}
}

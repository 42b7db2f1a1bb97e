package projection

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// bandShares are the shares of members with low, middle and high earnings.
var bandShares = []float64{0.3, 0.4, 0.3}

// shares returns the share of the group's members in each of its earnings bands.
func (g *Group) shares() []float64 {
	if g.Bands == nil && g.Dispersion == nil {
		return []float64{1}
	}
	return bandShares
}

// lognormalBands writes each band's mean earnings, where earnings are lognormal with this mean and
// with σ the standard deviation of their logarithm, and are then held between a floor and a ceiling.
//
// Those between the quantiles u and v earn mean·[Φ(Φ⁻¹(v) − σ) − Φ(Φ⁻¹(u) − σ)] a head of all.
func lognormalBands(bands []float64, mean, sigma, floor, ceiling float64) {
	if sigma == 0 || mean == 0 {
		for b := range bands {
			bands[b] = min(max(mean, floor), ceiling)
		}
		return
	}
	normal := distuv.UnitNormal
	score := func(earnings float64) float64 { return math.Log(earnings/mean)/sigma + sigma/2 }
	low := score(floor)
	high := score(ceiling)
	const edge = 0.5244005127080407 // Φ⁻¹(0.7)
	edges := [...]float64{math.Inf(-1), -edge, edge, math.Inf(1)}
	for b := range bands {
		from := edges[b]
		to := edges[b+1]
		u := min(max(low, from), to)
		v := min(max(high, from), to)
		sum := mean * (normal.CDF(v-sigma) - normal.CDF(u-sigma))
		if u > from {
			sum += floor * (normal.CDF(u) - normal.CDF(from))
		}
		if v < to {
			sum += ceiling * (normal.CDF(to) - normal.CDF(v))
		}
		bands[b] = sum / bandShares[b]
	}
}

// ServiceShares returns the shares of members by whole years of service, from none to most, for a
// normal distribution whose tails are gathered at both ends (ILO-PENS, CREDIST). Each member is
// split between the two nearest years, and the centre is moved until the mean is the one given.
func ServiceShares(mean, deviation float64, most int) []float64 {
	shares := make([]float64, most+1)
	centre := mean
	if deviation > 0 {
		low := -10 * deviation
		high := float64(most) + 10*deviation
		for range 60 {
			centre = (low + high) / 2
			if excess(centre, deviation, 0)-excess(centre, deviation, float64(most)) < mean {
				low = centre
			} else {
				high = centre
			}
		}
	}
	beyond := 1.0 // the share with at least k years
	for k := range most {
		more := excess(centre, deviation, float64(k)) - excess(centre, deviation, float64(k+1))
		shares[k] = max(0, beyond-more)
		beyond = more
	}
	shares[most] = beyond
	return shares
}

// excess returns the mean of max(0, X − level) for a normal X.
func excess(mean, deviation, level float64) float64 {
	if deviation == 0 {
		return max(0, mean-level)
	}
	z := (mean - level) / deviation
	return deviation * (z*distuv.UnitNormal.CDF(z) + distuv.UnitNormal.Prob(z))
}

package demography

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

const totalsKey = "demography.official.totals"

// rescale brings an official projection to newer totals by band of age. The factor runs in straight lines
// between the bands' middles, as a step at a band's edge would be a wave of migrants of one age.
// Outside the years that all bands give, the factors are those of the nearest such year.
func (a *assumptions) rescale(p *published) error {
	bands := slices.SortedFunc(slices.Values(a.Official.Totals), func(x, y scenario.AgeTotal) int { return cmp.Compare(x.From, y.From) })
	if len(bands) == 0 {
		return nil
	}
	edges := []int{}
	first := p.first
	last := p.first + len(p.people) - 1
	for _, band := range bands {
		edges = append(edges, int(band.From))
		from, to := band.People.Years()
		first = max(first, int(from))
		last = min(last, max(int(to), p.first))
	}
	edges = append(edges, a.ages)
	switch {
	case edges[0] != 0 || len(slices.Compact(slices.Clone(edges))) < len(edges) || !slices.IsSorted(edges):
		return a.source.Fault(totalsKey, "Let one band start at 0, and each other at its own age up to demography.last_age.", "the bands do not cover every age once")
	case first > last:
		return a.source.Fault(totalsKey, "Give every band for some year of the projection.", "the bands and the projection have no year in common")
	}
	weights := tents(edges)
	factors := make([][]float64, len(p.people))
	for t := range p.people {
		year := min(max(p.first+t, first), last)
		factors[t] = factorsByAge(p.people[year-p.first], bands, edges, weights, calendar.Year(year))
		if !(floats.Min(factors[t]) > 0.3 && floats.Max(factors[t]) < 3) {
			return a.source.Fault(totalsKey, "Give people, not thousands, and bands that the projection nearly matches.", "in %d the totals are more than three times off the projection's", year)
		}
	}
	for t, people := range p.people {
		for _, ofSex := range people {
			floats.Mul(ofSex, factors[t])
		}
	}
	return nil
}

// tents returns, by band and age, the weight of the band's factor.
func tents(edges []int) [][]float64 {
	n := len(edges) - 1
	middle := func(band int) float64 { return float64(edges[band]+edges[band+1]-1) / 2 }
	weights := make([][]float64, n)
	for band := range weights {
		weights[band] = make([]float64, edges[n])
		for age := range weights[band] {
			at := float64(age)
			weights[band][age] = 1
			switch {
			case band > 0 && at < middle(band):
				weights[band][age] = max(0, (at-middle(band-1))/(middle(band)-middle(band-1)))
			case band+1 < n && at > middle(band):
				weights[band][age] = max(0, (middle(band+1)-at)/(middle(band+1)-middle(band)))
			}
		}
	}
	return weights
}

// factorsByAge returns those that take a year's people to the totals. They are zero if none do.
func factorsByAge(people table, bands []scenario.AgeTotal, edges []int, weights [][]float64, year calendar.Year) []float64 {
	n := len(bands)
	both := floats.AddTo(make([]float64, len(people[Male])), people[Male], people[Female])
	reach := mat.NewDense(n, n, nil)
	totals := mat.NewVecDense(n, nil)
	for i, band := range bands {
		totals.SetVec(i, band.People.At(year))
		for k := range bands {
			reach.Set(i, k, floats.Dot(both[edges[i]:edges[i+1]], weights[k][edges[i]:edges[i+1]]))
		}
	}
	factors := make([]float64, len(both))
	var byBand mat.VecDense
	if byBand.SolveVec(reach, totals) != nil {
		return factors
	}
	for k := range bands {
		floats.AddScaled(factors, byBand.AtVec(k), weights[k])
	}
	return factors
}

package calibration

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

const (
	groupsKey = "households.groups."
	mostTypes = 200
)

// splitByIncome replaces each stated type by its income groups.
func (e *spec) splitByIncome() error {
	g := &e.scenario.Households.Groups
	if g.Count == 1 {
		return nil
	}
	if g.Count*len(e.types) > mostTypes {
		return e.scenario.Fault(groupsKey+"count", "Give fewer groups, or fewer types.", "that makes %d types, more than %d", g.Count*len(e.types), mostTypes)
	}
	shares, err := e.groupShares()
	if err != nil {
		return err
	}
	earnings, err := e.groupEarnings(shares)
	if err != nil {
		return err
	}
	lowness := lowness(shares)
	forced := gradient(g.ForcedExits, lowness, shares)
	cost := gradient(g.WorkCost, lowness, shares)
	var split []scenario.Type
	for _, whole := range e.types {
		for i, share := range shares {
			part := whole
			part.Name = fmt.Sprintf("%s-%d", whole.Name, i+1)
			part.Share *= share
			part.Efficiency = scaled(whole.Efficiency, earnings[i])
			part.ForcedExits = scaled(whole.ForcedExits, forced[i])
			part.WorkCost = scaled(whole.WorkCost, cost[i])
			split = append(split, part)
		}
	}
	e.types = split
	return e.fitLifeGap(lowness)
}

func scaled(p scenario.Profile, factor float64) scenario.Profile {
	return p.Times(func(calendar.Age) float64 { return factor })
}

// groupShares returns each group's share of entrants.
func (e *spec) groupShares() ([]float64, error) {
	s := e.scenario
	g := &s.Households.Groups
	n := float64(g.Count)
	switch {
	case len(g.Shares) == 0 && g.TopShare.Given:
		return append(slices.Repeat([]float64{(1 - g.TopShare.Value) / (n - 1)}, g.Count-1), g.TopShare.Value), nil
	case len(g.Shares) == 0:
		return slices.Repeat([]float64{1 / n}, g.Count), nil
	case len(g.Shares) != g.Count:
		return nil, s.Fault(groupsKey+"shares", "Give one for each group, or change households.groups.count.", "there are %d shares for %d groups", len(g.Shares), g.Count)
	}
	total := floats.Sum(g.Shares)
	if math.Abs(total-1) > 1e-6 {
		return nil, s.Fault(groupsKey+"shares", "Give shares that sum to one.", "the groups' shares sum to %.7g", total)
	}
	return floats.ScaleTo(make([]float64, g.Count), 1/total, g.Shares), nil
}

// groupEarnings returns each group's earning power, with a mean of one.
func (e *spec) groupEarnings(shares []float64) ([]float64, error) {
	const mostDispersion = 2
	s := e.scenario
	g := &s.Households.Groups
	switch {
	case len(g.Earnings) == 0 && !g.Gini.Given:
		return lognormalMeans(g.Dispersion, shares), nil
	case len(g.Earnings) == 0:
		giniAt := func(dispersion float64) float64 { return gini(lognormalMeans(dispersion, shares), shares) }
		if g.Gini.Value > giniAt(mostDispersion) {
			return nil, s.Fault(groupsKey+"gini", fmt.Sprintf("Give at most %.2f, or more groups.", math.Floor(100*giniAt(mostDispersion))/100),
				"groups of these sizes cannot have a Gini coefficient of %g", g.Gini.Value)
		}
		return lognormalMeans(bisect(giniAt, g.Gini.Value, mostDispersion), shares), nil
	case len(g.Earnings) != g.Count:
		return nil, s.Fault(groupsKey+"earnings", "Give one for each group, or change households.groups.count.", "there are %d figures for %d groups", len(g.Earnings), g.Count)
	case !slices.IsSorted(g.Earnings):
		return nil, s.Fault(groupsKey+"earnings", "List the lowest group first.", "the groups' earnings are out of order")
	}
	return floats.ScaleTo(make([]float64, g.Count), 1/floats.Dot(g.Earnings, shares), g.Earnings), nil
}

// lognormalMeans cuts a lognormal distribution with a mean of one into groups, and returns their
// means. Its Lorenz curve is L(p) = Φ(Φ⁻¹(p) − σ).
func lognormalMeans(dispersion float64, shares []float64) []float64 {
	means := slices.Repeat([]float64{1}, len(shares))
	if dispersion == 0 {
		return means
	}
	var people, earned float64
	for i, share := range shares {
		people += share
		lorenz := 1.0
		if i+1 < len(shares) {
			lorenz = math.Erfc(dispersion/math.Sqrt2-math.Erfinv(2*people-1)) / 2
		}
		means[i] = (lorenz - earned) / share
		earned = lorenz
	}
	return means
}

// gini returns the Gini coefficient of groups that are in order and have a mean of one.
func gini(earnings, shares []float64) float64 {
	coefficient := 1.0
	earned := 0.0
	for i, share := range shares {
		coefficient -= share * (2*earned + share*earnings[i])
		earned += share * earnings[i]
	}
	return coefficient
}

// bisect returns where, from zero to most, a function that rises reaches a value.
func bisect(f func(float64) float64, value, most float64) float64 {
	least := 0.0
	for range 50 {
		middle := (least + most) / 2
		if f(middle) < value {
			least = middle
		} else {
			most = middle
		}
	}
	return least
}

// lowness places the groups by the rank of their middle member, from one for the lowest to zero for the highest.
func lowness(shares []float64) []float64 {
	places := make([]float64, len(shares))
	for i := len(shares) - 2; i >= 0; i-- {
		places[i] = places[i+1] + (shares[i]+shares[i+1])/2
	}
	floats.Scale(1/places[0], places)
	return places
}

// gradient returns factors with a mean of one, whose logarithm is linear in rank, and whose lowest
// group's is a ratio times the highest's.
func gradient(ratio float64, lowness, shares []float64) []float64 {
	factors := make([]float64, len(shares))
	for i := range factors {
		factors[i] = math.Pow(ratio, lowness[i])
	}
	floats.Scale(floats.Sum(shares)/floats.Dot(factors, shares), factors)
	return factors
}

package olg

import (
	"context"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/household"
)

// solveNear solves a reform from the options' neighbours, or returns nil. Its effort is apart, so
// that a failure is the same with neighbours as without.
func (e *Equilibrium) solveNear(ctx context.Context, surprise economy.Surprise, p *model.Problem, o Options) *search {
	const share = 0.3 // of an effort
	usable := func(near *Equilibrium) bool {
		return near != nil && near.baseline() == e.baseline() && near.path.Economy.Resembles(p.Model, p.First)
	}
	if len(o.Near) == 0 || !usable(o.Near[0]) {
		return nil
	}
	s := newSearch(surprise.EconomyNear(p.Model, o.Near[0].path.Economy, o.threads()), newEffort(ctx, p.Model, p.First).fresh(share))
	var row [][]float64
	var households []*household.Sector
	for _, near := range o.Near {
		if !usable(near) || !s.economy.HasUnknownsOf(near.path.Economy) {
			break
		}
		row = append(row, newSearch(near.path.Economy, nil).point())
		households = append(households, near.path.Economy.Households)
	}
	if row == nil {
		return nil
	}
	weights := extrapolation(len(row))
	start := make([]float64, len(row[0]))
	for i, known := range row {
		floats.AddScaled(start, weights[i], known)
	}
	if len(row) > 1 {
		s.economy.Households.Combine(weights, households)
	}
	if len(row) > 2 { // its gaps are likely to be smaller than the errors of a first, rough pass
		s.evaluate(s.gaps(), start, p.Model.Tolerance/100)
	}
	s.known = o.Near[0].jacobian
	if s.solve(start, p.Model.Tolerance) != nil {
		return nil
	}
	return s
}

// concludeNear returns a reform that was solved from a neighbour. The two share what welfare reads
// of e, unless the reform has a standard of its own.
func (e *Equilibrium) concludeNear(ctx context.Context, s *search, p *model.Problem, near *Equilibrium) (*Equilibrium, error) {
	solved, err := conclude(ctx, s, nil, p, e)
	if err == nil && solved.path.Standard == e.path.Economy {
		solved.path.Earlier = near.path.Earlier.For(s.economy, e.path.Economy)
	}
	return solved, err
}

// extrapolation returns the weights that give a polynomial's value at zero from those at 1, 2 and so on up to n.
func extrapolation(n int) (weights []float64) {
	sign := 1.0
	for i := range n {
		weights = append(weights, sign*float64(combin.Binomial(n, i+1)))
		sign = -sign
	}
	return weights
}

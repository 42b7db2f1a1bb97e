package olg

import (
	"context"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/economy"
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
	for _, near := range o.Near {
		if !usable(near) || !s.economy.HasUnknownsOf(near.path.Economy) {
			break
		}
		row = append(row, newSearch(near.path.Economy, nil).point())
	}
	if row == nil {
		return nil
	}
	start := extrapolate(row)
	if len(row) > 2 { // its gaps are likely to be smaller than the errors of a first, rough pass
		s.evaluate(s.gaps(), start, p.Model.Tolerance/100)
	}
	s.known = o.Near[0].jacobian
	if s.solve(start, p.Model.Tolerance) != nil {
		return nil
	}
	return s
}

// extrapolate returns the value at zero of the polynomial that has these values at 1, 2 and so on.
func extrapolate(row [][]float64) []float64 {
	x := make([]float64, len(row[0]))
	sign := 1.0
	for i, known := range row {
		floats.AddScaled(x, sign*float64(combin.Binomial(len(row), i+1)), known)
		sign = -sign
	}
	return x
}

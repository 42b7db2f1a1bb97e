package sectors

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// WithHeadroom returns a benchmark that still has prices when the wage and the rental both fall by
// a share, such as 0.1. It gives the most sensitive sectors, in turn and no more than it must, a
// ForeignDemand of this elasticity, and returns their names.
func (b Benchmark) WithHeadroom(fall, elasticity float64) (roomy Benchmark, changed []string, err error) {
	if !(fall >= 0 && fall < 1 && elasticity > 0) {
		return b, nil, errors.New("headroom must be between 0 and 1, and the elasticity of foreign demand positive")
	}
	b.Sectors = slices.Clone(b.Sectors)
	for {
		e, err := New(b)
		if err != nil {
			return b, nil, err
		}
		s := e.NewState()
		err = s.SetPrices(Terms{Wage: 1 - fall, Rental: 1 - fall})
		if err == nil {
			return b, changed, nil
		}
		sensitivity := s.sensitivity()
		most := floats.Max(sensitivity)
		if !(most > 0) {
			return b, nil, err
		}
		for j, v := range sensitivity {
			if v >= most*(1-1e-9) { // identical sectors go together
				b.Sectors[j].ForeignDemand = elasticity
				changed = append(changed, b.Sectors[j].Name)
			}
		}
	}
}

// sensitivity returns, for each sector with CET exports, the elasticity of its home price to all
// factor prices in the benchmark. It leaves the state at no solution.
func (s *State) sensitivity() []float64 {
	s.resetPrices()
	solver := &s.priceSolver
	equations := (*zeroProfit)(s)
	equations.residuals(solver.step)
	solver.factorise(equations)
	for j := range s.sectors {
		solver.step[j] = s.sectors[j].valueAddedShare
	}
	solver.divide()
	for j := range s.sectors {
		share := s.sectors[j].sales.share
		if share == 0 || share == 1 {
			solver.step[j] = 0
		}
	}
	return solver.step
}

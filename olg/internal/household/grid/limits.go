package grid

import (
	"math"
	"slices"
)

// leastConsumption, as a share of standard earnings, is that below which utility goes on as a straight
// line. So a node at which nobody could live has a value too, and everyone keeps away from it.
const leastConsumption = 1e-4

// repayable is the share of the lowest income that can serve a debt.
const repayable = 0.9

// setLimits places each step's nodes of closing assets. They start at the borrowing limit or, if that is
// wider, near what those with the worst shocks could repay.
func (s *Solver) setLimits() {
	p := s.problem
	s.floor = leastConsumption * p.Nodes.Earnings
	s.closing = slices.Grow(s.closing[:0], s.steps)[:s.steps]
	natural := 0.0
	for j := s.steps - 1; j >= 0; j-- {
		next := &p.Steps[j+1]
		limit := max(p.Steps[j].LeastAssets, natural)
		bequeaths := p.Preferences.Bequeaths(next)
		if bequeaths {
			limit = max(limit, (s.floor-p.Preferences.BequestShift)/next.EstateReturn)
		}
		s.closing[j] = sized(s.closing[j], len(p.Nodes.Assets))
		for i, above := range p.Nodes.Assets {
			s.closing[j][i] = limit + above
		}
		if j+1 == s.steps {
			s.spendsAll = !bequeaths
		}
		if j > 0 && p.Steps[j-1].LeastAssets < 0 {
			natural = min(0, (limit-repayable*s.lowestIncome(j))/p.Steps[j].Return)
		}
	}
	if s.spendsAll {
		clear(s.closing[s.steps-1])
	}
}

// lowestIncome returns about that of someone who has always had the worst shock, and stops work at the first chance.
func (s *Solver) lowestIncome(j int) float64 {
	p := s.problem
	step := &p.Steps[j]
	terms := &p.Terms[j]
	lowest := math.Inf(1)
	for z := 0; z < len(terms.Productivity) && j < p.Careers[s.last].Exit; z++ {
		earnings := step.Wage * terms.Productivity[z] * p.Nodes.Hours * step.Time
		tax, _, _ := terms.Tax.On(terms.Tax.Taxable(earnings, 0, 0))
		lowest = min(lowest, step.NetOfTax*earnings-tax+step.Working*terms.Benefits[z]+s.lowestPension(s.last, j))
	}
	for b := range p.Careers {
		if p.Careers[b].First() <= j {
			lowest = min(lowest, p.ExitBenefits(b, j)+s.lowestPension(b, j))
		}
	}
	return step.Income + lowest
}

func (s *Solver) lowestPension(career, j int) float64 {
	p := s.problem
	pensions := p.pensions(career, j)
	pension := pensions[0]
	if len(pensions) > 1 {
		k, weight := Lottery(p.Nodes.Rights, slices.Min(p.Terms[j].Productivity), 0)
		pension = between(pensions[k], pensions[k+1], weight)
	}
	return s.netPension(career, j, pension, 0)
}

// netPension returns what a pension adds to the income, after all taxes, of someone with some earnings.
func (s *Solver) netPension(career, j int, pension, earnings float64) float64 {
	p := s.problem
	income := p.Terms[j].Tax
	tax, _, _ := income.On(max(0, income.Taxable(earnings, pension, 1-p.Careers[career].Unclaimed[j])))
	return p.Steps[j].PensionNetOfTax*pension - tax
}

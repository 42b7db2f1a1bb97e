package lifecycle

import "math"

// evaluate sets consumption and hours from the plan's λ, fills in the rows, and returns the
// largest relative residual of the budget constraints (MIMER 1.8), the Euler equations and the entitlements.
func (s *Solver) evaluate() float64 {
	p := s.problem
	plan := s.plan
	n := len(plan.Assets)
	s.valuePensions()
	if len(s.ancillary) > 0 {
		s.valueAncillary()
	}
	for j := range n {
		s.labourSupply(j)
	}
	for _, i := range s.ancillary {
		p.Accounts[i].Ancillary.Pay(s.pension[:n], plan.Earnings)
	}
	largest := s.budgets(s.euler())
	for _, i := range s.earned {
		earned := p.Accounts[i].Entitlement(plan.Earnings)
		s.shortage[i] = earned - plan.Entitlements[i]
		if s.shortage[i] != 0 {
			// The last term lets rounding pass where nothing is earned, as in a new scheme after retirement.
			largest = max(largest, math.Abs(s.shortage[i])/(math.Abs(earned)+math.Abs(plan.Entitlements[i])+1e-6*plan.Consumption[0]))
		}
	}
	return largest
}

// budgets fills in each step's budget, and raises the largest relative residual so far to theirs.
// It returns NaN if any row is not finite.
func (s *Solver) budgets(largest float64) float64 {
	n := len(s.plan.Assets)
	steps := s.problem.Steps[:n]
	rows := s.rows[:n]
	consumption := s.plan.Consumption[:n]
	earnings := s.plan.Earnings[:n]
	pension := s.pension[:n]
	before := s.problem.Assets
	var sum float64
	for j, assets := range s.plan.Assets {
		step := &steps[j]
		r := &rows[j]
		spending := step.Price * consumption[j]
		r.budget = step.Return*before + step.Income + step.NetOfTax*earnings[j] + step.PensionNetOfTax*pension[j] - spending - assets
		gap := math.Abs(r.budget)
		size := spending + math.Abs(assets) + earnings[j]
		if gap > largest*size {
			largest = gap / size
		}
		sum += r.budget + r.euler
		before = assets
	}
	return largest + 0*sum
}

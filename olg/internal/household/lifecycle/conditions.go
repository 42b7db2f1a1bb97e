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
	for _, benefits := range s.ancillary {
		benefits.Pay(s.pension[:n], plan.Earnings)
	}

	var largest, sum float64
	before := p.Assets
	for j := range n {
		step := &p.Steps[j]
		r := &s.rows[j]
		assets := plan.Assets[j]
		spending := step.Price * plan.Consumption[j]
		r.budget = step.Return*before + step.Income + step.NetOfTax*plan.Earnings[j] + step.PensionNetOfTax*s.pension[j] - spending - assets
		eulerGap := math.Abs(s.euler(j, spending))
		if eulerGap > largest {
			largest = eulerGap
		}
		gap := math.Abs(r.budget)
		size := spending + math.Abs(assets) + plan.Earnings[j]
		if gap > largest*size {
			largest = gap / size
		}
		sum += r.budget + r.euler
		before = assets
	}
	for _, i := range s.earned {
		earned := p.Accounts[i].Entitlement(plan.Earnings)
		s.shortage[i] = earned - plan.Entitlements[i]
		if s.shortage[i] != 0 {
			// The last term lets rounding pass where nothing is earned, as in a new scheme after retirement.
			largest = max(largest, math.Abs(s.shortage[i])/(math.Abs(earned)+math.Abs(plan.Entitlements[i])+1e-6*plan.Consumption[0]))
		}
	}
	return largest + 0*sum // NaN if any row is not finite
}

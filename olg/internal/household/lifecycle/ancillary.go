package lifecycle

import "github.com/overlap/overlap/internal/scheme"

// labourSupplyWithAncillary chooses every step's consumption and hours, counting the worth of
// the accounts' ancillary benefits, and adds those to the pension. Newton's step leaves them out of
// its Jacobian. They are a small part of income, so that costs a few steps and no accuracy.
func (s *Solver) labourSupplyWithAncillary() {
	n := len(s.plan.Assets)
	s.valueAncillary()
	for j := range n {
		s.labourSupply(j)
	}
	for _, r := range s.ancillary {
		r.Pay(s.pension[:n], s.plan.Earnings)
	}
}

// valueAncillary works out what they pay for one more unit of earnings at each step, in utility.
func (s *Solver) valueAncillary() {
	n := len(s.plan.Assets)
	clear(s.extra)
	for _, r := range s.ancillary {
		r.Value(s.extra[:n], s.worth[:n])
	}
}

// loadAncillary lists the ancillary benefits of some accounts.
func (s *Solver) loadAncillary(accounts []scheme.Account) {
	if len(s.ancillary) > 0 {
		clear(s.extra)
	}
	s.ancillary = s.ancillary[:0]
	for i := range accounts {
		a := &accounts[i]
		if a.Ancillary != nil && a.Earned {
			s.ancillary = append(s.ancillary, a.Ancillary)
		}
	}
}

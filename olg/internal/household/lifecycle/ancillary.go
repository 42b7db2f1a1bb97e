package lifecycle

import "github.com/overlap/overlap/internal/scheme"

// valueAncillary works out what the accounts' ancillary benefits pay for one more unit of earnings at
// each step, in utility. Newton's step leaves them out of its Jacobian. They are a small part of
// income, so that costs a few steps and no accuracy.
func (s *Solver) valueAncillary() {
	n := len(s.plan.Assets)
	for _, i := range s.ancillary {
		clear(s.extra[i])
		s.problem.Accounts[i].Ancillary.Value(s.extra[i][:n], s.worth[:n])
	}
}

// loadAncillary lists the accounts that have ancillary benefits.
func (s *Solver) loadAncillary(accounts []scheme.Account) {
	s.ancillary = s.ancillary[:0]
	for i := range accounts {
		a := &accounts[i]
		if a.Ancillary != nil && a.Earned {
			s.ancillary = append(s.ancillary, i)
		}
	}
}

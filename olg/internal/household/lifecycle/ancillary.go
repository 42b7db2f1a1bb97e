package lifecycle

import "github.com/overlap/overlap/internal/scheme"

// valueAncillary works out what the accounts' ancillary benefits pay for one more unit of earnings at
// each step, in utility. Newton's step leaves them out of its Jacobian. They are a small part of
// income, so that costs a few steps and no accuracy.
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

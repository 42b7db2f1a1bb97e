package household

import "github.com/overlap/overlap/internal/scheme"

// workWithRiders chooses every step's consumption and hours, counting the worth of what the
// accounts' riders pay, and adds their payments to the pension. Newton's step leaves riders out of
// its Jacobian. They are a small part of income, so that costs a few steps and no accuracy.
func (s *Solver) workWithRiders() {
	n := len(s.plan.Assets)
	clear(s.extra)
	for _, r := range s.riders {
		r.Value(s.extra[:n], s.worth[:n])
	}
	for j := range n {
		s.work(j)
	}
	for _, r := range s.riders {
		r.Pay(s.pension[:n], s.plan.Earnings)
	}
}

// loadRiders lists the riders of some accounts.
func (s *Solver) loadRiders(accounts []scheme.Account) {
	if len(s.riders) > 0 {
		clear(s.extra)
	}
	s.riders = s.riders[:0]
	for i := range accounts {
		a := &accounts[i]
		if a.Ancillary != nil && a.Earned {
			s.riders = append(s.riders, a.Ancillary)
		}
	}
}

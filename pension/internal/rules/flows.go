package rules

import "github.com/overlap/overlap/internal/scheme"

// Flows implements scheme.Scheme.
func (s *Scheme) Flows(c *scheme.Cohort, member int, e *scheme.Economy, into []scheme.Flows) {
	if s.Fund != nil {
		s.Fund.Flows(c, member, e, into)
		return
	}
	m := &c.Members[member]
	a := &m.Accounts[s.Index]
	entitlement := m.Accounts[a.Basis].Entitlement(m.Earnings)
	earned := a.Opening
	clear(into)
	for j := range into {
		f := &into[j]
		earnings := m.Earnings[j]
		covered := a.Covered(j, earnings)
		if a.Earned && a.Accrual[j] == 0 && m.Working[j] == 0 {
			covered = 0 // work after the pension has begun earns no rights
		}
		rate := s.Pensionable[c.Period(j)] * s.ContributionRate[c.Period(j)]
		if s.Coverage != nil {
			s.membersFlows(f, a, j, rate, earnings, entitlement)
		} else {
			if earnings > 0 {
				f.Contributors = m.AtWork(j)
				f.Insured = earnings
				credited := covered * s.Threshold.counted(c, member, e, j)
				f.Credited = rate * credited
				f.AboveCeiling = rate * (earnings - credited)
			}
			if m.Working[j] < 1 {
				f.Benefits, _, _ = a.Benefit(j, entitlement)
			}
			if f.Benefits != 0 {
				f.Pensioners = 1 - m.Working[j]
			}
		}
		if s.Premiums != nil {
			f.Premiums = s.Premiums.rate(s, c, m, j) * earnings
		}
		if s.Fees != nil {
			s.Fees.flows(f, a, c, m, e, j, earned)
		}
		if s.Costs != nil {
			f.Fees = s.administration(c, m, e, j, earned)
		}
		if s.Funded {
			f.Capital = (a.Carry[j] + a.Payout[j]) * earned // as much as a survivor starts with
		}
		earned += a.Accrual[j] * covered
		f.Liability = a.Owed[j] * earned
		f.Rights = a.Carry[j] * earned
	}
}

// membersFlows writes the contributions and benefits of a scheme that has members of its own. Their
// insured earnings are already below the ceiling, and they may draw a pension at any age.
func (s *Scheme) membersFlows(f *scheme.Flows, a *scheme.Account, step int, rate, earnings, entitlement float64) {
	cover := &a.Covers[step]
	f.Contributors = cover.Contributors
	f.Insured = cover.Insured*earnings + cover.Extra
	f.Credited = rate * (cover.Share*earnings + cover.Extra)
	f.Benefits, _, _ = a.Benefit(step, entitlement)
	if f.Benefits != 0 || s.ByService { // a formula's pensioners count even if it gives them nothing
		f.Pensioners = cover.Pensioners
	}
}

// Rights implements scheme.Scheme. A young scheme has had only its latest contributions.
func (s *Scheme) Rights(c *scheme.Cohort, member int, e *scheme.Economy, step int, maturity float64) scheme.Rights {
	if s.Fund != nil {
		state := s.Fund.Closing(c, member, e, step, maturity)
		return scheme.Rights{Amount: state.Held, Fund: scheme.FundState(state)}
	}
	if s.Opening != nil && c.Stride == 0 {
		return scheme.Rights{Amount: s.Opening[member][int(c.Age)+step+1]}
	}
	m := &c.Members[member]
	a := &m.Accounts[s.Index]
	earned := a.Opening
	for j, earnings := range m.Earnings[:step+1] {
		open := min(1, max(0, maturity-float64(step-j)))
		earned += open * a.Accrual[j] * a.Covered(j, earnings)
	}
	rights := &scheme.Rights{Amount: a.Carry[step] * earned}
	if s.Accrual != nil {
		s.Accrual.Record(rights, s, c, m, e, step)
	}
	if s.Benefit != nil {
		s.Benefit.Record(rights, s, c, m, e, step)
	}
	return *rights
}

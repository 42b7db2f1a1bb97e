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
	clear(into)
	entitlement := m.Accounts[a.Basis].Entitlement(m.Earnings)
	if s.Coverage != nil {
		s.membersFlows(into, c, m, entitlement)
	} else {
		s.contributions(into, c, member, e)
		benefits(into, a, m.Working, entitlement)
		if s.Averages != nil {
			s.Averages.countDisabled(into, s, c, m, e)
		}
		for j := 0; j < len(into) && s.FromNormalAge != nil; j++ {
			into[j].Pensioners = min(into[j].Pensioners, 1-s.BeforePayment(m, j, c.Period(j)))
		}
	}
	for j := 0; j < len(into) && s.Premiums != nil; j++ {
		rate := s.Premiums.rate(s, c, m, j)
		covered := a.Covered(j, m.Earnings[j])
		into[j].Premiums = rate * covered
		into[j].AboveCeiling += rate * (m.Earnings[j] - covered)
	}
	s.balances(into, a, m)
	opening := a.Held()
	for j := 0; j < len(into) && (s.Fees != nil || s.Costs != nil); j++ {
		if s.Fees != nil {
			s.Fees.flows(&into[j], a, c, m, e, j, opening)
		}
		if s.Costs != nil {
			into[j].Fees = s.administration(c, m, e, j, opening)
		}
		opening += a.Accrual[j]*a.Covered(j, m.Earnings[j]) + a.Credit(j)
	}
}

// contributions writes what is paid on earnings, below and above the ceiling.
func (s *Scheme) contributions(into []scheme.Flows, c *scheme.Cohort, member int, e *scheme.Economy) {
	m := &c.Members[member]
	a := &m.Accounts[s.Index]
	for j, earnings := range m.Earnings[:len(into)] {
		if !(earnings > 0) {
			continue
		}
		resumed := 0.0
		if s.Insurance != nil {
			resumed = a.Covers[j].Resumed*earnings + a.Covers[j].ResumedExtra
			earnings = a.Covers[j].Share*earnings + a.Covers[j].Extra
		}
		credited := a.Covered(j, earnings)
		if s.RateEarnsRights && a.Accrual[j] == 0 && m.Working[j] == 0 {
			credited = 0 // work after the pension has begun earns no rights
		}
		if s.Threshold != nil {
			credited *= s.Threshold.counted(c, member, e, j)
		}
		t := c.Period(j)
		rate := s.Pensionable[t] * s.ContributionRate[t]
		f := &into[j]
		f.Contributors = m.AtWork(j)
		f.Insured = earnings + resumed
		f.Credited = rate * (credited + resumed)
		f.AboveCeiling = rate * (earnings - credited)
	}
}

// benefits writes the pension of those who have retired.
func benefits(into []scheme.Flows, a *scheme.Account, working []float64, entitlement float64) {
	flat := a.Flat[:len(into)]
	payout := a.Payout[:len(into)]
	for j, share := range working[:len(into)] {
		if share >= 1 {
			continue
		}
		benefit := flat[j] + payout[j]*entitlement
		if len(a.Floors) > 0 {
			benefit, _, _ = a.Benefit(j, entitlement)
		}
		if benefit != 0 {
			into[j].Benefits = benefit
			into[j].Pensioners = 1 - share
		}
	}
}

// balances writes the rights that have been earned by each step.
func (s *Scheme) balances(into []scheme.Flows, a *scheme.Account, m *scheme.Member) {
	n := len(into)
	carry := a.Carry[:n]
	payout := a.Payout[:n]
	accrual := a.Accrual[:n]
	funded := s.Funded
	earned := a.Held()
	for j, earnings := range m.Earnings[:n] {
		f := &into[j]
		if funded {
			f.Capital = (carry[j] + payout[j]) * earned // as much as a survivor starts with
		}
		earned += a.Credit(j)
		if earnings != 0 {
			earned += accrual[j] * a.Covered(j, earnings)
		}
		f.Liability = a.OwedTo(m, j) * earned
		f.Rights = carry[j] * earned
	}
}

// membersFlows writes the contributions and benefits of a scheme that has members of its own. Their
// insured earnings are already below the ceiling, and they may draw a pension at any age.
func (s *Scheme) membersFlows(into []scheme.Flows, c *scheme.Cohort, m *scheme.Member, entitlement float64) {
	a := &m.Accounts[s.Index]
	for j, earnings := range m.Earnings[:len(into)] {
		f := &into[j]
		cover := &a.Covers[j]
		t := c.Period(j)
		f.Contributors = cover.Contributors
		f.Insured = cover.Insured*earnings + cover.InsuredExtra
		f.Credited = s.Pensionable[t] * s.ContributionRate[t] * (cover.Share*earnings + cover.Extra)
		f.Benefits, _, _ = a.Benefit(j, entitlement)
		if f.Benefits != 0 || s.ByService { // a formula's pensioners count even if it gives them nothing
			f.Pensioners = cover.Pensioners
		}
	}
}

// Rights implements scheme.Scheme. A young scheme has had only its latest contributions.
func (s *Scheme) Rights(c *scheme.Cohort, member int, e *scheme.Economy, step int, maturity float64) scheme.Rights {
	if s.Fund != nil {
		state := s.Fund.Closing(c, member, e, step, maturity)
		return scheme.Rights{Amount: state.Held, Fund: scheme.FundState(state)}
	}
	if s.Opening != nil && c.Stride == 0 {
		return scheme.Rights{Amount: s.Opening[c.Members[member].Type][int(c.Age)+step+1]}
	}
	m := &c.Members[member]
	a := &m.Accounts[s.Index]
	earned := a.Held()
	for j, earnings := range m.Earnings[:step+1] {
		open := min(1, max(0, maturity-float64(step-j)))
		earned += open*a.Accrual[j]*a.Covered(j, earnings) + open*a.Credit(j)
	}
	rights := &scheme.Rights{Amount: a.Carry[step] * earned, Access: s.Access(c, m, e, step)}
	if s.Accrual != nil {
		s.Accrual.Record(rights, s, c, m, e, step)
	}
	if s.Benefit != nil {
		s.Benefit.Record(rights, s, c, m, e, step)
	}
	return *rights
}

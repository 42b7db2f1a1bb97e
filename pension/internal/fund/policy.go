package fund

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/scheme"
)

// Policy is the ancillary benefits of a household's account in a fund.
//
// The account's entitlement is the type's own pension, of the retired and the disabled together,
// in the first step in which no member is active. From then on own pensions are proportional to it.
// The policy pays the difference between that and all that earnings buy.
type Policy struct {
	account *scheme.Account
	kernel  kernel
	working int // steps in which earnings can buy anything
	// received is what the type's people get as surviving spouses, by step, where the fund PaysSpouses.
	received []float64
	capped   bool      // the fund has a ceiling
	covered  []float64 // room for the earnings below it
}

// Price fills in each member's account, whose Ancillary must be a *Policy.
func (f *Fund) Price(c *scheme.Cohort, e *scheme.Economy) {
	for k := range c.Members {
		a := &c.Members[k].Accounts[f.Index]
		p := a.Ancillary.(*Policy)
		p.account = a
		p.kernel = append(p.kernel[:0], make(kernel, c.Steps)...)
		p.working = 0
		p.capped = f.Ceiling != nil
		l := f.life(c, k, e, f.opening(&c.Members[k]))
		p.split(&l, p.trace(&l))
		a.Earned = p.working > 0
	}
	f.paySpouses(c, e)
}

// trace lives a life without earnings. Its benefits are the account's flat part, and its
// coefficients the kernel. It returns the own pension in the first step after the last active one.
func (p *Policy) trace(l *life) (own float64) {
	var before *term
	for j := range l.cohort.Steps {
		l.step(j, 0)
		l.link(&p.kernel[j], j, before)
		before = l.period.term
		p.account.Flat[j] = l.ownBenefits()
		waived := 0.0 // from those who work on as members of another fund
		if l.member.AtWork(j) > 0 {
			waived = l.fund.ContributionRate[l.cohort.Period(j)] - l.contributionRate(j)
		}
		p.account.ExtraRate = append(p.account.ExtraRate, -waived)
		g := &l.record.Groups
		if g[Active].People > 0 {
			p.working = j + 1
		} else if j == p.working {
			own = g[Retired].Pensions + g[Disabled].Pensions
		}
	}
	return own
}

// split gives the account its entitlement. Before all have retired, the payout is what the
// entitlement would pay if the type drew it as it stops work: that is what a guarantee tests.
func (p *Policy) split(l *life, opening float64) {
	a := p.account
	n := len(p.kernel)
	a.Opening = opening
	clear(a.Accrual[:n])
	clear(a.Payout[:n])
	p.kernel[:p.working+1].backward(a.Accrual, nil, 1)
	a.Payout[p.working] = 1
	for j := p.working + 1; j < n; j++ {
		a.Payout[j] = a.Payout[j-1] * p.kernel[j].grows
	}
	level := 1.0
	for j := p.working - 1; j >= 0 && l.member.Working[j] < 1 && p.kernel[j+1].grows > 0; j-- {
		level /= p.kernel[j+1].grows
		a.Payout[j] = level * (1 - l.member.Working[j])
	}
	floats.AddScaled(a.Flat[:n], -opening, a.Payout[:n])
}

// Pay implements scheme.Ancillary.
func (p *Policy) Pay(pension, earnings []float64) {
	a := p.account
	n := len(p.kernel)
	if p.capped {
		p.covered = p.covered[:0]
		for j := range n {
			p.covered = append(p.covered, a.Covered(j, earnings[j]))
		}
		earnings = p.covered
	}
	p.kernel.forward(pension, earnings)
	floats.AddScaled(pension[:n], -floats.Dot(a.Accrual[:p.working], earnings[:p.working]), a.Payout[:n])
}

// Value implements scheme.Ancillary.
func (p *Policy) Value(byEarnings, worth []float64) {
	a := p.account
	n := len(p.kernel)
	p.kernel.backward(byEarnings, worth, 0)
	floats.AddScaled(byEarnings[:p.working], -floats.Dot(a.Payout[:n], worth[:n]), a.Accrual[:p.working])
}

// step lives one step at the economy's bonus.
func (l *life) step(j int, earnings float64) {
	l.arrive(j)
	l.settle(j, l.economy.Adjustments[l.fund.Index][l.cohort.Period(j)].Bonus, earnings)
}

// Flows writes a type's flows at the first steps of its life, at its earnings and the economy's bonus.
func (f *Fund) Flows(c *scheme.Cohort, member int, e *scheme.Economy, into []scheme.Flows) {
	l := f.life(c, member, e, f.opening(&c.Members[member]))
	r := &l.record
	clear(into)
	for j := range into {
		earnings := l.member.Earnings[j]
		insured := l.insured(j)
		l.step(j, insured)
		flows := &into[j]
		flows.Pensioners = r.Groups[Retired].People + r.Groups[Disabled].People
		flows.Insured = earnings
		flows.Credited = r.Contributions
		flows.AboveCeiling = l.contributionRate(j) * (earnings - insured)
		flows.Benefits = l.ownBenefits()
		flows.LumpSums = r.Groups[Retired].LumpSums
		flows.Liability = l.state.Held
		flows.Rights = l.state.Held
		flows.Required = l.perSurvivor()
		flows.Capital = l.perMigrant()
		if f.PaysSpouses {
			flows.Benefits += f.policy(l.member).received[j]
		}
		if earnings > 0 {
			flows.Contributors = r.Groups[Active].People
		}
	}
}

// opening returns the state that a member brings to step 0.
func (f *Fund) opening(m *scheme.Member) *State { return (*State)(&m.Accounts[f.Index].Brought.Fund) }

// Closing returns a type's state at the end of a step, had the fund by then been open for so many periods.
func (f *Fund) Closing(c *scheme.Cohort, member int, e *scheme.Economy, step int, open float64) State {
	l := f.life(c, member, e, f.opening(&c.Members[member]))
	for j := range step + 1 {
		share := min(1, open-float64(step-j))
		if share > 0 {
			l.step(j, share*l.insured(j))
		}
	}
	return l.state
}

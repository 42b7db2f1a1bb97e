package riskless

import (
	"slices"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
)

// pose takes a cohort into the workspace, and states the problem of each of its types.
func (b *block) pose(s *solution) {
	b.cohort = s
	b.members.Start = s.cohort.Start
	b.members.Stride = b.Time.Stride()
	b.members.Steps = s.cohort.Steps
	b.members.Age = b.Time.Age(s.cohort.Age)
	b.members.Pools = s.pools
	b.members.Repriced = false
	for k := range s.plans {
		b.enrol(k)
	}
	b.price()
	for k := range s.plans {
		b.state(k)
	}
}

// enrol fills in a type's numbers, survival and retirement, and the rights that it brings.
func (b *block) enrol(k int) {
	c := &b.cohort.cohort
	kind := &b.Households.Types[k]
	m := &b.members.Members[k]
	b.Count(*c, k, b.people[k], m.Before, m.Survival)
	kind.Group.Working.Along(m.Working[:c.Steps], c.Start, c.Age, b.members.Stride)
	if kind.Group.Active == nil {
		m.Active = m.Working
	} else {
		kind.Group.Active.Along(m.Active[:c.Steps], c.Start, c.Age, b.members.Stride)
	}
	m.Earnings = b.cohort.plans[k].Earnings
	m.Retired = false
	var rights []scheme.Rights
	if c.Age > 0 {
		m.Retired = kind.Group.Working.At(c.Start-1, c.Age-1) < 1
		rights = b.Opening.People[c.Age][k].Rights
	}
	for s := range m.Accounts {
		m.Accounts[s].Brought = scheme.Rights{}
		if s < len(rights) {
			m.Accounts[s].Brought = rights[s]
		}
	}
}

// price has every scheme price the cohort's accounts.
func (b *block) price() {
	for _, s := range b.pricingOrder {
		b.Schemes[s].Price(&b.members, &b.in.Pensions)
	}
}

// reprice prices them again, and restates the problems if premiums may have changed with that.
func (b *block) reprice() {
	b.members.Repriced = true
	b.price()
	if slices.ContainsFunc(b.Schemes, func(s scheme.Scheme) bool { return s.Terms().OwnPremiums }) {
		for k := range b.problems {
			b.state(k)
		}
	}
}

// state states a type's problem at the inputs' prices, with any payment from the authority.
func (b *block) state(k int) {
	p := &b.problems[k]
	p.Assets = b.brought(k)
	b.fillSteps(p, k, b.Households, b.members.Members[k].Survival, b.in.Prices)
	if b.Claims != nil {
		for j, share := range b.cohort.cohort.Claims[k].Shape {
			p.Steps[j].Income += b.cohort.payments[k] * share
		}
	}
}

// brought returns the assets with which a type enters the timeline, before any debt is written off.
func (b *block) brought(k int) float64 {
	c := &b.cohort.cohort
	if c.Age == 0 {
		return 0
	}
	return b.Opening.People[c.Age][k].Assets * b.in.Prices[c.Start].AssetScale
}

// fillSteps fills in each step's budget and tastes, for a problem that has its assets and accounts.
func (b *block) fillSteps(problem *lifecycle.Problem, k int, among *model.Households, survival []float64, prices []household.AfterTax) {
	problem.Fill(&lifecycle.Circumstances{
		Cohort: b.cohort.cohort, Stride: b.members.Stride, Among: among, Type: k, Survival: survival, AtWork: b.members.Members[k].Active, Prices: prices,
	})
	for s := range problem.Accounts {
		for j, amount := range problem.Accounts[s].Fixed {
			problem.Steps[j].Income -= amount
		}
	}
	// Where borrowing is free, the very old owe nearly all their remaining income, and a surprise
	// can leave them unable to pay.
	if problem.Assets < 0 && b.WritesOff {
		problem.Assets = max(problem.Assets, problem.LeastOpening())
	}
}

package riskless

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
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
	people := b.people[k][:c.Steps]
	read := func(into []float64, from *model.Grid) { from.Along(into[:c.Steps], c.Start, c.Age, b.members.Stride) }
	read(people, &kind.Group.People)
	floats.Scale(kind.Share, people)
	read(m.Survival, &kind.Group.Survival)
	read(m.Working, &kind.Group.Working)
	read(m.Active, cmp.Or(kind.Group.Active, &kind.Group.Working))
	m.Survival[c.Steps] = 0
	m.Earnings = b.cohort.plans[k].Earnings
	m.Retired = false
	m.Before[0] = people[0]
	copy(m.Before[1:], people)
	if b.Time.Stationary {
		growth := b.Time.Census[1].Adults / b.Time.Census[0].Adults
		for j := 1; j <= c.Steps; j++ {
			m.Before[j] /= growth
		}
	}
	var rights []scheme.Rights
	if c.Age > 0 {
		m.Before[0] = kind.People(c.Start-1, c.Age-1)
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
	c := &b.cohort.cohort
	kind := &among.Types[k]
	working := b.members.Members[k].Active
	steps := problem.Steps[:c.Steps+1]
	problem.Steps = steps
	for j := range c.Steps {
		t := b.members.Period(j)
		p := &prices[t]
		age := c.Age + calendar.AgeGroup(j)
		efficiency, leisureWeight := kind.AtWork(t, age)
		s := &steps[j]
		s.Discount = p.Discount
		s.Survival = survival[j]
		s.LeastAssets = among.LeastAssets
		s.Return = p.Return
		s.EstateReturn = p.EstateReturn
		if p.Annuitised > 0 {
			s.Return *= 1 - p.Annuitised + p.Annuitised/survival[j]
			s.EstateReturn *= 1 - p.Annuitised
		}
		s.Price = p.PriceFor(k)
		s.Wage = p.Wage * efficiency * working[j]
		s.NetOfTax = p.NetOfTax
		s.PensionNetOfTax = p.PensionNetOfTax
		s.Income = p.LumpSum + p.TaxedTransfer*kind.TaxedTransfers[t][age] + p.Transfer*kind.Transfers[t][age] + p.Inheritance*among.Heirs[age]
		s.Needs = kind.NeedsAt(t, age)
		s.LeisureWeight = p.LeisureWeight * leisureWeight
		s.Time = kind.Time[age]
		s.Working = working[j]
	}
	after := &prices[b.members.Period(c.Steps)]
	steps[c.Steps-1].LeastAssets = 0
	steps[c.Steps] = lifecycle.Step{Discount: after.Discount, EstateReturn: after.EstateReturn}

	for s := range problem.Accounts {
		for j, rate := range problem.Accounts[s].ExtraRate {
			steps[j].NetOfTax -= rate
		}
		for j, amount := range problem.Accounts[s].Fixed {
			steps[j].Income -= amount
		}
	}
	// Where borrowing is free, the very old owe nearly all their remaining income, and a surprise
	// can leave them unable to pay.
	if problem.Assets < 0 && b.WritesOff {
		problem.Assets = max(problem.Assets, problem.LeastOpening())
	}
}

package careers

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/exits"
	"github.com/overlap/overlap/olg/internal/household/tree"
)

// members is the cohort as its schemes see it: one member for each type and career.
//
// Most schemes' terms depend only on when a pension begins. Those are priced once for each distinct
// claim, with the whole cohort's survival, and members with the same claim share the result.
type members struct {
	all        scheme.Cohort
	seats      []seat        // by member
	claims     scheme.Cohort // one member for each distinct claim
	claimKeys  []claimKey
	claimSeats []seat
	types      scheme.Cohort // one member for each type, for the uniform schemes to reconcile

	pricingOrder []int
	byType       bool      // every scheme can settle with each type by itself
	pooled       []float64 // by step: the whole cohort's survival
	staircase    []float64 // ones for a whole life, and then zeros
}

// seat is the room that a member keeps from one cohort to the next.
type seat struct {
	before    []float64
	earnings  []float64
	unclaimed []float64
	accounts  []scheme.Account
	brings    bool // some rights
	claim     int  // the member's, among the distinct ones
}

// claimKey is what sets a claim apart, beside the access factors that it brings.
type claimKey struct {
	ages    int // see claimingAges.like
	exit    int // or the last step that would give the same claim
	retired bool
}

func newMembers(s *household.Setting) members {
	steps := int(s.Time.AgeGroups)
	return members{
		byType:       len(s.Schemes) > 0 && !slices.ContainsFunc(s.Schemes, func(each scheme.Scheme) bool { return !each.Terms().ByType }),
		pricingOrder: scheme.PricingOrder(s.Schemes), pooled: make([]float64, steps+1),
		staircase: append(slices.Repeat([]float64{1}, steps+1), make([]float64, steps+1)...),
	}
}

// until returns, by step, one before a step and zero from it on.
func (m *members) until(step int) []float64 { return m.staircase[len(m.staircase)/2-step:] }

// pose takes a cohort into the workspace, and has its accounts priced. For every, see enrol.
func (b *block) pose(s *solution, every bool) {
	b.cohort = s
	b.all = scheme.Cohort{
		Start: s.cohort.Start, Stride: b.Time.Stride(), Steps: s.cohort.Steps, Age: b.Time.Age(s.cohort.Age), Pools: s.pools, Members: b.all.Members[:0],
	}
	distinct := b.claims.Members[:0]
	b.claims = b.all
	b.claims.Members = distinct
	b.claimKeys = b.claimKeys[:0]
	whole := b.types.Members
	b.types = b.all
	b.types.Members = whole
	for i := range b.kinds {
		k := &b.kinds[i]
		b.Count(s.cohort, i, k.people, k.before, k.survival)
		k.readAges()
		k.first = len(b.all.Members)
		for career, route := range k.plan.Routes {
			k.seat(route, k.holdings(career).Rights)
		}
		k.enrol(every)
	}
	b.poolSurvival()
	b.followSurvival()
	b.price(&b.all)
}

// holdings returns what the people of a career bring, before any revaluation.
func (k *kind) holdings(career int) household.Holdings {
	age := k.cohort.cohort.Age
	if age == 0 {
		return household.Holdings{}
	}
	state := &k.Opening.People[age][k.index]
	if career < len(state.Leavers) {
		return state.Leavers[career].Holdings
	}
	return state.Holdings
}

// seat adds the member of one career.
func (k *kind) seat(route tree.Route, rights []scheme.Rights) {
	c := &k.cohort.cohort
	i := len(k.all.Members)
	if i == len(k.seats) {
		k.seats = append(k.seats, k.newSeat(false))
	}
	seat := &k.seats[i]
	for s := range seat.accounts {
		switch {
		case s < len(rights):
			seat.accounts[s].Brought = rights[s]
		case seat.brings:
			seat.accounts[s].Brought = scheme.Rights{}
		}
	}
	seat.brings = rights != nil
	m := scheme.Member{
		Type: k.index, Before: seat.before, Survival: k.survival, Working: k.ages.beforeNormal, Active: k.atWork,
		Retired: c.Age > 0 && exits.UnclaimedAt(k.Households.Types[k.index].Group, c.Start-1, c.Age-1, k.age(route.Exit)) < 1, Earnings: seat.earnings[:c.Steps], Accounts: seat.accounts,
	}
	if k.Households.Exit != nil {
		m.Active = k.until(route.First())
		m.NormalAge = k.ages.normal
		m.BeforeNormal = k.ages.beforeNormal
	}
	seat.claim = k.claimOf(&m, route.First())
	m.Working = k.claims.Members[seat.claim].Working
	k.all.Members = append(k.all.Members, m)
}

// newSeat returns the room for a member, with accounts of its own in the schemes that are uniform, or in the others.
func (b *block) newSeat(uniform bool) seat {
	s := seat{before: b.series(), earnings: b.series(), unclaimed: b.series(), accounts: make([]scheme.Account, len(b.Schemes))}
	for i, rules := range b.Schemes {
		if rules.Terms().Uniform == uniform {
			s.accounts[i] = rules.NewAccount(int(b.Time.AgeGroups))
		}
	}
	return s
}

// claimOf returns a member's place among the distinct claims, which it adds to if need be.
func (k *kind) claimOf(m *scheme.Member, exit int) int {
	a := &k.ages
	steps := k.cohort.cohort.Steps
	for exit < steps && a.beforeEarliest[exit] == 1 {
		exit++
	}
	key := claimKey{a.like, exit, m.Retired}
	for i, known := range k.claimKeys {
		if known == key && sameAccess(k.claims.Members[i].Accounts, m.Accounts) {
			return i
		}
	}

	i := len(k.claimKeys)
	if i == len(k.claimSeats) {
		k.claimSeats = append(k.claimSeats, k.newSeat(true))
	}
	seat := &k.claimSeats[i]
	claim := *m
	claim.Before = k.staircase
	claim.Survival = k.pooled
	claim.Accounts = seat.accounts
	for s := range claim.Accounts {
		claim.Accounts[s].Brought = scheme.Rights{Access: m.Accounts[s].Brought.Access}
	}
	if k.Households.Exit != nil {
		claim.Working = seat.unclaimed
		for j := range steps {
			claim.Working[j] = exits.Unclaimed(exits.WorksOn(j, exit), a.beforeEarliest[j], a.beforeLatest[j])
		}
	}
	k.claimKeys = append(k.claimKeys, key)
	k.claims.Members = append(k.claims.Members, claim)
	return i
}

func sameAccess(one, other []scheme.Account) bool {
	for s := range one {
		if one[s].Brought.Access != other[s].Brought.Access {
			return false
		}
	}
	return true
}

// careers returns the type's members.
func (k *kind) careers() []scheme.Member { return k.all.Members[k.first:][:len(k.plan.Routes)] }

// enrol gives each of the type's members the people and the earnings that its plan has. Unless
// every one is to have them, only the last does: the uniform schemes read no other.
func (k *kind) enrol(every bool) {
	steps := k.cohort.cohort.Steps
	for career, route := range k.plan.Routes {
		if !every && career+1 < len(k.plan.Routes) {
			continue
		}
		m := &k.careers()[career]
		floats.ScaleTo(m.Before[:steps+1], k.plan.Shares[career], k.before[:steps+1])
		clear(m.Earnings[copy(m.Earnings, k.plan.Earnings[:route.First()]):])
	}
}

func (b *block) poolSurvival() {
	for j := range b.cohort.cohort.Steps + 1 {
		var before, after float64
		for i := range b.kinds {
			before += b.kinds[i].before[j]
			after += b.kinds[i].before[j] * b.kinds[i].survival[j]
		}
		b.pooled[j] = b.kinds[0].survival[j]
		if before != 0 {
			b.pooled[j] = after / before
		}
	}
}

// followSurvival moves a solution's pools as the cohort's survival has moved since they were found.
func (b *block) followSurvival() {
	s := b.cohort
	for j, was := range s.survival {
		if was == b.pooled[j] {
			continue
		}
		s.survival[j] = b.pooled[j]
		for i := 0; i < len(s.pools) && was > 0; i++ {
			if b.Schemes[i].Terms().Uniform {
				s.pools[i][j] *= b.pooled[j] / was
			}
		}
	}
}

// reconcile has every scheme bring its terms into line with the plans, and returns the largest gap.
func (b *block) reconcile(members *scheme.Cohort) (gap float64) {
	for s, rules := range b.Schemes {
		switch {
		case !rules.Terms().Uniform:
			gap = max(gap, rules.Reconcile(members, &b.in.Pensions))
		case rules.Terms().Funded:
			for k := range b.kinds {
				b.kinds[k].meanAccount(s, &b.types.Members[k].Accounts[s])
			}
			gap = max(gap, rules.Reconcile(&b.types, &b.in.Pensions))
		}
	}
	return gap / b.Time.OutputPerAdult()
}

// meanAccount writes the type's mean rights in a uniform scheme, at the start and at the end of each step.
func (k *kind) meanAccount(s int, into *scheme.Account) {
	into.Opening = 0
	for career, share := range k.plan.Shares {
		into.Opening += share * k.careers()[career].Accounts[s].Opening
	}
	into.Closing = into.Closing[:0]
	for j := range k.meanFlows[s] {
		into.Closing = append(into.Closing, k.meanFlows[s][j].Rights)
	}
}

// price has every scheme price the accounts of the cohort's members, or of one type's.
func (b *block) price(members *scheme.Cohort) {
	for _, s := range b.pricingOrder {
		rules := b.Schemes[s]
		if !rules.Terms().Uniform {
			rules.Price(members, &b.in.Pensions)
			continue
		}
		rules.Price(&b.claims, &b.in.Pensions)
		for i := range b.claims.Members {
			b.claims.Members[i].Accounts[s].Summarise(b.claims.Steps)
		}
		for i := range b.all.Members {
			b.all.Members[i].Accounts[s].Share(&b.claims.Members[b.seats[i].claim].Accounts[s])
		}
	}
}

package risk

import (
	"slices"

	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/exits"
)

// members is the cohort as its schemes see it: one member for each type and career.
type members struct {
	scheme.Cohort
	seats []scheme.Member // the room that each keeps from one cohort to the next
}

// open empties the cohort.
func (c *members) open(s *household.Setting, of *solution) {
	c.Cohort = scheme.Cohort{
		Start: of.cohort.Start, Stride: s.Time.Stride(), Steps: of.cohort.Steps, Age: s.Time.Age(of.cohort.Age), Pools: of.pools, Members: c.Members[:0],
	}
}

// add adds the member of one of a type's careers. It brings no rights, and has no people and no earnings yet.
func (c *members) add(k *kind, route exits.Route) *scheme.Member {
	i := len(c.Members)
	if i == len(c.seats) {
		series := func() []float64 { return make([]float64, k.Time.AgeGroups+1) }
		seat := scheme.Member{Before: series(), Working: series(), Active: series(), Earnings: series(), NormalAge: series(), BeforeNormal: series()}
		for _, rules := range k.Schemes {
			seat.Accounts = append(seat.Accounts, rules.NewAccount(int(k.Time.AgeGroups)))
		}
		c.seats = append(c.seats, seat)
	}
	m := c.seats[i]
	m.Type = k.index
	m.Survival = k.survival
	m.Earnings = m.Earnings[:c.Steps]
	clear(m.Earnings)
	group := k.Households.Types[k.index].Group
	exit := k.age(route.Exit)
	m.Retired = k.age(0) > 0 && exits.UnclaimedAt(group, c.Start-1, k.age(-1), exit) < 1
	for j := range c.Steps {
		t := k.period(j)
		m.Working[j] = exits.UnclaimedAt(group, t, k.age(j), exit)
		m.Active[j] = k.atWork[j] * exits.WorksOn(j, route.Exit)
		if group.Ages != nil {
			m.NormalAge[j] = group.Ages.Normal.At(t, k.age(j))
			m.BeforeNormal[j] = group.Working.At(t, k.age(j))
		}
	}
	if group.Ages == nil {
		m.NormalAge = nil
		m.BeforeNormal = nil
	}
	c.Members = append(c.Members, m)
	return &c.Members[i]
}

// price has every scheme price the members' accounts.
func (b *block) price(c *members) {
	for _, s := range b.pricingOrder {
		b.Schemes[s].Price(&c.Cohort, &b.in.Pensions)
	}
}

// holdings returns what the people of a career bring. Entrants bring nothing.
func (k *kind) holdings(career int) *household.Holdings {
	if k.age(0) == 0 {
		return &household.Holdings{}
	}
	state := &k.Opening.People[k.age(0)][k.index]
	if career < len(state.Leavers) {
		return &state.Leavers[career].Holdings
	}
	return &state.Holdings
}

// enrol adds the type's careers to both cohorts, and gives the standard earners their rights and their earnings.
func (k *kind) enrol() {
	stated := &k.Households.Types[k.index]
	for j := range k.steps() {
		t := k.period(j)
		k.atWork[j] = stated.Group.AtWork(t, k.age(j))
		if k.Households.Exit != nil {
			k.atWork[j] = exits.WorksOn(k.age(j), k.Households.Exit.Last)
		}
		efficiency, _ := stated.AtWork(t, k.age(j))
		k.earnings[j] = k.in.Prices[t].Wage * efficiency * k.atWork[j] * k.Grid.Hours * stated.Time[k.age(j)]
	}
	k.first = len(k.standard.Members)
	k.spreads = k.spreads[:0]
	for career, route := range k.routes {
		k.mean.add(k, route)
		m := k.standard.add(k, route)
		copy(m.Earnings, k.earnings[:route.First()])
		for j := range k.steps() + 1 {
			m.Before[j] = k.before[j] / float64(len(k.routes))
		}
		spread := k.holdings(career).Spread
		k.spreads = append(k.spreads, spread)
		for s := range m.Accounts {
			m.Accounts[s].Brought = scheme.Rights{}
			if spread != nil && s < len(spread.Standard) {
				m.Accounts[s].Brought = spread.Standard[s]
			}
		}
	}
}

// priceStandard prices the standard earners, who have no part in the cohort's pools. They are the first guess of the means.
func (b *block) priceStandard() {
	b.standard.Pools = nil
	for _, pool := range b.cohort.pools {
		b.standard.Pools = append(b.standard.Pools, slices.Clone(pool))
	}
	b.price(&b.standard)
	for i := range b.kinds {
		if b.kinds[i].shares == nil {
			b.kinds[i].guessMeans()
		}
	}
}

// standardOf returns the standard earner of a career, and meanOf its mean.
func (k *kind) standardOf(career int) *scheme.Member { return &k.standard.Members[k.first+career] }

func (k *kind) meanOf(career int) *scheme.Member { return &k.mean.Members[k.first+career] }

func (k *kind) lastCareer() int { return len(k.routes) - 1 }

// trunk returns the number of steps in which anyone can work.
func (k *kind) trunk() int { return k.routes[k.lastCareer()].First() }

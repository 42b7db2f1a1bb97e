package risk

import (
	"slices"

	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household/exits"
)

// credit is what one scheme adds to rights in a step at work: Flat + Slope·(the earnings that it insures).
type credit struct{ flat, slope float64 }

// stateRights gives the problem the law of motion of rights. A standard earner has a right of one, of which a step's
// earnings have brought some share. The rest is what the step keeps. With E_s the entitlement in scheme s so far,
// and w_s what a unit of it is worth,
//
//	u′ = [u·Σ w_s·E_s + Σ w_s·(what the person's earnings add to E_s)] / Σ w_s·E′_s
//
// in the career that ends next. That is exact if all schemes and careers weight the years alike.
func (k *kind) stateRights() {
	schemes := len(k.Schemes)
	k.credits = slices.Grow(k.credits[:0], k.trunk()*schemes)[:k.trunk()*schemes]
	clear(k.credits)
	worth := make([]float64, schemes)
	held := make([]float64, schemes)
	career := -1
	for j := range k.trunk() {
		if career < 0 || k.routes[career].Exit <= j {
			career = slices.IndexFunc(k.routes, func(r exits.Route) bool { return r.Exit > j })
			for s := range worth {
				worth[s] = k.worth(career, s)
				held[s] = earnedBefore(k.standardOf(career), s, j)
			}
		}
		m := k.standardOf(career)
		credits := k.credits[j*schemes:][:schemes]
		var before, after float64
		for s, rules := range k.Schemes {
			a := &m.Accounts[s]
			k.problem.Terms[j].Curved = k.problem.Terms[j].Curved || rules.Terms().Covers || a.Ceiling[j] < infinity
			if worth[s] == 0 {
				continue
			}
			added := a.Accrual[j]*a.Covered(j, m.Earnings[j]) + a.Credit(j)
			credits[s] = credit{a.Credit(j), a.Accrual[j]}
			insured := k.insured(s, j, m.Earnings[j])
			if rules.Terms().Covers && insured.Earning > 0 {
				credits[s] = credit{0, added / insured.Earning}
			}
			before += worth[s] * held[s]
			held[s] += added
			after += worth[s] * held[s]
		}
		k.problem.Terms[j].Keep = 1
		if after <= 0 {
			clear(credits)
			continue
		}
		k.problem.Terms[j].Keep = before / after
		for s := range credits {
			credits[s] = credit{credits[s].flat * worth[s] / after, credits[s].slope * worth[s] / after}
		}
	}
}

// earnedBefore returns a member's entitlement in a scheme before a step.
func earnedBefore(m *scheme.Member, s, step int) float64 {
	a := &m.Accounts[s]
	earned := a.Held()
	for j, earnings := range m.Earnings[:step] {
		earned += a.Accrual[j]*a.Covered(j, earnings) + a.Credit(j)
	}
	return earned
}

// worth returns the present value of the pension from each unit of a standard earner's entitlement in a scheme, up to a factor.
// It is never quite zero where earnings bring one.
func (k *kind) worth(career, s int) float64 {
	m := k.standardOf(career)
	a := &m.Accounts[s]
	entitlement := a.Entitlement(m.Earnings)
	switch {
	case !a.Earned || entitlement <= 0:
		return 0
	case !k.byMeans:
		return 1
	}
	flows := k.block.flows[:k.steps()]
	k.Schemes[s].Flows(&k.standard.Cohort, k.first+career, &k.in.Pensions, flows)
	var value, scale float64
	discount := 1.0
	for j := k.routes[career].First(); j < k.steps(); j++ {
		prices := &k.in.Pensions.Prices[k.period(j)]
		discount *= k.survival[j] * prices.Growth / prices.Return
		pension := flows[j].Benefits
		if a.Ancillary == nil {
			unearned, _, _ := a.Benefit(j, 0)
			pension -= unearned
		}
		value += discount * max(0, pension)
		scale += discount * k.nodes.Earnings
	}
	return (value + 1e-9*scale) / entitlement
}

// insured returns how a scheme treats some earnings at a step of the trunk.
func (k *kind) insured(s, step int, earnings float64) scheme.Insured {
	return k.Schemes[s].Insure(&k.standard.Cohort, k.first+k.lastCareer(), &k.in.Pensions, step, earnings)
}

// insure implements grid.Problem.Insure.
func (k *kind) insure(step int, earnings float64) (paid, rights float64) {
	for s, each := range k.credits[step*len(k.Schemes):][:len(k.Schemes)] {
		insured := k.insured(s, step, earnings)
		paid += insured.Extra
		rights += each.flat + each.slope*insured.Earning
	}
	return paid, rights
}

package careers

import (
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/aggregate"
)

// sumUp works out a solved type's means, as far as the economy or its schemes read them.
func (k *kind) sumUp() {
	c := &k.cohort.cohort
	k.means(k.Counted(*c))
	for s, rules := range k.Schemes {
		if rules.Terms().Uniform && rules.Terms().Funded {
			k.mean(s, c.Steps)
		} else {
			k.mean(s, k.Counted(*c))
		}
	}
}

// aggregate adds a solved type to the sums of the periods before the horizon.
func (k *kind) aggregate(sums *household.Sums) {
	c := &k.cohort.cohort
	means := aggregate.Means{
		Setting: k.Setting, Cohort: c, Type: k.index, Prices: k.in.Prices, Steps: k.problem.Steps, People: k.people, Before: k.before, Survival: k.survival,
		Moments: k.moments[:k.Counted(*c)], TaxBases: k.taxBases, Flows: k.meanFlows, WrittenOff: k.writtenOff(),
	}
	means.AddTo(sums)
}

// means returns the type's moments at its first steps.
func (k *kind) means(steps int) []household.Moments {
	c := &k.cohort.cohort
	moments := k.moments[:steps]
	k.solver.Means(moments, k.taxBases)
	for j := range moments {
		m := &moments[j]
		m.People = k.people[j]
		m.Survival = k.survival[j]
		m.Retained = 1 - k.LeftAtOnce(c, j, k.survival, k.in.Prices)
		if k.Claims != nil && j < len(c.Claims[k.index].Shape) {
			m.Compensation = k.cohort.payments[k.index] * c.Claims[k.index].Shape[j]
		}
	}
	return moments
}

// mean returns the type's mean flows with a scheme, at its first steps. Until they stop work, all
// its people have those of the last career.
func (k *kind) mean(s, steps int) []scheme.Flows {
	rules := k.Schemes[s]
	mean := k.meanFlows[s][:steps]
	k.meanFlows[s] = mean
	clear(mean)
	working := k.flows[:min(steps, len(k.plan.Working))]
	rules.Flows(&k.all, k.first+len(k.plan.Routes)-1, &k.in.Pensions, working)
	for j := range working {
		mean[j].Add(k.plan.Working[j], &working[j])
	}
	if rules.Terms().Uniform {
		k.addByClaim(s, mean)
		return mean
	}
	for career, route := range k.plan.Routes {
		if route.First() < steps {
			rules.Flows(&k.all, k.first+career, &k.in.Pensions, k.flows[:steps])
		}
		for j := route.First(); j < steps; j++ {
			mean[j].Add(k.plan.Shares[career], &k.flows[j])
		}
	}
	return mean
}

// addByClaim adds the flows after work in a uniform scheme, for neighbouring careers with the same claim at once.
func (k *kind) addByClaim(s int, mean []scheme.Flows) {
	seats := k.seats[k.first:]
	k.leavers = k.leavers[:0]
	for career, route := range k.plan.Routes {
		m := &k.careers()[career]
		k.leavers = append(k.leavers, scheme.Leavers{
			First: route.First(), Share: k.plan.Shares[career], Own: k.solver.Entitlement(career, s), Basis: k.solver.Entitlement(career, m.Accounts[s].Basis),
		})
		if career+1 == len(k.plan.Routes) || seats[career+1].claim != seats[career].claim {
			k.Schemes[s].Terms().AddAfterWork(mean, &k.all, m, k.leavers)
			k.leavers = k.leavers[:0]
		}
	}
}

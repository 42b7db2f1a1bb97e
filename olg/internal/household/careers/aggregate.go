package careers

import (
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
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
	moments := k.moments[:k.Counted(*c)]
	first := c.Start - sums.From
	k.addChoices(moments, sums.Households[first:])
	for j := 0; j < len(moments) && sums.ByType != nil; j++ {
		sums.ByType[int(first)+j*k.all.Stride][k.index] += k.people[j] * k.consumed(j)
	}
	for j := 0; j < len(moments) && sums.BaseYear != nil && k.period(j) == 0; j++ {
		k.countAgeGroup(&sums.BaseYear[k.age(j)], &moments[j])
	}
	for s, rules := range k.Schemes {
		flows := k.meanFlows[s][:len(moments)]
		rules.Terms().CountLife(sums.Schemes[s][first:], k.all.Stride, flows, &scheme.Member{Before: k.before, Survival: k.survival}, k.people)
		for j := 0; j < len(flows) && sums.ByAge[s] != nil; j++ {
			cell := &sums.ByAge[s][k.period(j)][k.age(j)]
			if k.index == 0 {
				*cell = scheme.CohortTotals{Age: float64(k.Time.Age(k.age(j)))}
			}
			cell.Count(&flows[j], k.people[j])
		}
	}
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

// addChoices adds work, consumption, assets and estates to sums that start with the cohort.
func (k *kind) addChoices(moments []household.Moments, sums []household.Aggregates) {
	stated := &k.Households.Types[k.index]
	for j := range moments {
		m := &moments[j]
		sum := &sums[j*k.all.Stride]
		step := &k.problem.Steps[j]
		active := m.People * m.Active
		sum.Active += active
		sum.Claimed += m.People * (1 - m.Working)
		if m.Hours > 0 {
			efficiency, _ := stated.AtWork(k.period(j), k.age(j))
			sum.Labour += active * m.Hours * efficiency
			sum.Hours += active * m.Hours
			sum.Workers += active
			sum.Earnings += m.People * m.Earnings
		}
		sum.Consumption += m.People * k.consumed(j)
		sum.Compensation += m.People * m.Compensation
		sum.ExitBenefits += m.People * m.ExitBenefits
		sum.IncomeTax += m.People * m.IncomeTax
		sum.IncomeTaxBase += m.People * k.taxBases[j]
		sum.Migrants += (m.People - m.Survival*k.before[j]) * step.Return * m.Brought
		sum.Assets += m.People * m.Assets()
		sum.Estates += m.People * (m.Saved - m.Assets())
		if !k.Households.SharedAtOnce {
			sum.Estates += (1 - m.Survival) * k.before[j] * step.EstateReturn * m.Brought
		}
	}
	sums[0].Estates -= k.writtenOff()
	steps := k.cohort.cohort.Steps
	if !k.Households.SharedAtOnce && steps*k.all.Stride < len(sums) {
		sums[steps*k.all.Stride].Estates += k.before[steps] * k.problem.Steps[steps].EstateReturn * moments[steps-1].Saved
	}
}

// consumed returns the type's mean consumption at a step, in units of the economy's bundle that cost as much.
func (k *kind) consumed(step int) float64 {
	return k.moments[step].Consumption * k.in.Prices[k.period(step)].Bundles.Of(k.index)
}

func (k *kind) countAgeGroup(count *accounts.AgeGroup, m *household.Moments) {
	if k.index == 0 {
		*count = accounts.AgeGroup{}
	}
	count.People += m.People
	count.Claimed += m.People * (1 - m.Working)
	if m.Hours > 0 {
		count.Employed += m.People * m.Active
	}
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

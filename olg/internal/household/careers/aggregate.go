package careers

import (
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
)

// aggregate adds a solved type to the sums of the periods before the horizon.
func (k *kind) aggregate(sums *household.Sums) {
	c := &k.cohort.cohort
	moments := k.means(k.Counted(*c))
	first := c.Start - sums.From
	k.addChoices(moments, sums.Households[first:])
	for j := 0; j < len(moments) && sums.ByType != nil; j++ {
		sums.ByType[int(first)+j*k.all.Stride][k.index] += k.people[j] * k.consumed(j)
	}
	for j := 0; j < len(moments) && sums.BaseYear != nil && k.period(j) == 0; j++ {
		k.countAgeGroup(&sums.BaseYear[k.age(j)], &moments[j])
	}
	for s, rules := range k.Schemes {
		flows := k.mean(s, len(moments))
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
		m.Retained = 1 - k.LeftAtOnce(*c, j, k.survival, k.in.Prices)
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
	sums[0].Estates -= k.WrittenOff()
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
	mean := k.meanFlows[:steps]
	clear(mean)
	careers := k.careers()
	working := k.flows[:min(steps, len(k.plan.Working))]
	rules.Flows(&k.all, k.first+len(careers)-1, &k.in.Pensions, working)
	for j := range working {
		mean[j].Add(k.plan.Working[j], &working[j])
	}
	for career, route := range k.plan.Routes {
		share := k.plan.Shares[career]
		switch {
		case route.First() >= steps:
		case rules.Terms().Uniform:
			m := &careers[career]
			rules.Terms().AddAfterWork(mean, share, &k.all, m, route.First(), k.solver.Entitlement(career, s), k.solver.Entitlement(career, m.Accounts[s].Basis))
		default:
			rules.Flows(&k.all, k.first+career, &k.in.Pensions, k.flows[:steps])
			for j := route.First(); j < steps; j++ {
				mean[j].Add(share, &k.flows[j])
			}
		}
	}
	return mean
}

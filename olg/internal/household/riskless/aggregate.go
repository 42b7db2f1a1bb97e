package riskless

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
)

// aggregate adds a solved type to the sums of the periods before the horizon.
func (b *block) aggregate(k int, sums *household.Sums) {
	c := &b.cohort.cohort
	steps := b.Counted(*c)
	first := c.Start - sums.From
	b.addChoices(k, steps, sums.Households[first:])
	for j := 0; j < steps && sums.ByType != nil; j++ {
		sums.ByType[int(first)+j*b.members.Stride][k] += b.people[k][j] * b.consumed(k, j)
	}
	for s := range b.Schemes {
		b.addFlows(k, s, steps, sums.Schemes[s][first:], sums.ByAge[s])
	}
	if b.Claims != nil {
		shape := c.Claims[k].Shape
		for j := range min(len(shape), steps) {
			sums.Households[int(first)+j].Compensation += b.people[k][j] * b.cohort.payments[k] * shape[j]
		}
	}
}

// addChoices adds work, consumption, assets and estates to sums that start with the cohort.
func (b *block) addChoices(k, steps int, sums []household.Aggregates) {
	c := &b.cohort.cohort
	m := &b.members.Members[k]
	problem := &b.problems[k]
	plan := &b.cohort.plans[k]
	kind := &b.Households.Types[k]
	brought := problem.Assets
	for j, people := range b.people[k][:steps] {
		sum := &sums[j*b.members.Stride]
		step := &problem.Steps[j]
		before := m.Before[j]
		saved := plan.Assets[j]
		hours := plan.Hours[j]
		if hours > 0 {
			active := people * m.Active[j]
			efficiency, _ := kind.AtWork(b.members.Period(j), c.Age+calendar.AgeGroup(j))
			sum.Labour += active * hours * efficiency
			sum.Hours += active * hours
			sum.Workers += active
			sum.Earnings += people * plan.Earnings[j]
		}
		sum.Consumption += people * b.consumed(k, j)
		sum.Migrants += (people - step.Survival*before) * step.Return * brought
		if b.Households.SharedAtOnce {
			left := b.leftAtOnce(k, j) * saved
			sum.Estates += people * left
			sum.Assets += people * (saved - left)
		} else {
			sum.Estates += (1 - step.Survival) * before * step.EstateReturn * brought
			sum.Assets += people * saved
		}
		brought = saved
	}
	sums[0].Estates -= b.writtenOff(k)
	after := c.Steps * b.members.Stride
	if !b.Households.SharedAtOnce && after < len(sums) {
		sums[after].Estates += m.Before[c.Steps] * problem.Steps[c.Steps].EstateReturn * brought
	}
}

// consumed returns a type's consumption at a step, in units of the economy's bundle that cost as much.
func (b *block) consumed(k, step int) float64 {
	return b.cohort.plans[k].Consumption[step] * b.in.Prices[b.members.Period(step)].Bundles.Of(k)
}

func (b *block) leftAtOnce(k, step int) float64 {
	return b.LeftAtOnce(&b.cohort.cohort, step, b.members.Members[k].Survival, b.in.Prices)
}

// writtenOff returns what heirs lose by a type's forgiven debt, as they do by the debts of the dead.
func (b *block) writtenOff(k int) float64 {
	p := &b.problems[k]
	step := &p.Steps[0]
	worth := step.Survival * step.Return
	if !b.Households.SharedAtOnce {
		worth += (1 - step.Survival) * step.EstateReturn
	}
	return b.members.Members[k].Before[0] * (p.Assets - b.brought(k)) * worth
}

// addFlows adds a type's dealings with scheme s to totals that start with the cohort, and to those by age, if any.
func (b *block) addFlows(k, s, steps int, totals []scheme.Totals, byAge [][]scheme.CohortTotals) {
	c := &b.cohort.cohort
	m := &b.members.Members[k]
	people := b.people[k]
	flows := b.flows[:steps]
	b.Schemes[s].Flows(&b.members, k, &b.in.Pensions, flows)
	b.Schemes[s].Terms().CountLife(totals, b.members.Stride, flows, m, people)
	for j := 0; j < steps && byAge != nil; j++ {
		age := c.Age + calendar.AgeGroup(j)
		cell := &byAge[b.members.Period(j)][age]
		if k == 0 {
			*cell = scheme.CohortTotals{Age: float64(b.Time.Age(age))}
		}
		cell.Count(&flows[j], people[j])
	}
}

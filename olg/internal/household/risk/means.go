package risk

import (
	"slices"

	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household/grid"
)

// means is what a type's mean careers are made from. The zero value is not yet known.
//
// Those who stop work at one age have more rights than the others, or fewer. Their past earnings are taken to be the
// workers' means, times that ratio, and likewise those of the people who work on. So the careers add up to the type.
type means struct {
	// By career:
	shares  []float64
	leaving []float64 // the rights of its people, over those of all who were at work until then
	held    []float64 // their rights
	// By step of the trunk, for each who is at work in it:
	staying []float64 // opening rights, over those of all who were at work in the step before
	rights  []float64 // closing ones
	earned  []float64 // over the wage
	// insured is likewise over the wage, by step and then scheme.
	insured []scheme.Mean
}

func (m *means) clone() means {
	return means{slices.Clone(m.shares), slices.Clone(m.leaving), slices.Clone(m.held), slices.Clone(m.staying), slices.Clone(m.rights), slices.Clone(m.earned), slices.Clone(m.insured)}
}

// guessMeans takes everyone to be a standard earner. Those must be priced.
func (k *kind) guessMeans() {
	ones := func(n int) []float64 { return slices.Repeat([]float64{1}, n) }
	careers := len(k.routes)
	k.means = means{
		shares: slices.Repeat([]float64{1 / float64(careers)}, careers), leaving: ones(careers), held: ones(careers),
		staying: ones(k.trunk()), rights: ones(k.trunk()), earned: ones(k.trunk()), insured: make([]scheme.Mean, k.trunk()*len(k.Schemes)),
	}
	for j := range k.trunk() {
		k.earned[j] = k.earnings[j] / k.wage(j)
		for s := range k.Schemes {
			k.means.insured[j*len(k.Schemes)+s].Add(1/k.wage(j), k.insured(s, j, k.earnings[j]))
		}
	}
}

func (k *kind) wage(step int) float64 { return k.in.Prices[k.period(step)].Wage }

// takeMeans reads them from the distribution.
func (k *kind) takeMeans() {
	arriving := k.openingRights()
	for j := 0; j <= k.trunk(); j++ {
		for career, route := range k.routes {
			if route.First() == j {
				k.takeLeavers(career, arriving)
			}
		}
		if j < k.trunk() {
			k.takeWorkers(j, arriving)
			arriving = k.rights[j]
		}
	}
}

// openingRights returns the mean rights of those who were at work before step 0.
func (k *kind) openingRights() (mean float64) {
	d := &k.problem.Opening
	if k.problem.Workers == 0 {
		return 1
	}
	for node, share := range d.Mass {
		mean += share * k.nodes.Rights[node/len(d.Assets)%len(k.nodes.Rights)]
	}
	return mean
}

func ratioOrOne(part, whole float64) float64 {
	if whole <= 0 {
		return 1
	}
	return part / whole
}

func (k *kind) takeLeavers(career int, arriving float64) {
	route := k.routes[career]
	k.leaving[career] = 1
	if route.First() == k.steps() { // they work to the end of their lives
		k.shares[career] = k.solver.Working(route.First() - 1).Share
		k.held[career] = arriving
		return
	}
	totals := k.solver.Retired(career, route.First())
	k.shares[career] = totals.Share
	k.held[career] = ratioOrOne(totals.Opening, totals.Share)
	if route.Exit >= 0 && totals.Share > 0 {
		k.leaving[career] = ratioOrOne(k.held[career], arriving)
	}
}

func (k *kind) takeWorkers(j int, arriving float64) {
	totals := k.solver.Working(j)
	if totals.Share <= 0 {
		return
	}
	k.staying[j] = ratioOrOne(totals.Opening/totals.Share, arriving)
	k.rights[j] = overRights(totals, k.nodes.Rights) / totals.Share
	each := 1 / (totals.Share * k.wage(j))
	k.earned[j] = totals.Earnings * each
	insured := k.means.insured[j*len(k.Schemes):][:len(k.Schemes)]
	clear(insured)
	k.solver.EachEarnings(j, func(earnings, share float64) {
		for s := range insured {
			insured[s].Add(share*each, k.insured(s, j, earnings))
		}
	})
}

// overRights returns the sum over a stage's people of something that runs by node of closing rights.
func overRights(totals *grid.Totals, byNode []float64) (sum float64) {
	for node, share := range totals.ByRights {
		sum += share * byNode[node]
	}
	return sum
}

// meanRights returns the closing rights of those whom a career's accounts pay at a step.
func (k *kind) meanRights(career, step int) float64 {
	if step < k.routes[career].First() {
		return k.rights[step]
	}
	return k.held[career]
}

// workers returns the share of the people that is at work in a step.
func (k *kind) workers(step int) (share float64) {
	for career, route := range k.routes {
		if route.Exit > step {
			share += k.shares[career]
		}
	}
	return share
}

// priceMeans gives every mean career its people, its rights and its earnings, and prices it.
func (b *block) priceMeans() {
	for i := range b.kinds {
		k := &b.kinds[i]
		for career, route := range k.routes {
			m := k.meanOf(career)
			for j := range k.steps() + 1 {
				m.Before[j] = k.shares[career] * k.before[j]
			}
			k.tell(career, route.First(), k.leaving[career])
		}
	}
	b.price(&b.mean)
}

// tell gives a mean career its past: that of the workers in the steps before one, whose rights are then so many times theirs.
func (k *kind) tell(career, end int, times float64) {
	m := k.meanOf(career)
	for s := range m.Accounts {
		m.Accounts[s].Means = slices.Grow(m.Accounts[s].Means[:0], end)[:end]
	}
	for j := end - 1; j >= 0; j-- {
		m.Earnings[j] = times * k.wage(j) * k.earned[j]
		for s := range m.Accounts {
			m.Accounts[s].Means[j] = k.means.insured[j*len(m.Accounts)+s].Times(times * k.wage(j))
		}
		times *= k.staying[j]
	}
	rights := k.holdings(career).Rights
	for s := range m.Accounts {
		m.Accounts[s].Brought = scheme.Rights{}
		if s < len(rights) {
			m.Accounts[s].Brought = rights[s].OfEarnings(times)
		}
	}
}

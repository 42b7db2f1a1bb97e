package risk

import (
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/aggregate"
	"github.com/overlap/overlap/olg/internal/household/grid"
)

// eachStage visits those of a step, with the career whose accounts pay them.
func (k *kind) eachStage(step int, visit func(career int, totals *grid.Totals)) {
	for career, route := range k.routes {
		if route.First() <= step {
			visit(career, k.solver.Retired(career, step))
		}
	}
	if step < k.trunk() {
		visit(k.lastCareer(), k.solver.Working(step))
	}
}

// takeMoments records the means of a life that has been distributed, and how it lies on its grid.
func (k *kind) takeMoments() {
	c := &k.cohort.cohort
	k.edges = household.Edges{}
	for j := range k.moments {
		m := &k.moments[j]
		*m = household.Moments{People: k.people[j], Survival: k.survival[j], Retained: 1 - k.LeftAtOnce(c, j, k.survival, k.in.Prices)}
		k.taxBases[j] = 0
		var edges household.Edges
		k.eachStage(j, func(career int, totals *grid.Totals) {
			m.Working += totals.Share * k.standardOf(career).Working[j]
			m.Consumption += totals.Consumption
			m.Compensation += totals.Transfer
			m.ExitBenefits += totals.Benefits
			m.IncomeTax += totals.Tax
			m.Brought += totals.Brought
			m.Saved += totals.Saved
			k.taxBases[j] += totals.TaxBase
			edges.Assets += totals.BeyondAssets
			edges.Rights += totals.BeyondRights
			edges.Destitute += totals.Destitute
		})
		if edges.Destitute > k.edges.Destitute {
			k.poorest = j
		}
		k.edges = k.edges.Widest(edges)
		if k.Households.Exit == nil { // exactly, as it is the same for all
			m.Working = k.standardOf(0).Working[j]
		}
		m.Compensation += k.shapedPayment(j)
		if j < k.trunk() {
			k.takeWork(m, j)
		}
	}
}

func (k *kind) takeWork(m *household.Moments, j int) {
	totals := k.solver.Working(j)
	step := &k.problem.Steps[j]
	m.Active = step.Working
	if k.Households.Exit != nil && k.age(j) >= k.Households.Exit.First {
		m.Active *= totals.Share
	}
	m.Stopping = totals.Stopping
	m.Earnings = totals.Earnings
	if totals.Hours > 0 {
		m.Hours = totals.Hours / totals.Share
		m.Jobless = totals.Jobless / totals.Share
		m.ExtraProductivity = totals.Earnings/(step.Wage*totals.Hours) - 1
	}
}

// received writes, by scheme and then step, the mean pension that people get at the nodes' amounts.
func (k *kind) received(into []float64, byRights [][][]float64) {
	clear(into)
	for s := range k.Schemes {
		for j := range k.steps() {
			for career, shares := range byRights[j] {
				for node, share := range shares {
					into[s*k.steps()+j] += share * k.pensionsOf(career, s, j)[node]
				}
			}
		}
	}
}

// takeFlows records the type's mean flows: those of its mean careers, with the pensions that its people get where no fund stands behind them.
func (k *kind) takeFlows(received []float64, byRights [][][]float64) {
	flows := k.block.flows[:k.steps()]
	for s, rules := range k.Schemes {
		mean := k.record.flows[s]
		clear(mean)
		for career := range k.routes {
			rules.Flows(&k.mean.Cohort, k.first+career, &k.in.Pensions, flows)
			for j := range flows {
				mean[j].Add(k.shares[career], &flows[j])
			}
		}
		terms := rules.Terms()
		for j := range mean {
			if !terms.OwnMembers {
				mean[j].Contributors *= 1 - k.moments[j].Jobless
			}
			if !terms.Funded {
				mean[j].Benefits = received[s*k.steps()+j]
			}
			if !terms.OwnMembers && k.standardOf(0).Accounts[s].Basis != s {
				mean[j].Pensioners = k.toppedUp(s, j, byRights[j])
			}
		}
	}
}

// toppedUp returns the share of the people that draws a pension from a scheme which tests another's.
func (k *kind) toppedUp(s, step int, byRights [][]float64) (share float64) {
	terms := k.Schemes[s].Terms()
	for career, shares := range byRights {
		for node, each := range shares {
			if k.pensionsOf(career, s, step)[node] > 0 {
				share += each * (1 - terms.BeforePayment(k.standardOf(career), step, k.period(step)))
			}
		}
	}
	return share
}

// byRights returns the share of the people that closes each step at each node of rights, by step and by the career whose accounts pay them.
func (k *kind) byRights() [][][]float64 {
	all := make([][][]float64, k.steps())
	careers := make([][]float64, k.steps()*len(k.routes))
	room := make([]float64, 0, len(careers)*len(k.nodes.Rights))
	for j := range all {
		all[j] = careers[j*len(k.routes):][:len(k.routes)]
		k.eachStage(j, func(career int, totals *grid.Totals) {
			room = append(room, totals.ByRights...)
			all[j][career] = room[len(room)-len(totals.ByRights):]
		})
	}
	return all
}

// aggregate adds a solved type to the sums of the periods before the horizon.
func (k *kind) aggregate(sums *household.Sums) {
	c := &k.cohort.cohort
	means := aggregate.Means{
		Setting: k.Setting, Cohort: c, Type: k.index, Prices: k.in.Prices, Steps: k.problem.Steps, People: k.people, Before: k.before, Survival: k.survival,
		Moments: k.moments[:k.Counted(*c)], TaxBases: k.taxBases, Flows: k.record.flows,
	}
	means.AddTo(sums)
}

package risk

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// pensionsOf returns a career's pension from a scheme at a step, by node of closing rights.
func (k *kind) pensionsOf(career, s, step int) []float64 {
	n := len(k.nodes.Rights)
	return k.pensions[((career*len(k.Schemes)+s)*k.steps()+step)*n:][:n]
}

// paidFrom returns the first step in which a career's accounts pay anyone. The last career's pay those at work too.
func (k *kind) paidFrom(career int) int {
	if career == k.lastCareer() {
		return 0
	}
	return k.routes[career].First()
}

// statePensions gives the problem each career's pension at every node of rights.
func (k *kind) statePensions() {
	n := len(k.nodes.Rights)
	size := len(k.routes) * len(k.Schemes) * k.steps() * n
	k.pensions = slices.Grow(k.pensions[:0], size)[:size]
	for career := range k.routes {
		c := &k.problem.Careers[career]
		c.Pensions = slices.Grow(c.Pensions[:0], k.steps()*n)[:k.steps()*n]
		clear(c.Pensions)
		for s, rules := range k.Schemes {
			shape := k.inPayment(career, s)
			switch {
			case shape != nil:
				k.payByShape(career, s, shape)
			case rules.Terms().Funded || k.standardOf(career).Accounts[s].Ancillary != nil:
				k.payInProportion(career, s)
			default:
				k.payByEntitlement(career, s)
			}
			for j := k.paidFrom(career); j < k.steps(); j++ {
				floats.Add(c.Pensions[j*n:][:n], k.pensionsOf(career, s, j))
			}
		}
	}
}

// payByEntitlement applies a scheme's own rule to the entitlement at each node: so many times the standard earner's or,
// where several schemes share the one state, the career's mean in proportion to rights.
func (k *kind) payByEntitlement(career, s int) {
	m := k.standardOf(career)
	if k.byMeans {
		m = k.meanOf(career)
	}
	a := &m.Accounts[s]
	entitlement := m.Accounts[a.Basis].Entitlement(m.Earnings)
	for j := k.paidFrom(career); j < k.steps(); j++ {
		each := entitlement
		if k.byMeans {
			each = perRight(entitlement, k.meanRights(career, j))
		}
		pensions := k.pensionsOf(career, s, j)
		for node, rights := range k.nodes.Rights {
			pensions[node], _, _ = a.Benefit(j, each*rights)
		}
	}
}

// payInProportion shares out a career's mean pension in proportion to rights. So a funded scheme pays out just what it has.
func (k *kind) payInProportion(career, s int) {
	flows := k.block.flows[:k.steps()]
	working := make([]float64, k.paidTo(career))
	for other := range k.routes {
		if len(working) == 0 || k.routes[other].Exit <= 0 {
			continue
		}
		k.Schemes[s].Flows(&k.mean.Cohort, k.first+other, &k.in.Pensions, flows)
		for j := range k.routes[other].First() {
			working[j] += k.shares[other] * flows[j].Benefits
		}
	}
	k.Schemes[s].Flows(&k.mean.Cohort, k.first+career, &k.in.Pensions, flows)
	for j := k.paidFrom(career); j < k.steps(); j++ {
		mean := flows[j].Benefits
		if j < len(working) {
			mean = perRight(working[j], k.workers(j))
		}
		floats.ScaleTo(k.pensionsOf(career, s, j), perRight(mean, k.meanRights(career, j)), k.nodes.Rights)
	}
}

// paidTo returns the number of steps in which a career's accounts pay those at work.
func (k *kind) paidTo(career int) int {
	if career == k.lastCareer() {
		return k.trunk()
	}
	return 0
}

func perRight(amount, rights float64) float64 {
	if rights <= 0 {
		return 0
	}
	return amount / rights
}

// inPayment returns how a pension that has begun is spread over the nodes of rights, where its scheme no longer knows. Otherwise it is nil.
func (k *kind) inPayment(career, s int) []float64 {
	spread := k.spreads[career]
	if spread == nil || s >= len(spread.Pensions) {
		return nil
	}
	return spread.Pensions[s]
}

func (k *kind) payByShape(career, s int, shape []float64) {
	for j := k.paidFrom(career); j < k.steps(); j++ {
		standard, _, _ := k.standardOf(career).Accounts[s].Benefit(j, 0)
		pensions := k.pensionsOf(career, s, j)
		for node := range pensions {
			pensions[node] = standard * shape[min(node, len(shape)-1)]
		}
	}
}

package risk

import "github.com/overlap/overlap/olg/internal/household"

// planAll plans and distributes every type's life, with any compensation, and shows each while its solver holds it.
func (b *block) planAll(accuracy float64, see func(*kind)) bool {
	if b.paysOneTransfer() && !b.settleOneTransfer(accuracy) {
		return false
	}
	for i := range b.kinds {
		k := &b.kinds[i]
		switch {
		case b.paysOneTransfer():
			k.solver.Distribute(k.steps())
		case b.Claims != nil && k.age(0) == 0:
			if !k.settleShaped(accuracy) {
				return false
			}
		case !k.plan(accuracy):
			return false
		}
		see(k)
	}
	return true
}

func (b *block) paysOneTransfer() bool {
	return b.Claims != nil && b.age(0) == 0 && b.Households.Risk.OneTransfer
}

func (k *kind) claim() *household.Claim { return &k.cohort.cohort.Claims[k.index] }

// plan plans and distributes the type's life. Under compensation a later cohort has the payment as it stands, and
// each of today's adults the sum that restores their own utility.
func (k *kind) plan(accuracy float64) bool {
	k.state(k.Households, k.survival, k.in.Prices)
	for j := range k.steps() {
		k.problem.Steps[j].Income += k.shapedPayment(j)
	}
	k.solver.Plan(&k.problem)
	switch {
	case k.paysOneTransfer():
		k.solver.Judge(k.claim().Reference.Weights(), k.claim().Units)
		k.solver.PayAll(k.payment, k.claim().Reference.Weights(), k.claim().Units)
	case k.Claims != nil && k.age(0) > 0:
		r := k.claim().Reference.(*reference)
		if !k.solver.Restore(r.standings, r.weights, k.claim().Units, accuracy) {
			return false
		}
	}
	k.solver.Distribute(k.steps())
	return true
}

// shapedPayment returns what a later cohort is paid at a step, where that follows its claim's shape.
func (k *kind) shapedPayment(step int) float64 {
	if k.Claims == nil || k.age(0) > 0 || k.paysOneTransfer() || step >= len(k.claim().Shape) {
		return 0
	}
	return k.payment * k.claim().Shape[step]
}

// settleShaped finds the payment that brings one type of a later cohort to its due mean utility.
func (k *kind) settleShaped(accuracy float64) bool {
	claim := k.claim()
	weights := claim.Reference.Weights()
	_, size := claim.Reference.Scaled(0)
	return claim.Settle(&k.payment, true, k.in.Gain, accuracy, func() (utility, ofShape, ofConsumption float64, ok bool) {
		k.plan(accuracy)
		for j, share := range claim.Shape {
			ofShape += weights[j].Alive * share * k.solver.MeanMoney(j)
		}
		return k.judged(weights, claim.Units), ofShape, size, true
	})
}

// settleOneTransfer finds the sum, the same for all types, that brings a later cohort to its due mean utility.
// Each type's own solver then holds its plan.
func (b *block) settleOneTransfer(accuracy float64) bool {
	var references household.Pooled
	for i := range b.kinds {
		k := &b.kinds[i]
		k.solver = &k.own
		k.state(k.Households, k.survival, k.in.Prices)
		k.solver.Plan(&k.problem)
		k.solver.Judge(k.claim().Reference.Weights(), k.claim().Units)
		references.Add(k.people[0], k.claim().Reference)
	}
	all := household.Claim{Reference: &references}
	_, size := references.Scaled(0)
	first := &b.kinds[0]
	return all.Settle(&first.payment, true, b.in.Gain, accuracy, func() (utility, ofShape, ofConsumption float64, ok bool) {
		for i := range b.kinds {
			k := &b.kinds[i]
			k.payment = first.payment
			own, slope := k.solver.PayAll(k.payment, k.claim().Reference.Weights(), k.claim().Units)
			utility += k.people[0] * own
			ofShape += k.people[0] * slope
		}
		return utility, ofShape, size, true
	})
}

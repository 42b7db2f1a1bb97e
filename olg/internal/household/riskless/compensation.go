package riskless

import "math"

// compensate finds the payment that brings a type to its due utility, by the secant method from
// the slope that the envelope theorem gives.
func (b *block) compensate(k int, accuracy float64) bool {
	claim := &b.cohort.cohort.Claims[k]
	payment := &b.cohort.payments[k]
	problem := &b.problems[k]
	plan := &b.cohort.plans[k]
	var due float64
	if b.cohort.cohort.Age == 0 {
		due, _ = claim.Reference.Scaled(math.Log1p(b.in.Gain))
	}
	var lastPayment, lastMiss float64
	solved := false
	for range 60 {
		b.state(k)
		if b.solver.Solve(problem, plan, accuracy) != nil {
			*payment = (*payment + lastPayment) / 2
			continue
		}
		miss := problem.Utility(plan, claim.Reference.Weights(), claim.Units) - claim.Reference.Utility() - due
		if math.Abs(miss) <= 10*accuracy*b.solver.Worth(plan.Consumption) {
			return true
		}
		slope := b.solver.Worth(claim.Shape)
		secant := (miss - lastMiss) / (*payment - lastPayment)
		if solved && secant > slope/2 && secant < 2*slope {
			slope = secant
		}
		lastPayment = *payment
		lastMiss = miss
		solved = true
		*payment -= miss / slope
	}
	*payment = 0
	return false
}

package riskless

// compensate plans a type's life with the payment that brings it to its due utility.
func (b *block) compensate(k int, accuracy float64) bool {
	claim := &b.cohort.cohort.Claims[k]
	problem := &b.problems[k]
	plan := &b.cohort.plans[k]
	return claim.Settle(&b.cohort.payments[k], b.cohort.cohort.Age == 0, b.in.Gain, accuracy, func() (utility, ofShape, ofConsumption float64, ok bool) {
		b.state(k)
		if b.solver.Solve(problem, plan, accuracy) != nil {
			return 0, 0, 0, false
		}
		return problem.Utility(plan, claim.Reference.Weights(), claim.Units), b.solver.Worth(claim.Shape), b.solver.Worth(plan.Consumption), true
	})
}

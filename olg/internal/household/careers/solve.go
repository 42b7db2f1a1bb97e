package careers

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
)

// Solve implements household.Block.
func (b *block) Solve(cohorts []household.Solution, in *household.Inputs, accuracy float64, sums *household.Sums) (out household.Outcome) {
	b.in = in
	var neighbour *solution
	far := false // the plans were more than one Newton step from their solutions
	for i, each := range cohorts {
		s := each.(*solution)
		if far || i == 0 {
			b.followNeighbour(s, neighbour)
			neighbour = s
		} else {
			neighbour = nil
		}
		b.planner.Work = 0
		left, ok := b.solveCohort(s, accuracy)
		out.Work += b.planner.Work
		far = far || b.planner.Work > s.nodes()
		if !ok {
			return household.Outcome{Accuracy: math.Inf(1), Work: out.Work, Stuck: b.abandon()}
		}
		out.Accuracy = max(out.Accuracy, left)
		for k := range b.kinds {
			b.kinds[k].aggregate(sums)
		}
	}
	if b.Claims != nil {
		out.Accuracy = accuracy
	}
	return out
}

// followNeighbour keeps a cohort's plans as they are before it is solved. Given the cohort before
// it, whose plans were kept likewise, it also moves them as those have just moved.
func (b *block) followNeighbour(s, neighbour *solution) {
	if neighbour != nil && !s.solved { // its pools at the same ages are the better guess
		skip := s.cohort.Steps - neighbour.cohort.Steps
		copy(s.survival[skip:], neighbour.survival)
		for i, pool := range neighbour.pools {
			if b.Schemes[i].Terms().Uniform && s.pools[i][0] != 0 {
				copy(s.pools[i][skip:], pool)
			}
		}
	}
	for k := range s.plans {
		plan := &s.plans[k]
		unsolved := &b.kinds[k].shown
		if neighbour != nil && neighbour.cohort.Age == 0 && unsolved.Consumption[0] > 0 && slices.Equal(plan.Routes, unsolved.Routes) {
			plan.Follow(&neighbour.plans[k], unsolved)
		} else {
			unsolved.CopyFrom(plan)
		}
	}
}

const (
	// ageGroupsInError is about by how much the largest gap at any age overstates the gap in the economy's sums.
	ageGroupsInError = 30
	// firstPlans is how much more accurately a cohort is solved for the first time: a Jacobian is measured from those plans.
	firstPlans = 30
)

// solveCohort plans a cohort's lives, again while its schemes' terms disagree with those plans. It
// returns the error that is left. Until the terms are nearly right, the plans need not be exact.
func (b *block) solveCohort(s *solution, accuracy float64) (left float64, ok bool) {
	aim := accuracy
	if !s.solved && b.Claims == nil {
		accuracy /= firstPlans
		aim = 1e-4
	}
	s.solved = true
	for k := range b.kinds {
		b.kinds[k].plan = &s.plans[k]
		b.kinds[k].solver = &b.planner
	}
	b.pose(s, !b.kinds[0].problem.Uniform)
	if !b.byType {
		return b.settle(b.kinds, &b.all, aim, accuracy)
	}
	for i := range b.kinds {
		alone := b.all
		alone.Members = b.kinds[i].careers()
		own, ok := b.settle(b.kinds[i:i+1], &alone, aim, accuracy)
		if !ok {
			return 0, false
		}
		left = max(left, own)
	}
	return left, true
}

// settle does so for some of its types, which have these members. It first aims at a rougher accuracy.
func (b *block) settle(kinds []kind, members *scheme.Cohort, aim, accuracy float64) (left float64, ok bool) {
	trusting := b.Claims == nil && accuracy > b.Verified
	for range 50 {
		left = 0
		for i := range kinds {
			k := &kinds[i]
			k.solver.Trusting = trusting || aim > accuracy
			k.solver.Residual = 0
			if !k.solve(aim) {
				return 0, false
			}
			left = max(left, k.solver.Residual)
			k.forgiven = k.solver.Forgiven
			k.enrol(!k.problem.Uniform)
			if !b.byType {
				k.sumUp()
			}
		}
		gap := b.reconcile(members) / ageGroupsInError
		if max(gap, left) <= accuracy && (trusting || aim == accuracy) {
			if b.byType {
				kinds[0].sumUp()
			}
			return max(gap, left), true
		}
		aim = max(accuracy, min(aim, gap/10))
		if aim < 10*accuracy {
			aim = accuracy
		}
		members.Repriced = true
		b.price(members)
	}
	return 0, false
}

// solve plans a type's life, with any payment that brings it to its due utility.
func (k *kind) solve(accuracy float64) bool {
	plan := func() bool {
		k.state(&k.problem, k.Households, k.survival, k.in.Prices)
		if k.solver.Solve(&k.problem, k.plan, accuracy) != nil {
			return false
		}
		if k.Households.Exit != nil && k.problem.Dispersion < model.SharpDispersion && accuracy <= k.Verified {
			k.solver.TryOtherStarts(&k.problem, k.plan, accuracy)
		}
		return true
	}
	if k.Claims == nil {
		return plan()
	}
	c := &k.cohort.cohort
	claim := &c.Claims[k.index]
	return claim.Settle(&k.cohort.payments[k.index], c.Age == 0, k.in.Gain, accuracy, func() (utility, ofShape, ofConsumption float64, ok bool) {
		if !plan() {
			return 0, 0, 0, false
		}
		mixture := k.solver.Utility(&k.problem, k.plan, claim.Reference.Weights(), claim.Units)
		_, ofConsumption = mixture.Scaled(0)
		return mixture.Utility(), k.solver.Worth(claim.Shape), ofConsumption, true
	})
}

// abandon describes the cohort in the workspace, one of whose types has found no plan, and drops
// its solution, so that it cannot mislead the next one.
func (b *block) abandon() *household.Stuck {
	stuck := &household.Stuck{Cohort: b.cohort.cohort}
	for i := range b.kinds {
		k := &b.kinds[i]
		k.state(&k.problem, b.Households, k.survival, b.in.Prices)
		short := k.solver.Unaffordable(&k.problem, k.plan)
		if short != nil && !stuck.Destitute {
			*stuck = household.Stuck{Cohort: stuck.Cohort, Type: i, Destitute: true, At: b.age(short.Step), Earns: short.Earns, Income: short.Income}
		}
		k.plan.Forget()
	}
	for _, pool := range b.cohort.pools {
		clear(pool)
	}
	return stuck
}

// Package careers is the household block of people who choose when to stop work, or who pay a
// progressive tax. Each type in a cohort has a career for every age at which work can end. Schemes
// price each career as a member of its own, and package tree plans them together.
package careers

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
	"github.com/overlap/overlap/olg/internal/household/tree"
)

// block is one goroutine's workspace, which holds one cohort at a time.
type block struct {
	*household.Setting
	in     *household.Inputs
	cohort *solution
	kinds  []kind
	lives  []household.Life
	members
	spare tree.Solver // for lives that are only imagined
	// Room by step:
	flows   []scheme.Flows
	leavers []scheme.Leavers
}

// kind is the working for one type of the cohort. It implements household.Life. Slices run by step.
type kind struct {
	*block
	index   int
	first   int // its first member
	solver  tree.Solver
	problem tree.Problem
	plan    *tree.Plan
	shown   tree.Plan // a copy: of a solution that is only read, or see followNeighbour

	people    []float64
	before    []float64
	survival  []float64
	atWork    []float64 // of those who work on for as long as they can
	ages      claimingAges
	moments   []household.Moments
	taxBases  []float64
	meanFlows [][]scheme.Flows // by scheme
}

// solution is a cohort's plans.
type solution struct {
	cohort   household.Cohort
	plans    []tree.Plan // by type
	pools    [][]float64 // by scheme: see scheme.Cohort
	survival []float64   // by step: the cohort's, at which those were found
	payments []float64   // by type: the factor on its claim's shape
	solved   bool        // at some prices
}

func (s *solution) Cohort() household.Cohort { return s.cohort }

// New returns a block for a setting.
func New(s *household.Setting) household.Block {
	steps := int(s.Time.AgeGroups)
	b := &block{Setting: s, kinds: make([]kind, len(s.Households.Types)), flows: make([]scheme.Flows, steps)}
	b.members = newMembers(s)
	for k := range b.kinds {
		each := &b.kinds[k]
		*each = kind{
			block: b, index: k, people: b.series(), before: b.series(), survival: b.series(), atWork: b.series(), taxBases: b.series(),
			moments: make([]household.Moments, steps), ages: b.newClaimingAges(k),
		}
		each.problem = b.newProblem()
		for range s.Schemes {
			each.meanFlows = append(each.meanFlows, make([]scheme.Flows, steps))
		}
		b.types.Members = append(b.types.Members, scheme.Member{Type: k, Before: each.before, Survival: each.survival, Accounts: make([]scheme.Account, len(s.Schemes))})
		b.lives = append(b.lives, each)
	}
	return b
}

func (b *block) series() []float64 { return make([]float64, b.Time.AgeGroups+1) }

func (b *block) newProblem() (p tree.Problem) {
	p.Preferences = (*lifecycle.Preferences)(&b.Households.Preferences)
	p.Steps = make([]lifecycle.Step, b.Time.AgeGroups+1)
	p.Terms = make([]tree.Terms, b.Time.AgeGroups)
	p.Uniform = !slices.ContainsFunc(b.Schemes, func(s scheme.Scheme) bool { return !s.Terms().Uniform })
	return p
}

// Start implements household.Block.
func (b *block) Start(c household.Cohort, guess household.Solution) household.Solution {
	s := &solution{cohort: c, survival: make([]float64, c.Steps), payments: make([]float64, len(c.Claims))}
	for k := range b.kinds {
		s.plans = append(s.plans, tree.NewPlan(c.Steps, b.routes(c, k)))
	}
	for range b.Schemes {
		s.pools = append(s.pools, make([]float64, c.Steps))
	}
	if known, ok := guess.(*solution); ok {
		for k := range s.plans {
			s.plans[k].StartFrom(&known.plans[k], known.cohort.Steps-c.Steps)
		}
		copy(s.survival, known.survival[known.cohort.Steps-c.Steps:])
		for i, pool := range known.pools {
			copy(s.pools[i], pool[len(pool)-c.Steps:])
		}
	}
	return s
}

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
		left, ok := b.solveCohort(s, accuracy)
		for k := range b.kinds {
			solver := &b.kinds[k].solver
			out.Work += solver.Work
			far = far || solver.Work > len(s.plans[k].Assets)
			left = max(left, solver.Residual)
			solver.Work = 0
			solver.Residual = 0
		}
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

// ageGroupsInError is about by how much the largest gap at any age overstates the gap in the economy's sums.
const ageGroupsInError = 30

// firstPlans is how much more accurately a cohort is solved for the first time.
const firstPlans = 30

// solveCohort plans a cohort's lives, again while its schemes' terms disagree with those plans. It
// returns how far they still do.
func (b *block) solveCohort(s *solution, accuracy float64) (gap float64, ok bool) {
	if !s.solved { // the first plans are those against which a Jacobian is measured
		accuracy /= firstPlans
		s.solved = true
	}
	trusting := b.Claims == nil && accuracy > b.Verified
	for k := range b.kinds {
		b.kinds[k].plan = &s.plans[k]
		b.kinds[k].solver.Trusting = trusting
	}
	every := !b.kinds[0].problem.Uniform
	b.pose(s, every)
	for range 50 {
		for k := range b.kinds {
			if !b.kinds[k].solve(accuracy) {
				return 0, false
			}
			b.kinds[k].enrol(every)
			b.kinds[k].sumUp()
		}
		gap = b.reconcile()
		if trusting {
			gap /= ageGroupsInError
		}
		if gap <= accuracy {
			return gap, true
		}
		b.all.Repriced = true
		b.price()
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

// Lives implements household.Block.
func (b *block) Lives(each household.Solution, in *household.Inputs) ([]household.Life, *scheme.Cohort) {
	s := each.(*solution)
	b.in = in
	for i := range b.kinds {
		k := &b.kinds[i]
		k.shown.CopyFrom(&s.plans[i])
		k.plan = &k.shown
	}
	b.pose(s, true)
	for i := range b.kinds {
		k := &b.kinds[i]
		k.state(&k.problem, b.Households, k.survival, in.Prices)
		k.solver.Show(&k.problem, k.plan)
	}
	return b.lives, &b.all
}

// Package riskless is the household block of people whose only risk is the length of life, and who
// retire at the legal age. Each type in a cohort lives one life, which package lifecycle plans.
package riskless

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
)

// block is one goroutine's workspace, which holds one cohort at a time.
type block struct {
	*household.Setting
	solver       *lifecycle.Solver
	pricingOrder []int

	in       *household.Inputs
	cohort   *solution
	members  scheme.Cohort
	problems []lifecycle.Problem // by type
	people   [][]float64         // by type and step
	flows    []scheme.Flows

	unsolved []lifecycle.Plan // by type: see followNeighbour
	lives    []household.Life
}

// solution is a cohort's plans.
type solution struct {
	cohort   household.Cohort
	plans    []lifecycle.Plan // by type
	pools    [][]float64      // by scheme: see scheme.Cohort
	payments []float64        // by type: the factor on its claim's shape
}

func (s *solution) Cohort() household.Cohort { return s.cohort }

// Combine implements household.Combining.
func (s *solution) Combine(weights []float64, solved []household.Solution) {
	known := make([]*solution, len(solved))
	for n, other := range solved {
		known[n], _ = other.(*solution)
		if known[n] == nil { // another kind of block has solved it
			return
		}
	}
	plans := make([]*lifecycle.Plan, len(known))
	for k := range s.plans {
		for n, other := range known {
			plans[n] = &other.plans[k]
		}
		s.plans[k].Combine(weights, plans)
	}
	for i, pool := range s.pools {
		clear(pool)
		for n, other := range known {
			floats.AddScaled(pool, weights[n], other.pools[i])
		}
	}
}

// New returns a block for a setting.
func New(s *household.Setting) household.Block {
	steps := int(s.Time.AgeGroups)
	b := &block{Setting: s, solver: lifecycle.NewSolver(steps, len(s.Schemes)), flows: make([]scheme.Flows, steps)}
	b.pricingOrder = scheme.PricingOrder(s.Schemes)
	series := func() []float64 { return make([]float64, steps+1) }
	for k := range s.Households.Types {
		m := scheme.Member{Type: k, Before: series(), Survival: series(), Working: series(), Active: series()}
		for _, rules := range s.Schemes {
			m.Accounts = append(m.Accounts, rules.NewAccount(steps))
		}
		b.members.Members = append(b.members.Members, m)
		b.problems = append(b.problems, lifecycle.Problem{
			Preferences: (*lifecycle.Preferences)(&s.Households.Preferences), Steps: make([]lifecycle.Step, steps+1), Accounts: m.Accounts,
		})
		b.people = append(b.people, series())
		b.unsolved = append(b.unsolved, lifecycle.NewPlan(steps, 0))
		b.lives = append(b.lives, &life{block: b, kind: k})
	}
	return b
}

// Start implements household.Block.
func (b *block) Start(c household.Cohort, guess household.Solution) household.Solution {
	s := &solution{cohort: c, payments: make([]float64, len(c.Claims))}
	for range b.Households.Types {
		s.plans = append(s.plans, lifecycle.NewPlan(c.Steps, len(b.Schemes)))
	}
	for range b.Schemes {
		s.pools = append(s.pools, make([]float64, c.Steps))
	}
	if known, ok := guess.(*solution); ok {
		for k := range s.plans {
			s.plans[k].StartFrom(&known.plans[k])
		}
		for i, pool := range known.pools {
			copy(s.pools[i], pool[len(pool)-c.Steps:])
		}
	}
	return s
}

// Solve implements household.Block.
func (b *block) Solve(cohorts []household.Solution, in *household.Inputs, accuracy float64, sums *household.Sums) household.Outcome {
	b.in = in
	b.solver.Work = 0
	b.solver.Residual = 0
	b.solver.Trusting = b.Claims == nil && accuracy > b.Verified
	var neighbour *solution
	far := false // the plans were more than one Newton step from their solutions
	for i, each := range cohorts {
		s := each.(*solution)
		if s.cohort.Age == 0 && (far || i == 0) {
			b.followNeighbour(s, neighbour)
			neighbour = s
		} else {
			neighbour = nil
		}
		work := b.solver.Work
		if !b.solveCohort(s, accuracy) {
			s.forget()
			return household.Outcome{Accuracy: math.Inf(1), Work: b.solver.Work, Stuck: b.stuck()}
		}
		far = far || b.solver.Work-work > 2*s.cohort.Steps*len(s.plans)
		for k := range s.plans {
			b.aggregate(k, sums)
		}
	}
	if b.Claims == nil {
		accuracy = b.solver.Residual
	}
	return household.Outcome{Accuracy: accuracy, Work: b.solver.Work}
}

// forget drops a solution that has failed, so that it cannot mislead the next one.
func (s *solution) forget() {
	for k := range s.plans {
		s.plans[k].Marginal[0] = 0
	}
	for _, pool := range s.pools {
		clear(pool)
	}
}

// stuck describes the cohort in the workspace, one of whose types has found no plan.
func (b *block) stuck() *household.Stuck {
	c := b.cohort.cohort
	for k := range b.problems {
		p := &b.problems[k]
		if j, ok := p.Unaffordable(); ok {
			return &household.Stuck{Cohort: c, Type: k, Destitute: true, At: c.Age + calendar.AgeGroup(j), Earns: p.Steps[j].Wage > 0, Income: p.Steps[j].Income}
		}
	}
	return &household.Stuck{Cohort: c}
}

// followNeighbour keeps a cohort's plans as they are before it is solved. Given the cohort before
// it, whose plans were kept likewise, it also moves them as those have just moved.
func (b *block) followNeighbour(s, neighbour *solution) {
	for k := range s.plans {
		if neighbour != nil {
			s.plans[k].Follow(&neighbour.plans[k], &b.unsolved[k])
		} else {
			b.unsolved[k].StartFrom(&s.plans[k])
		}
	}
}

// solveCohort plans a cohort's lives, again while its schemes' terms disagree with those plans.
func (b *block) solveCohort(s *solution, accuracy float64) bool {
	b.pose(s)
	for range 50 {
		for k := range s.plans {
			if !b.plan(k, accuracy) {
				return false
			}
		}
		var gap float64
		for _, rules := range b.Schemes {
			gap = max(gap, rules.Reconcile(&b.members, &b.in.Pensions)/b.Time.OutputPerAdult())
		}
		if gap <= accuracy {
			b.solver.Residual = max(b.solver.Residual, gap)
			return true
		}
		b.reprice()
	}
	return false
}

func (b *block) plan(k int, accuracy float64) bool {
	if b.Claims != nil {
		return b.compensate(k, accuracy)
	}
	return b.solver.Solve(&b.problems[k], &b.cohort.plans[k], accuracy) == nil
}

// Lives implements household.Block.
func (b *block) Lives(each household.Solution, in *household.Inputs) ([]household.Life, *scheme.Cohort) {
	b.in = in
	b.pose(each.(*solution))
	return b.lives, &b.members
}

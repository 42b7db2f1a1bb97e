// Package careers is the household block of people who choose when to stop work, or who pay a
// progressive tax. Each type in a cohort has a career for every age at which work can end. Schemes
// price each career as a member of its own, and package tree plans them together.
package careers

import (
	"slices"

	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/exits"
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
	planner tree.Solver
	// Room by step:
	flows   []scheme.Flows
	leavers []scheme.Leavers
}

// kind is the working for one type of the cohort. It implements household.Life. Slices run by step.
type kind struct {
	*block
	index int
	first int // its first member
	// solver is the block's own while it solves, which keeps its working in the processor's cache.
	solver   *tree.Solver
	reader   tree.Solver // where a solution is read
	worked   bool        // the reader has the working of the plan that is shown
	forgiven float64     // as in tree.Solver
	problem  tree.Problem
	plan     *tree.Plan
	shown    tree.Plan // a copy: of a solution that is only read, or see followNeighbour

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

func (s *solution) nodes() (sum int) {
	for k := range s.plans {
		sum += len(s.plans[k].Assets)
	}
	return sum
}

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
		s.plans = append(s.plans, tree.NewPlan(c.Steps, exits.Routes(b.Setting, c, k)))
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

// Lives implements household.Block.
func (b *block) Lives(each household.Solution, in *household.Inputs) ([]household.Life, *scheme.Cohort) {
	s := each.(*solution)
	b.in = in
	for i := range b.kinds {
		k := &b.kinds[i]
		k.shown.CopyFrom(&s.plans[i])
		k.plan = &k.shown
		k.solver = &k.reader
	}
	b.pose(s, true)
	for i := range b.kinds {
		k := &b.kinds[i]
		k.state(&k.problem, b.Households, k.survival, in.Prices)
		k.worked = false
	}
	return b.lives, &b.all
}

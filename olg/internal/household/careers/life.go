package careers

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/exits"
	"github.com/overlap/overlap/olg/internal/household/tree"
)

// This file shows a type of the cohort in the workspace as a household.Life.

// work has the solver take in the plan, for what does not follow from its choices alone.
func (k *kind) work() {
	if !k.worked {
		k.solver.Show(&k.problem, k.plan)
		k.forgiven = k.solver.Forgiven
		k.worked = true
	}
}

func (k *kind) Moments() []household.Moments {
	k.work()
	return k.means(k.cohort.cohort.Steps)
}

func (k *kind) Margins() []household.Margins {
	k.work()
	return k.solver.Margins()
}

func (k *kind) Positions(step int, into []household.Position) []household.Position {
	k.work()
	t := k.period(step)
	from := len(into)
	into = k.solver.Positions(step, k.in.Pensions.Prices[t].Growth, k.in.Prices[t].Inheritance*k.Households.Heirs[k.age(step)], into)
	income := k.problem.Terms[step].Tax
	for i := from; i < len(into); i++ {
		into[i].TaxableEarnings = income.TaxableEarnings(into[i].Earnings)
		into[i].OfEarnings = income.OfEarnings
	}
	return into
}

func (k *kind) Retirement() (exit, claiming float64) {
	return exits.MeanAges(k.Setting, k.cohort.cohort, k.index, k.plan.Routes, k.plan.Shares)
}

func (k *kind) Flows(s int) []scheme.Flows {
	k.work()
	return k.mean(s, k.cohort.cohort.Steps)
}

func (k *kind) EarnedShares(s int, into []float64) bool {
	return k.all.EarnedShares(k.index, s, k.plan.Shares, into)
}

func (k *kind) StateAfter(step int, mature bool) (state household.State) {
	holdings := func(career, node int) household.Holdings {
		h := household.Holdings{Assets: k.plan.Assets[node]}
		for _, rules := range k.Schemes {
			maturity := rules.Terms().Maturity
			if mature {
				maturity = math.Inf(1)
			}
			h.Rights = append(h.Rights, rules.Rights(&k.all, k.first+career, &k.in.Pensions, step, maturity))
		}
		return h
	}
	if step < len(k.plan.Hours) {
		state.Holdings = holdings(len(k.plan.Routes)-1, step)
	}
	for career, route := range k.plan.Routes {
		switch {
		case route.Exit > step:
		case k.Households.Exit == nil:
			state.Holdings = holdings(career, k.plan.Node(career, step))
		default:
			state.Leavers = append(state.Leavers, household.Leavers{
				Holdings: holdings(career, k.plan.Node(career, step)), Exit: k.age(route.Exit), Forced: route.Forced, Share: k.plan.Shares[career],
			})
		}
	}
	return state
}

func (k *kind) WrittenOff() float64 {
	k.work()
	return k.writtenOff()
}

func (k *kind) writtenOff() float64 {
	p := &k.problem
	step := &p.Steps[0]
	worth := step.Survival * step.Return
	if !k.Households.SharedAtOnce {
		worth += (1 - step.Survival) * step.EstateReturn
	}
	return k.before[0] * k.forgiven * worth
}

func (k *kind) Reference(step int) household.Reference {
	return k.solver.Utility(&k.problem, k.plan, k.problem.Weights(step), nil)
}

func (k *kind) Utility(weights []household.Weights, units []float64) float64 {
	return k.solver.Utility(&k.problem, k.plan, weights, units).Utility()
}

func (k *kind) Replanned(among *model.Households, prices []household.AfterTax, weights []household.Weights, units []float64) float64 {
	c := &k.cohort.cohort
	problem := k.newProblem()
	k.state(&problem, among, among.Types[k.index].Group.Survival.From(c.Start, c.Age), prices)
	return k.bestUtility(&problem, weights, units)
}

// Limited is the life's own utility where retirement is chosen: no legal age then limits work.
func (k *kind) Limited(other []household.Moments, weights []household.Weights, units []float64) float64 {
	if k.Households.Exit != nil {
		return k.Utility(weights, units)
	}
	problem := k.newProblem()
	k.state(&problem, k.Households, k.survival, k.in.Prices)
	problem.Accounts = slices.Clone(problem.Accounts)
	problem.LimitWork(other, k.plan.Earnings, k.Schemes)
	problem.Careers[0].Accounts = problem.Accounts
	return k.bestUtility(&problem, weights, units)
}

// bestUtility solves a problem that is like the life's own, and returns its plan's utility, or NaN.
func (k *kind) bestUtility(problem *tree.Problem, weights []household.Weights, units []float64) float64 {
	const accuracy = 1e-11
	var plan tree.Plan
	plan.CopyFrom(k.plan)
	if k.planner.Solve(problem, &plan, accuracy) != nil {
		return math.NaN()
	}
	return k.planner.Utility(problem, &plan, weights, units).Utility()
}

package riskless

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
)

// life is one type of the cohort in the workspace. It implements household.Life.
type life struct {
	*block
	kind    int
	moments []household.Moments
	// Room for the problem that Limited states:
	steps    []lifecycle.Step
	accounts []scheme.Account
}

func (l *life) problem() *lifecycle.Problem { return &l.problems[l.kind] }
func (l *life) solved() *lifecycle.Plan     { return &l.cohort.plans[l.kind] }

func (l *life) Moments() []household.Moments {
	member := &l.members.Members[l.kind]
	plan := l.solved()
	brought := l.problem().Assets
	l.moments = slices.Grow(l.moments[:0], len(plan.Assets))[:len(plan.Assets)] // what is not written here stays zero
	for j, saved := range plan.Assets {
		m := &l.moments[j]
		m.People = l.people[l.kind][j]
		m.Survival = member.Survival[j]
		m.Working = member.Working[j]
		m.Active = member.Active[j]
		m.Hours = plan.Hours[j]
		m.Earnings = plan.Earnings[j]
		m.Consumption = plan.Consumption[j]
		m.Brought = brought
		m.Saved = saved
		m.Compensation = 0
		m.Retained = 1
		if l.Households.SharedAtOnce {
			m.Retained -= l.leftAtOnce(l.kind, j)
		}
		brought = saved
	}
	if l.Claims != nil {
		for j, share := range l.cohort.cohort.Claims[l.kind].Shape {
			l.moments[j].Compensation = l.cohort.payments[l.kind] * share
		}
	}
	return l.moments
}

func (l *life) Margins() []household.Margins { return l.solver.Margins(l.problem(), l.solved()) }

func (l *life) Positions(step int, into []household.Position) []household.Position {
	problem := l.problem()
	plan := l.solved()
	p := household.Position{Share: 1, Earnings: plan.Earnings[step], Consumption: plan.Consumption[step], Saved: plan.Assets[step]}
	brought := problem.Assets
	if step > 0 {
		brought = plan.Assets[step-1]
	}
	s := &problem.Steps[step]
	spent := s.Price*p.Consumption + p.Saved
	p.Pension = (spent - s.Return*brought - s.Income - s.NetOfTax*p.Earnings) / s.PensionNetOfTax
	t := l.members.Period(step)
	inherited := l.in.Prices[t].Inheritance * l.Households.Heirs[int(l.cohort.cohort.Age)+step]
	p.Disposable = spent - brought/l.in.Pensions.Prices[t].Growth - inherited
	return append(into, p)
}

func (l *life) Retirement() (exit, claiming float64) {
	group := l.Households.Types[l.kind].Group
	return l.LegalAge(l.cohort.cohort, group.AtWork), l.LegalAge(l.cohort.cohort, group.Working.At)
}

func (l *life) Flows(s int) []scheme.Flows {
	flows := l.flows[:l.members.Steps]
	l.Schemes[s].Flows(&l.members, l.kind, &l.in.Pensions, flows)
	return flows
}

func (l *life) EarnedShares(s int, into []float64) bool {
	a := &l.problem().Accounts[s]
	earnings := l.solved().Earnings
	whole := a.Entitlement(earnings)
	if !a.Earned || whole == 0 {
		return false
	}
	earned := a.Held()
	for j, y := range earnings {
		into[j] = earned / whole
		earned += a.Credit(j)
		if y != 0 {
			earned += a.Accrual[j] * a.Covered(j, y)
		}
	}
	return true
}

func (l *life) StateAfter(step int, mature bool) household.State {
	state := household.State{Holdings: household.Holdings{Assets: l.solved().Assets[step]}}
	for _, rules := range l.Schemes {
		maturity := rules.Terms().Maturity
		if mature {
			maturity = math.Inf(1)
		}
		state.Rights = append(state.Rights, rules.Rights(&l.members, l.kind, &l.in.Pensions, step, maturity))
	}
	return state
}

func (l *life) WrittenOff() float64 { return l.writtenOff(l.kind) }

func (l *life) Reference(step int) household.Reference {
	return l.problem().Reference(l.solved(), step)
}

func (l *life) Utility(weights []household.Weights, units []float64) float64 {
	return l.problem().Utility(l.solved(), weights, units)
}

func (l *life) Replanned(among *model.Households, prices []household.AfterTax, weights []household.Weights, units []float64) float64 {
	c := &l.cohort.cohort
	problem := *l.problem()
	problem.Steps = make([]lifecycle.Step, c.Steps+1)
	l.fillSteps(&problem, l.kind, among, among.Types[l.kind].Group.Survival.From(c.Start, c.Age), prices)
	return l.bestUtility(&problem, weights, units)
}

func (l *life) Limited(other []household.Moments, weights []household.Weights, units []float64) float64 {
	problem := *l.problem()
	l.steps = append(l.steps[:0], problem.Steps...)
	l.accounts = append(l.accounts[:0], problem.Accounts...)
	problem.Steps = l.steps
	problem.Accounts = l.accounts
	problem.LimitWork(other, l.solved().Earnings, l.Schemes)
	return l.bestUtility(&problem, weights, units)
}

// bestUtility solves a problem that is like the life's own, and returns its plan's utility, or NaN.
func (l *life) bestUtility(problem *lifecycle.Problem, weights []household.Weights, units []float64) float64 {
	const accuracy = 1e-10
	plan := lifecycle.NewPlan(l.cohort.cohort.Steps, len(problem.Accounts))
	plan.StartFrom(l.solved())
	if l.solver.Solve(problem, &plan, accuracy) != nil {
		return math.NaN()
	}
	return problem.Utility(&plan, weights, units)
}

package olg

import (
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/household"
)

// Life is one type's solved plan in one cohort, from the period in which it was made. Slices run
// by step, and money is detrended. It is valid only during the visit that shows it.
type Life struct {
	Type    int
	Start   int // the period of step 0
	Age     int // at step 0
	People  []float64
	Problem *household.Problem
	Plan    *household.Plan
	Member  *scheme.Member

	workshop *workshop
	cohort   *cohort
	flows    [][]scheme.Flows // by scheme, made when first needed
}

// Entry returns the period in which the cohort entered.
func (l *Life) Entry() int { return l.Start - l.Age }

// Assets returns a step's closing assets, net of estates that are shared out in that period.
func (l *Life) Assets(step int) float64 { return l.Plan.Assets[step] * l.kept(step) }

// kept returns the share of a step's closing assets that is not shared out in that period.
func (l *Life) kept(step int) float64 {
	if !l.workshop.Households.SharedAtOnce {
		return 1
	}
	return 1 - l.workshop.leftAtOnce(l.cohort, l.Type, step)
}

// Benefits writes one scheme's pension at each step, before tax, and returns it.
func (l *Life) Benefits(scheme int, into []float64) []float64 {
	a := &l.Problem.Accounts[scheme]
	entitlement := l.Problem.Accounts[a.Basis].Entitlement(l.Plan.Earnings)
	into = into[:0]
	for j := range l.Plan.Earnings {
		benefit, _, _ := a.Benefit(j, entitlement)
		into = append(into, benefit)
	}
	if a.Ancillary != nil {
		a.Ancillary.Pay(into, l.Plan.Earnings)
	}
	return into
}

// visit shows the lives of the cohorts that enter from one period up to, not including, another.
func (tr *transition) visit(from, to int, see func(*Life)) {
	w := newWorkshop(tr)
	for entry := from; entry < to; entry++ {
		w.show(tr.cohort(entry), see)
	}
}

func (w *workshop) show(c *cohort, see func(*Life)) {
	w.pose(c)
	for k := range c.plans {
		if c.claims != nil {
			c.claims[k].pay(&w.problems[k], c.claims[k].amount)
		}
		see(&Life{
			Type: k, Start: c.start, Age: c.age, People: w.people[k][:c.steps],
			Problem: &w.problems[k], Plan: &c.plans[k], Member: &w.members.Members[k], workshop: w, cohort: c,
		})
	}
}

// from returns the rest of a life from a later step. Its opening assets and accounts are not restated.
func (l *Life) from(step int) (household.Problem, household.Plan) {
	problem := *l.Problem
	p := l.Plan
	problem.Steps = problem.Steps[step:]
	return problem, household.Plan{
		Marginal: p.Marginal[step:], Assets: p.Assets[step:], Consumption: p.Consumption[step:],
		Hours: p.Hours[step:], Earnings: p.Earnings[step:],
	}
}

package olg

import (
	"context"
	"math"
	"slices"

	"github.com/overlap/overlap/olg/household"
)

// authority is Auerbach and Kotlikoff's lump-sum redistribution authority. It returns those who
// are adults at a reform to the utility that they had before, and gives all later cohorts and
// types one common gain, as large as its budget allows. It borrows at the market rate.
type authority struct {
	before *transition
}

// claim is what the authority owes one household.
type claim struct {
	yardstick household.Yardstick
	shape     []float64 // by step: the payment for each unit of amount
	amount    float64
}

// Compensate solves a reform's path again with the redistribution authority at work.
func (p *Path) Compensate(ctx context.Context, s Settings) (*Path, error) {
	from := p.solved
	tr := newTransition(p.Model, p.First, from.economy.Prices)
	tr.size0 = from.size0
	tr.opening = from.opening
	tr.authority = &authority{p.Before.solved}
	tr.prepare(p.Before.solved.steers, nil, from, s)
	for i := range tr.society.cohorts {
		tr.society.cohorts[i].claims = make([]claim, len(tr.Households.Types))
	}
	p.Compare(func(reform, before *Life, y *household.Yardstick) {
		c := &tr.cohort(reform.Entry()).claims[reform.Type]
		// A household at its borrowing limit cannot pay at once, so there the payment follows consumption.
		c.yardstick = y.Clone()
		c.shape = slices.Clone(before.Plan.Consumption[reform.Start-before.Start:])
		if math.IsInf(tr.Households.LeastAssets, -1) {
			c.shape = c.shape[:1]
		}
	})
	effort := newEffort(ctx, tr)
	return tr.finish(effort, p.Before, tr.persist(effort, tr.guessFrom(from), s.Tolerance))
}

// Gain returns the equivalent variation, as a share, that all later cohorts get on a compensated path.
func (p *Path) Gain() float64 { return p.solved.value(p.solved.x, gainRole) }

// pay adds so many units of the payment to a household's income.
func (c *claim) pay(p *household.Problem, amount float64) {
	for j, share := range c.shape {
		p.Steps[j].Income += amount * share
	}
}

// compensate finds the payment that brings a household to its due utility, by the secant method
// from the slope that the envelope theorem gives.
func (w *workshop) compensate(c *cohort, k int, accuracy float64) bool {
	claim := &c.claims[k]
	problem := &w.problems[k]
	plan := &c.plans[k]
	due := 0.0
	units := w.units(w.authority.before, c)
	if c.age == 0 {
		due = claim.yardstick.GainFrom(w.value(w.x, gainRole))
	}
	var lastAmount, lastMiss, slope float64
	solved := false
	for range 60 {
		w.describe(c, k)
		claim.pay(problem, claim.amount)
		if w.solver.Solve(problem, plan, accuracy) != nil {
			claim.amount = (claim.amount + lastAmount) / 2
			continue
		}
		miss := claim.yardstick.Gain(problem, plan, units) - due
		worth := w.solver.Worth(claim.shape)
		if math.Abs(miss) <= 10*accuracy*w.solver.Worth(plan.Consumption) {
			return true
		}
		secant := (miss - lastMiss) / (claim.amount - lastAmount)
		if solved && secant > worth/2 && secant < 2*worth {
			slope = secant
		} else {
			slope = worth
		}
		lastAmount = claim.amount
		lastMiss = miss
		solved = true
		claim.amount -= miss / slope
	}
	claim.amount = 0
	return false
}

// countClaim adds the authority's payments to a household to the sums.
func (w *workshop) countClaim(c *cohort, k int, sums []tally) {
	claim := &c.claims[k]
	for j := range min(len(claim.shape), w.counted(c)) {
		sums[j].compensation += w.people[k][j] * claim.amount * claim.shape[j]
	}
}

// authorityDebt writes the authority's debt and the gaps in its budgets. As under the smooth rule,
// each period's debt is determined by the next budget, and the common gain by the first.
func (tr *transition) authorityDebt(f []float64) {
	ratios := tr.track(tr.x, authorityRole, 0)
	gaps := tr.track(f, authorityRole, 0)
	first := tr.condition(f, gainRole)
	for t := tr.first; t < tr.end; t++ {
		b := &tr.books[t]
		b.AuthorityDebt = debtScale * ratios.at(t) * b.GDP
		gap := ((1+b.Interest)*tr.before(t).AuthorityDebt + b.Compensation - b.AuthorityDebt) / b.GDP
		first.set(t, gap)
		if t > tr.first {
			gaps.set(t-1, gap)
		}
	}
	last := &tr.books[tr.end-1]
	gaps.set(tr.end-1, tr.lastingGap(last.AuthorityDebt, -last.Compensation, last.Interest))
}

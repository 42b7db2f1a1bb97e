package olg

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/scheme"
)

// History shows the lives, as they were lived, of the cohorts that enter from one period up to,
// not including, another. A life that meets a surprise is shown in pieces, the earliest first, and
// steps says how many of a piece's steps came to pass.
func (p *Path) History(from, to int, see func(l *Life, steps int)) {
	p.history(from, to, p.Model.Span(), see)
}

func (p *Path) history(from, to, end int, see func(l *Life, steps int)) {
	if p.Before != nil {
		p.Before.history(from, min(to, p.First), p.First, see)
	}
	p.LivesOf(from, to, func(l *Life) { see(l, min(len(l.People), end-l.Start)) })
}

// LivesOf is like Lives, for the cohorts that enter from one period up to, not including, another.
func (p *Path) LivesOf(from, to int, see func(*Life)) {
	from = max(from, p.First-p.Model.Ages+1)
	to = min(to, p.Model.Periods)
	if from < to {
		p.solved.visit(from, to, see)
	}
}

// Unit returns the money in a detrended amount of one at a step.
func (l *Life) Unit(step int) float64 { return l.workshop.unit[l.Start+step] }

// Wage returns the wage of an efficiency unit at a step, detrended.
func (l *Life) Wage(step int) float64 { return l.workshop.terms[l.Start+step].wage }

// LabourTax returns the rate of tax on earnings at a step, without contributions.
func (l *Life) LabourTax(step int) float64 {
	return l.workshop.rates[l.Start+step].labour * l.workshop.taxedShare(l.Start+step)
}

// Contribution returns what a scheme receives from a step's earnings.
func (l *Life) Contribution(s, step int) float64 {
	w := l.workshop
	if l.flows == nil {
		l.flows = make([][]scheme.Flows, len(w.Schemes))
	}
	if l.flows[s] == nil {
		l.flows[s] = make([]scheme.Flows, len(l.People))
		w.Schemes[s].Flows(&w.members, l.Type, &w.economy, l.flows[s])
	}
	f := &l.flows[s][step]
	return w.Schemes[s].Common().Contributions(f.Credited, f.Premiums, f.Insured, w.economy.Adjustments[s][l.Start+step].Surcharge)
}

// Refunds returns the estates that other schemes hand to a scheme in period t.
func (p *Path) Refunds(scheme, t int) float64 { return p.During(t).solved.refunds(scheme, t) }

// Transfers returns a step's public transfers other than pensions, before tax.
func (l *Life) Transfers(step int) (taxed, untaxed float64) {
	t := l.Start + step
	kind := &l.workshop.Households.Types[l.Type]
	taxed, untaxed = l.workshop.equalTransfers(t)
	index := l.workshop.terms[t].transfer
	return index * (taxed + kind.TaxedTransfers[l.Age+step]), index * (untaxed + kind.Transfers[l.Age+step])
}

// Rights returns, by step, what the pension rights from one more unit of earnings are worth to the
// household, in money at that step and by its own marginal utility.
func (l *Life) Rights() []float64 {
	accounts := l.Problem.Accounts
	n := len(l.People)
	marginal := make([]float64, n)
	worth := make([]float64, n)
	weight := 1.0
	for j, step := range l.Problem.Steps[:n] {
		if j > 0 {
			weight *= step.Discount * step.Survival
		}
		marginal[j] = weight * l.Plan.Marginal[j]
		worth[j] = marginal[j] * step.PensionKept
	}
	slopes := make([][]float64, len(accounts))
	margins := make([]scheme.Margin, len(accounts))
	for s := range slopes {
		slopes[s] = make([]float64, n)
	}
	scheme.Pay(make([]float64, n), slopes, margins, accounts, l.Plan.Entitlements, worth)
	rights := make([]float64, n)
	for s := range accounts {
		rider := accounts[s].Ancillary
		if rider != nil {
			rider.Value(rights, worth)
		}
	}
	floats.Div(rights, marginal)
	for s := range accounts {
		for j := range rights {
			a := &accounts[s]
			if a.Earned && l.Plan.Earnings[j] < a.Ceiling[j] {
				rights[j] += a.Accrual[j] * margins[s].Worth / marginal[j]
			}
		}
	}
	return rights
}

package olg

import (
	"math"
	"slices"

	"github.com/overlap/overlap/pension"
	"github.com/overlap/overlap/pension/fund"
)

// Fund returns the scheme as a pension fund, or nil if it is of another kind.
//
// A fund differs from other schemes in two ways. What a person brings to it is a fund.State, not
// one number. And it has an unknown in each period, in the brake's role: ln(1 + bonus).
func (s *Scheme) Fund() *fund.Fund {
	f, _ := s.Scheme.(*fund.Fund)
	return f
}

// newAccount returns an empty account in the scheme.
func (s *Scheme) newAccount(steps int) pension.Account {
	a := pension.NewAccount(steps)
	if s.Fund() != nil {
		a.Rider = new(fund.Policy)
	}
	return a
}

// taxedShare returns the share of earnings that bears the labour tax in period t.
func (tr *transition) taxedShare(t int) float64 {
	share := 1.0
	for s := range tr.Schemes {
		f := tr.Schemes[s].Fund()
		if f != nil && f.Deductible {
			share -= f.ContributionRate[tr.policy(t)] * f.Pensionable
		}
	}
	return share
}

// bringToFunds sets what a type brings to each fund.
func (w *workshop) bringToFunds(c *cohort, k int) {
	for s := range w.Schemes {
		f := w.Schemes[s].Fund()
		if f != nil {
			opening := f.Opening(&w.members.Members[k])
			*opening = (fund.State{})
			if c.age > 0 {
				*opening = w.opening.people[c.age*len(c.plans)+k].funds[s]
			}
		}
	}
}

// keepFund stores a life's state in a fund at the end of a step, and returns its assets.
func (h *holding) keepFund(l *Life, f *fund.Fund, step int, maturity float64) float64 {
	if h.funds == nil {
		h.funds = map[int]fund.State{}
	}
	h.funds[f.Index] = f.Closing(&l.workshop.members, l.Type, &l.workshop.economy, step, maturity)
	return h.funds[f.Index].Held
}

// countFund adds a solved household to a fund's sums.
func (w *workshop) countFund(c *cohort, k int, f *fund.Fund, sums []tally) {
	m := &w.members.Members[k]
	people := w.people[k]
	f.Follow(&w.members, k, &w.economy, w.counted(c), func(j int, r *fund.Record, held, yield float64) {
		t := &sums[j*w.stride].schemes[f.Index]
		n := people[j]
		survivors := m.Survival[j] * m.Before[j]
		required := r.Required()
		if m.Earnings[j] > 0 {
			t.covered += n * m.Earnings[j]
			t.contributors += n * r.Groups[fund.Active].People
		}
		t.pensioners += n * (r.Groups[fund.Retired].People + r.Groups[fund.Disabled].People)
		t.benefits += n * r.Benefits()
		t.owed += n * held
		t.required += survivors * required
		t.migrants += (n - survivors) * yield * required
	})
}

// balanceFund taxes a fund's return, and writes how far each bonus is from the one that makes
// required assets equal actual ones.
func (tr *transition) balanceFund(f *fund.Fund, residuals track) {
	for t := tr.first; t < tr.end; t++ {
		b := &tr.books[t]
		books := &b.Schemes[f.Index]
		books.Costs = f.ReturnTax[t] * books.InvestmentIncome
		b.Revenue.Capital += books.Costs
		bonus := fund.Bonus(tr.reserveBefore(f.Index, t), tr.society.totals[t].schemes[f.Index].required*b.Unit)
		books.Bonus = tr.economy.Steering[f.Index].Brake[t] - 1
		residuals.set(t, math.Log((1+bonus)/(1+books.Bonus)))
	}
}

// FundYears shows the accounts of a pension fund in each period, from the base year or from the
// reform that added it. It runs the fund by itself on the path's earnings and interest.
func (p *Path) FundYears(scheme int, see func(*fund.Year)) { p.fundYears(scheme, p.Model.Periods, see) }

func (p *Path) fundYears(scheme, end int, see func(*fund.Year)) {
	if scheme >= len(p.Model.Schemes) || p.Model.Schemes[scheme].Fund() == nil {
		return
	}
	if p.Before != nil {
		p.Before.fundYears(scheme, p.First, see)
	}
	f := p.Model.Schemes[scheme].Fund()
	var generations []fund.Generation
	p.solved.visit(p.First-p.Model.Ages+1, end, func(l *Life) {
		if l.Type == 0 {
			cohort := l.workshop.members
			cohort.Members = nil
			generations = append(generations, fund.Generation{Cohort: &cohort})
		}
		g := &generations[len(generations)-1]
		m := l.Member
		g.Opening = append(g.Opening, *f.Opening(m))
		g.Cohort.Members = append(g.Cohort.Members, pension.Member{
			Before: slices.Clone(m.Before), Survival: slices.Clone(m.Survival), Working: slices.Clone(m.Working), Earnings: m.Earnings,
		})
	})
	f.Project(generations, &p.solved.economy, p.First, end, see)
}

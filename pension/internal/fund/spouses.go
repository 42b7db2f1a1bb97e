package fund

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/scheme"
)

// This file makes spouses' benefits their own income, where the fund PaysSpouses. What the members of
// one sex leave goes to the cohort's people of the other, alike for each. Those take it as given, and
// members no longer count it among what their earnings buy.

// ownBenefits returns the settled step's benefits that are income of the members' own type.
func (l *life) ownBenefits() float64 {
	if l.fund.PaysSpouses {
		return l.record.Benefits() - l.record.spouseBenefits()
	}
	return l.record.Benefits()
}

// bySex holds a series by step for men and for women.
type bySex struct{ men, women []float64 }

func newBySex(steps int) bySex { return bySex{make([]float64, steps), make([]float64, steps)} }

func (b bySex) of(female bool) []float64 {
	if female {
		return b.women
	}
	return b.men
}

// widowsIncome returns what each man and each woman of a cohort gets, at its members' present earnings.
func (f *Fund) widowsIncome(c *scheme.Cohort, e *scheme.Economy) bySex {
	income := newBySex(c.Steps)
	people := newBySex(c.Steps)
	for k := range c.Members {
		floats.Add(people.of(f.Categories[c.Members[k].Type].Female), c.Members[k].Before[1:c.Steps+1])
	}
	for k := range c.Members {
		l := f.life(c, k, e, f.opening(&c.Members[k]))
		other := !l.category.Female
		for j, recipients := range people.of(other) {
			l.step(j, l.insured(j))
			if recipients > 0 {
				income.of(other)[j] += l.record.spouseBenefits() * l.member.Before[j+1] / recipients
			}
		}
	}
	return income
}

// paySpouses adds that income to the priced accounts.
func (f *Fund) paySpouses(c *scheme.Cohort, e *scheme.Economy) {
	if !f.PaysSpouses {
		return
	}
	income := f.widowsIncome(c, e)
	for k := range c.Members {
		p := f.policy(&c.Members[k])
		p.received = income.of(f.Categories[c.Members[k].Type].Female)
		floats.Add(p.account.Flat[:c.Steps], p.received)
	}
}

// Reconcile returns the most by which spouses' income, as it was priced, departs from what the members'
// earnings now buy.
func (f *Fund) Reconcile(c *scheme.Cohort, e *scheme.Economy) (miss float64) {
	if !f.PaysSpouses {
		return 0
	}
	income := f.widowsIncome(c, e)
	for k := range c.Members {
		miss = max(miss, floats.Distance(f.policy(&c.Members[k]).received, income.of(f.Categories[c.Members[k].Type].Female), math.Inf(1)))
	}
	return miss
}

func (f *Fund) policy(m *scheme.Member) *Policy { return m.Accounts[f.Index].Ancillary.(*Policy) }

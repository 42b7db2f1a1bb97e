package analysis

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/pension"
)

// Liability is a scheme's balance sheet at the start of a period, at unchanged policy. Present
// values are at the market rate and count that period's flows in full.
type Liability struct {
	// Accrued is the value of the pensions that the living have earned so far, with their expected
	// indexation. Each pension counts by the share of its entitlement that has been earned or, where
	// earnings build none, by the share of working life that has passed. A funded scheme owes its reserve.
	Accrued float64
	// Benefits, with costs, and Contributions are those of everyone, for ever.
	Benefits, Contributions float64
	Reserve                 float64 // with the period's interest
}

// OpenGap returns what the scheme lacks if it stays open for ever.
func (l Liability) OpenGap() float64 { return l.Benefits - l.Contributions - l.Reserve }

// Liabilities returns each scheme's balance sheet as it is expected in a period, which must not be
// before the path's first, and the present value of GDP.
func Liabilities(p *olg.Path, at int) (schemes []Liability, gdp float64) {
	m := p.Model
	d := discount(p, at, marketRate)
	books := unchanged(p)
	schemes = make([]Liability, len(m.Schemes))
	for s := range schemes {
		l := &schemes[s]
		now := &p.Books[at].Schemes[s]
		l.Benefits = d.forEver(func(t int) float64 { return books[t].Schemes[s].Benefits + books[t].Schemes[s].Costs })
		l.Contributions = d.forEver(func(t int) float64 {
			if public(m, s) {
				return books[t].Schemes[s].Contributions + p.Refunds(s, t)
			}
			return books[t].Schemes[s].Contributions + books[t].Schemes[s].OtherIncome // migrants' capital, less estates
		})
		l.Reserve = now.Reserve - now.Contributions - now.OtherIncome + now.Benefits + now.Costs
	}
	for s, owed := range accrued(p, at, books) {
		schemes[s].Accrued = owed
		if !public(m, s) {
			schemes[s].Accrued = schemes[s].Reserve
		}
	}
	return schemes, d.gdp(p)
}

// accrued returns, by scheme, the value of the pensions earned before a period.
func accrued(p *olg.Path, at int, unchanged []olg.Books) []float64 {
	m := p.Model
	factors := p.Discount(at)
	owed := make([]float64, len(m.Schemes))
	var benefits []float64
	p.LivesOf(at-m.Ages+1, at, func(l *olg.Life) {
		step := at - l.Start
		for s := range owed {
			benefits = l.Benefits(s, benefits)
			alive := l.People[step] * earnedShare(m, l, s, step)
			for j := step; j < len(benefits); j++ {
				owed[s] += alive * factors[l.Start+j] * l.Unit(j) * benefits[j] * uncut(p, unchanged, s, l.Start+j)
				alive *= l.Problem.Steps[j+1].Survival
			}
		}
	})
	return owed
}

// uncut returns a scheme's benefits at unchanged policy over those paid in period t.
func uncut(p *olg.Path, unchanged []olg.Books, scheme, t int) float64 {
	t = min(t, len(unchanged)-1)
	paid := p.Books[t].Schemes[scheme].Benefits
	if paid != 0 {
		return unchanged[t].Schemes[scheme].Benefits / paid
	}
	return 1
}

// earnedShare returns the share of a pension that has been earned before a step.
func earnedShare(m *olg.Model, l *olg.Life, scheme, step int) float64 {
	_, byService := m.Schemes[scheme].Scheme.(*pension.Unpriced) // its entitlement is reference earnings alone
	a := &l.Problem.Accounts[scheme]
	if a.Earned && !byService {
		whole := a.Entitlement(l.Plan.Earnings)
		if whole != 0 {
			return a.Entitlement(l.Plan.Earnings[:step]) / whole
		}
	}
	// Ages before the base year count as they do in the period before it.
	past := 0.0
	working := m.Households.Types[l.Type].Group.Working
	for age := range l.Age + step {
		past += working.At(max(-1, l.Entry()+age), age)
	}
	left := floats.Sum(l.Member.Working[step:len(l.People)])
	if left > 0 {
		return past / (past + left)
	}
	return 1
}

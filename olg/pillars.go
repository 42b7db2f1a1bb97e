package olg

import (
	"slices"

	"github.com/overlap/overlap/pension"
)

// This file holds what a scheme needs if it remembers a career, or if its rate differs by member.

// remember stores what each scheme recalls of a life at the end of a step.
func (h *holding) remember(l *Life, step int) {
	w := l.workshop
	for s, scheme := range w.Schemes {
		if r, ok := scheme.Scheme.(pension.Remembering); ok {
			if h.memories == nil {
				h.memories = make([][]float64, len(w.Schemes))
			}
			h.memories[s] = r.Remember(l.Member, &w.members, &w.economy, step)
		}
	}
}

// recall gives a type's accounts the memories that it brings.
func (w *workshop) recall(c *cohort, k int) {
	var memories [][]float64
	if c.age > 0 {
		memories = w.opening.people[c.age*len(c.plans)+k].memories
	}
	for s := range w.Schemes {
		a := &w.members.Members[k].Accounts[s]
		a.Memory = nil
		if s < len(memories) {
			a.Memory = memories[s]
		}
	}
}

// chargePremiums takes a type's own premiums out of its earnings.
func (w *workshop) chargePremiums(k int) {
	for s := range w.problems[k].Accounts {
		for j, premium := range w.problems[k].Accounts[s].Premiums {
			w.problems[k].Steps[j].Kept -= premium
		}
	}
}

// rechargePremiums states a cohort's problems again if pricing may have changed its premiums.
func (w *workshop) rechargePremiums(c *cohort) {
	if slices.ContainsFunc(w.members.Members[0].Accounts, func(a pension.Account) bool { return a.Premiums != nil }) {
		for k := range c.plans {
			w.describe(c, k)
		}
	}
}

// countPremiums adds a type's premiums to the sums.
func (w *workshop) countPremiums(c *cohort, k, s int, sums []tally) {
	premiums := w.members.Members[k].Accounts[s].Premiums
	if premiums != nil {
		for j := range w.counted(c) {
			sums[j*w.stride].schemes[s].premiums += w.people[k][j] * premiums[j] * c.plans[k].Earnings[j]
		}
	}
}

// Saver is what a supplementary scheme asks of one type in one cohort, over the working life that
// is left when the path begins.
type Saver struct {
	BirthYear, Type int
	Mandatory       float64 // the rate on pensionable earnings
	Total           float64 // all that is paid in, over earnings
	// First and Second are the two pillars' first pensions, over the mean earnings of the working life left.
	First, Second float64
	// ShadowPrice is the share of a unit of forced saving that the borrowing limit makes worthless
	// to the household, averaged over its earnings. It is zero if the limit never binds before retirement.
	ShadowPrice float64
}

// Savers lists everyone who has yet to retire, by cohort and then type, if a scheme is supplementary.
func (p *Path) Savers(scheme int) (all []Saver) {
	s, ok := p.Model.Schemes[scheme].Scheme.(*pension.Supplementary)
	if !ok {
		return nil
	}
	var benefits []float64
	p.Lives(func(l *Life) {
		a := &l.Problem.Accounts[scheme]
		working := 0
		for working < len(l.People) && l.Member.Working[working] == 1 {
			working++
		}
		if l.Member.Retired || working == 0 {
			return
		}
		saver := Saver{BirthYear: p.Model.Year(l.Start) - p.Model.YearsOld(l.Age), Type: l.Type, Mandatory: a.Mandatory}
		var earned float64
		for j, kept := working-1, 1.0; j >= 0; j-- {
			y := l.Plan.Earnings[j]
			kept *= 1 - l.Problem.Wedge(l.Plan, j)
			earned += y
			saver.ShadowPrice += y * (1 - kept)
			saver.Total += y * (a.Premiums[j] + s.Pensionable*s.ContributionRate[l.Start+j])
		}
		if earned == 0 {
			return
		}
		saver.Total /= earned
		saver.ShadowPrice /= earned
		replacing := func(scheme int) float64 {
			benefits = l.Benefits(scheme, benefits)
			return benefits[working] / (1 - l.Member.Working[working]) / (earned / float64(working))
		}
		saver.Second = replacing(scheme)
		if s.First != nil {
			saver.First = replacing(s.First.Index)
		}
		all = append(all, saver)
	})
	return all
}

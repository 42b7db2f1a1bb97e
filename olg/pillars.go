package olg

import "slices"

// chargePremiums takes a type's own premiums out of its earnings.
func (w *workshop) chargePremiums(k int) {
	for s := range w.problems[k].Accounts {
		a := &w.problems[k].Accounts[s]
		for j, rate := range a.ExtraRate {
			w.problems[k].Steps[j].Kept -= rate
		}
		for j, amount := range a.Fixed {
			w.problems[k].Steps[j].Income -= amount
		}
	}
}

// rechargePremiums states a cohort's problems again if pricing may have changed its premiums.
func (w *workshop) rechargePremiums(c *cohort) {
	if slices.ContainsFunc(w.Schemes, func(s Scheme) bool { return s.Common().OwnPremiums }) {
		for k := range c.plans {
			w.describe(c, k)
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
	s := p.Model.Schemes[scheme].Common()
	if !s.OwnPremiums {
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
			saver.Total += y * (a.ExtraRate[j] + s.Pensionable*s.ContributionRate[l.Start+j])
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
		if s.TopsUp >= 0 {
			saver.First = replacing(s.TopsUp)
		}
		all = append(all, saver)
	})
	return all
}

package projection

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// indexationFactor returns the real growth of pensions in payment into this year.
func (p *cohortProjection) indexationFactor() float64 {
	return p.rules.indexation(p.Wages.Growth(p.t), p.Prices.Growth(p.t))
}

// indexation returns a year's real growth of pensions in payment, given that of real wages and of prices.
func (r *Rules) indexation(wages, prices float64) float64 {
	return (1 + r.WageShare*(wages-1)) * (1 + r.PriceShare*(prices-1)) * (1 + r.Extra) / prices
}

// agePensions takes a cohort's pensions in payment into this year. The dead leave survivors.
func (p *cohortProjection) agePensions(c *cohort) {
	g := p.group
	t := p.t - 1
	age := p.age - 1
	c.invalids = result.Sum(c.pensions[result.Invalidity][:]).People
	spouse := Sexes - 1 - g.Sex
	dying := [result.PensionKinds]float64{
		result.OldAge:     p.deathRate(g.Sex, g.Mortality[t][age]),
		result.Invalidity: p.deathRate(g.Sex, g.InvalidMortality[t][age]),
		result.Widows:     p.deathRate(spouse, 1),
		result.Orphans:    1 - g.Family.Continuation[t][age],
	}
	migration := [result.PensionKinds]float64{1, 1, 1, 1}
	if p.age < p.Ages {
		own := p.migration(g.Sex)
		migration = [result.PensionKinds]float64{own, own, p.migration(spouse), 1}
	}
	for kind, deceased := range [...]result.PensionOrigin{result.OldAge: result.OfRetired, result.Invalidity: result.OfInvalid} {
		before := result.Sum(c.pensions[kind][:])
		dead := before.Times(dying[kind], p.indexation)
		p.year.Deaths += dead.People
		p.year.Migrants += (migration[kind] - 1) * (before.People - dead.People)
		p.payFunerals(deceased, dead.People)
		p.awardSurvivors(deceased, dead)
	}
	for kind := range result.PensionKinds {
		stocks := &c.pensions[kind]
		for origin := range stocks {
			stocks[origin] = stocks[origin].Times((1-dying[kind])*migration[kind], p.indexation)
		}
		stocks[result.AtMinimum].Amount = max(stocks[result.AtMinimum].Amount, stocks[result.AtMinimum].People*p.minimum)
	}
	c.linked *= (1 - dying[result.OldAge]) * migration[result.OldAge] * p.indexation
}

// payFunerals pays for the funerals of members who have died, and of the spouses of all such members.
func (p *cohortProjection) payFunerals(origin result.PensionOrigin, deaths float64) {
	if p.rules.SpouseFuneral {
		deaths *= 1 + p.group.Family.Married[p.t-1][p.age-1]
	}
	if p.funeral > 0 {
		p.grantLumpSum(&p.year.Funerals[origin], result.Stock{People: deaths, Amount: deaths * p.funeral})
	}
}

// awardSurvivors awards the widows and orphans of members who have died with these pensions.
func (p *cohortProjection) awardSurvivors(origin result.PensionOrigin, dead result.Stock) {
	if dead.Amount == 0 {
		return
	}
	f := &p.group.Family
	t := p.t - 1
	age := p.age - 1
	married := f.Married[t][age]
	children := f.Children[t][age]
	if f.UnmarriedChildren != nil {
		children = married*children + max(0, 1-married)*f.UnmarriedChildren[t][age]
	}
	p.spreadSurvivors(result.Widows, origin, dead.Times(married, p.rules.WidowShare), f.SpouseAge[t][age]+1)
	p.spreadSurvivors(result.Orphans, origin, dead.Times(children, p.rules.OrphanShare), f.ChildAge[t][age]+1)
}

// spreadSurvivors spreads new survivors over the five ages around their mean, by ILO-PENS's weights.
func (p *cohortProjection) spreadSurvivors(kind result.PensionKind, origin result.PensionOrigin, survivors result.Stock, meanAge float64) {
	if survivors.Amount == 0 {
		return
	}
	whole, part := math.Modf(meanAge)
	for i, weight := range [...]float64{0.15, 0.2, 0.3, 0.2, 0.15} {
		for older, share := range [...]float64{1 - part, part} {
			age := min(calendar.Age(max(int(whole)+i-2+older, 0)), p.Ages-1)
			p.survivors[age][kind][origin].Add(survivors.Times(weight*share, 1))
		}
	}
}

// grantPension puts new pensions into payment.
func (p *cohortProjection) grantPension(c *cohort, age calendar.Age, kind result.PensionKind, origin result.PensionOrigin, awards result.Stock) {
	c.pensions[kind][origin].Add(awards)
	p.year.Awards[kind][origin].Add(awards)
	p.insured.Ages[p.t][age].Awards[kind].Add(awards)
}

func (p *cohortProjection) grantLumpSum(total *result.Stock, paid result.Stock) {
	total.Add(paid)
	p.insured.Ages[p.t][min(p.age, p.Ages-1)].LumpSums += paid.Amount
}

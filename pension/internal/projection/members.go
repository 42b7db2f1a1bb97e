package projection

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/result"
)

// ageMembers takes a cohort's active and inactive members through the year's events, in order.
func (p *cohortProjection) ageMembers(c *cohort) {
	p.creditService(c)
	p.beginAge(c)
	if p.age > p.FirstAge {
		p.applyMortality(c)
		p.applyInvalidity(c)
	}
	p.retire(c)
	if p.age <= p.LastAge {
		p.recruit(c)
		p.retireEarly(c)
		return
	}
	p.year.Lapsed += c.inactive.total()
	c.active.resize(0)
	c.inactive.resize(0)
}

// creditService credits last year's service, and its contributions with half a year's interest.
// A balance is a promise, so it counts the contributions that were due, collected or not (ILO-PENS, part II, 1.1.5).
func (p *cohortProjection) creditService(c *cohort) {
	c.active.extend(len(p.shares))
	c.inactive.extend(len(p.shares))
	if p.age == p.FirstAge {
		return
	}
	t := p.t - 1
	age := p.age - 1
	k := p.insured.Group
	growth := p.Return.Growth(t)
	var payments [3]float64
	for b := range p.shares {
		payments[b] = p.NetRate(p.insured.Scheme, k, t, age) * p.force.salaries[b][t][age] * p.Wages.At(t) * math.Sqrt(growth)
	}
	floats.Scale(growth, c.active.balances)
	floats.Scale(growth, c.inactive.balances)
	c.active.credit(p.group.Density[t][age], payments[:len(p.shares)])

	served := ratio(p.force.Contributors[t][age], c.active.total()+c.inactive.total())
	c.service += served
	c.diverted += served * (1 - p.keptShare(p.insured.Scheme, k, t, age))
}

// deathRate returns the chance that someone of last year's cohort has died, at a multiple of a sex's mortality.
func (p *cohortProjection) deathRate(sex int, factor float64) float64 {
	if p.age == p.Ages {
		return 1
	}
	return min(1, factor*(1-p.Survival[sex][p.t-1][p.age-1]))
}

// migration returns the factor by which net migration has changed the survivors of a sex's cohort.
func (p *cohortProjection) migration(sex int) float64 {
	survivors := p.People[sex][p.t-1][p.age-1] * p.Survival[sex][p.t-1][p.age-1]
	if !p.Migrate || survivors == 0 {
		return 1
	}
	return p.People[sex][p.t][p.age] / survivors
}

func (p *cohortProjection) applyMortality(c *cohort) {
	q := p.deathRate(p.group.Sex, p.group.Mortality[p.t-1][p.age-1])
	factor := p.migration(p.group.Sex)
	active := c.active.total()
	inactive := c.inactive.total()
	if p.group.Overall {
		excess := p.deathRate(p.group.Sex, p.group.InvalidMortality[p.t-1][p.age-1]) - q
		q = min(1, max(0, q-excess*ratio(c.invalids, active+inactive)))
	}
	p.year.Deaths += q * (active + inactive)
	p.year.Migrants += (factor - 1) * (1 - q) * (active + inactive)

	p.claims.resize(len(c.active.people))
	p.claims.take(&c.active, q)
	if p.rules.Death.Inactive {
		p.claims.take(&c.inactive, q)
	} else {
		c.inactive.scale(1 - q)
	}
	c.active.scale(factor)
	c.inactive.scale(factor)
	p.payFunerals(result.OfMember, q*active)
	outcome := p.assess(&p.rules.Death)
	p.grantLumpSum(&p.year.Grants[result.Widows], outcome.grants)
	p.awardSurvivors(result.OfMember, result.Sum(outcome.pensions[:]))
}

// applyInvalidity retires the newly invalid. Those who get nothing become inactive.
func (p *cohortProjection) applyInvalidity(c *cohort) {
	rate := p.group.Invalidity[p.t-1][p.age-1] * p.group.Working[p.t][p.age]
	if rate == 0 {
		return
	}
	p.claims.resize(len(c.active.people))
	p.claims.take(&c.active, rate)
	if p.rules.Invalidity.Inactive {
		p.claims.take(&c.inactive, rate)
	}
	p.award(c, result.Invalidity, p.assess(&p.rules.Invalidity))
}

// retire settles the claims of those who have reached the retirement age and do not work on.
func (p *cohortProjection) retire(c *cohort) {
	active := 1.0
	inactive := 1.0
	if p.age <= p.LastAge {
		inactive = 1 - p.group.Working[p.t][p.age]
		if p.age > p.FirstAge { // of a cohort that retires in two years, some have claimed already
			inactive = 1 - ratio(p.group.Working[p.t][p.age], p.group.Working[p.t-1][p.age-1])
		}
		active = 0
		if p.age > p.FirstAge && inactive > 0 {
			active = max(0, 1-ratio(p.group.atWork(p.t, p.age), p.group.atWork(p.t-1, p.age-1)))
		}
	}
	if inactive > 0 {
		p.claims.resize(len(c.active.people))
		p.claims.take(&c.active, active)
		p.claims.take(&c.inactive, inactive)
		p.claimOldAge(c, 0)
	}
}

// recruit brings the active members to the workforce's number (ILO-PENS, part II, 1.1.2). Some
// leave and some return at the given rates. Vacancies then go to new entrants and to the inactive,
// and a surplus leaves too.
func (p *cohortProjection) recruit(c *cohort) {
	g := p.group
	t := p.t
	age := p.age
	target := p.force.Active[t][age]
	if g.Universal && age == p.FirstAge {
		people := g.Share * p.People[g.Sex][t][age]
		c.inactive.enrol(people, p.shares)
		p.year.Entrants += people
	}
	active := c.active.total()
	inactive := c.inactive.total()
	staying := active * (1 - g.Leaving[t][age])
	returning := min(target, inactive*g.Reentry[t][age])
	staying = min(staying, target-returning)
	vacancies := target - returning - staying
	recalled := min(inactive-returning, vacancies*(1-g.NewEntrants[t][age]))

	p.claims.resize(len(c.active.people))
	p.claims.take(&c.active, ratio(active-staying, active))
	c.active.take(&c.inactive, ratio(returning+recalled, inactive))
	c.active.enrol(vacancies-recalled, p.shares)
	p.year.Leavers += active - staying
	p.year.Reentrants += returning + recalled
	p.year.Entrants += vacancies - recalled

	late := 1 - ratio(g.Working[t][age], g.atWork(t, age)) // share of the leavers who are past the retirement age
	c.inactive.take(&p.claims, 1-late)
	if late > 0 {
		p.claimOldAge(c, 0)
	}
}

// retireEarly lets inactive members below the retirement age claim a pension.
func (p *cohortProjection) retireEarly(c *cohort) {
	if p.rules.Early == nil || p.group.Working[p.t][p.age] < 1 {
		return
	}
	shares := p.evaluate(p.columns[0], p.rules.Early, &c.inactive, 1)
	if floats.Dot(shares, c.inactive.people) > 0 {
		p.claims.resize(len(c.active.people))
		p.claims.takeEach(&c.inactive, shares)
		p.claimOldAge(c, p.yearsEarly())
	}
}

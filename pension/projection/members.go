package projection

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// ageMembers takes a cohort's active and inactive members through the year's events, in order.
func (w *walker) ageMembers(c *cohort) {
	w.earn(c)
	w.beginAge(c)
	if w.age > w.FirstAge {
		w.die(c)
		w.disable(c)
	}
	w.retire(c)
	if w.age <= w.LastAge {
		w.recruit(c)
		w.retireEarly(c)
		return
	}
	w.tally.Lapsed += c.inactive.total()
	c.active.resize(0)
	c.inactive.resize(0)
}

// earn credits last year's service, and its contributions with half a year's interest.
func (w *walker) earn(c *cohort) {
	c.active.extend(len(w.shares))
	c.inactive.extend(len(w.shares))
	if w.age == w.FirstAge {
		return
	}
	t := w.t - 1
	age := w.age - 1
	k := w.walk.Group
	growth := w.Capital.Growth(t)
	var payments [3]float64
	for b := range w.shares {
		payments[b] = w.NetRate(w.walk.Scheme, k, t, age) * w.Collection[t] * w.force.salaries[b][t][age] * w.Wages.At(t) * math.Sqrt(growth)
	}
	floats.Scale(growth, c.active.balances)
	floats.Scale(growth, c.inactive.balances)
	c.active.credit(w.group.Density[t][age], payments[:len(w.shares)])

	served := ratio(w.force.Contributors[t][age], c.active.total()+c.inactive.total())
	c.service += served
	c.diverted += served * (1 - w.keptShare(w.walk.Scheme, k, t, age))
}

// dying returns the chance that someone of last year's cohort has died, at a multiple of a sex's mortality.
func (w *walker) dying(sex int, factor float64) float64 {
	if w.age == w.Ages {
		return 1
	}
	return min(1, factor*(1-w.Survival[sex][w.t-1][w.age-1]))
}

// migration returns the factor by which net migration has changed the survivors of a sex's cohort.
func (w *walker) migration(sex int) float64 {
	survivors := w.People[sex][w.t-1][w.age-1] * w.Survival[sex][w.t-1][w.age-1]
	if !w.Migrate || survivors == 0 {
		return 1
	}
	return w.People[sex][w.t][w.age] / survivors
}

func (w *walker) die(c *cohort) {
	q := w.dying(w.group.Sex, w.group.Mortality[w.t-1][w.age-1])
	factor := w.migration(w.group.Sex)
	active := c.active.total()
	inactive := c.inactive.total()
	if w.group.Overall {
		excess := w.dying(w.group.Sex, w.group.InvalidMortality[w.t-1][w.age-1]) - q
		q = min(1, max(0, q-excess*ratio(c.invalids, active+inactive)))
	}
	w.tally.Deaths += q * (active + inactive)
	w.tally.Migrants += (factor - 1) * (1 - q) * (active + inactive)

	w.claims.resize(len(c.active.people))
	w.claims.take(&c.active, q)
	if w.rules.Death.Inactive {
		w.claims.take(&c.inactive, q)
	} else {
		c.inactive.scale(1 - q)
	}
	c.active.scale(factor)
	c.inactive.scale(factor)
	w.bury(OfMember, q*active)
	outcome := w.settle(&w.rules.Death)
	w.grantLumpSum(&w.tally.Grants[Widows], outcome.grants)
	w.bereave(OfMember, Sum(outcome.pensions[:]))
}

// disable retires the newly invalid. Those who get nothing become inactive.
func (w *walker) disable(c *cohort) {
	rate := w.group.Invalidity[w.t-1][w.age-1] * w.group.Working[w.t][w.age]
	if rate == 0 {
		return
	}
	w.claims.resize(len(c.active.people))
	w.claims.take(&c.active, rate)
	if w.rules.Invalidity.Inactive {
		w.claims.take(&c.inactive, rate)
	}
	w.award(c, Invalidity, w.settle(&w.rules.Invalidity))
}

// retire settles the claims of those who have reached the retirement age and do not work on.
func (w *walker) retire(c *cohort) {
	active := 1.0
	inactive := 1.0
	if w.age <= w.LastAge {
		inactive = 1 - w.group.Working[w.t][w.age]
		active = 0
		if w.age > w.FirstAge && inactive > 0 {
			active = max(0, 1-ratio(w.group.atWork(w.t, w.age), w.group.atWork(w.t-1, w.age-1)))
		}
	}
	if inactive > 0 {
		w.claims.resize(len(c.active.people))
		w.claims.take(&c.active, active)
		w.claims.take(&c.inactive, inactive)
		w.claimOldAge(c, 0)
	}
}

// recruit brings the active members to the workforce's number (ILO-PENS, part II, 1.1.2). Some
// leave and some return at the given rates. Vacancies then go to new entrants and to the inactive,
// and a surplus leaves too.
func (w *walker) recruit(c *cohort) {
	g := w.group
	t := w.t
	age := w.age
	target := w.force.Active[t][age]
	if g.Universal && age == w.FirstAge {
		people := g.Share * w.People[g.Sex][t][age]
		c.inactive.enrol(people, w.shares)
		w.tally.Entrants += people
	}
	active := c.active.total()
	inactive := c.inactive.total()
	staying := active * (1 - g.Leaving[t][age])
	returning := min(target, inactive*g.Reentry[t][age])
	staying = min(staying, target-returning)
	vacancies := target - returning - staying
	recalled := min(inactive-returning, vacancies*(1-g.NewEntrants[t][age]))

	w.claims.resize(len(c.active.people))
	w.claims.take(&c.active, ratio(active-staying, active))
	c.active.take(&c.inactive, ratio(returning+recalled, inactive))
	c.active.enrol(vacancies-recalled, w.shares)
	w.tally.Leavers += active - staying
	w.tally.Reentrants += returning + recalled
	w.tally.Entrants += vacancies - recalled

	late := 1 - ratio(g.Working[t][age], g.atWork(t, age)) // share of the leavers who are past the retirement age
	c.inactive.take(&w.claims, 1-late)
	if late > 0 {
		w.claimOldAge(c, 0)
	}
}

// retireEarly lets inactive members below the retirement age claim a pension.
func (w *walker) retireEarly(c *cohort) {
	if w.rules.Early == nil || w.group.Working[w.t][w.age] < 1 {
		return
	}
	shares := w.evaluate(w.columns[0], w.rules.Early, &c.inactive, 1)
	if floats.Dot(shares, c.inactive.people) > 0 {
		w.claims.resize(len(c.active.people))
		w.claims.takeEach(&c.inactive, shares)
		w.claimOldAge(c, w.yearsEarly())
	}
}

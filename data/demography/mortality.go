package demography

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/vital"
)

// deadliest is the most that a trend or a factor can raise a probability of dying to, so that
// every age up to the last is reached.
const deadliest = 0.99

// trendedIn returns mortality moved along its trend from the year it describes.
func (a *assumptions) trendedIn(year calendar.Year) table {
	described := a.base
	if a.MortalityYear.Given {
		described = a.MortalityYear.Value
	}
	level := a.mortality
	if a.yearlyMortality != nil {
		described = min(year, a.yearlyMortality.last())
		level = a.yearlyMortality.in(min(year, a.Settles), geometric)
	}
	years := float64(min(year, a.Settles) - min(described, a.Settles))
	q := newTable(a.ages)
	for sex := range q {
		for age := range q[sex] {
			q[sex][age] = level[sex][age] * math.Pow(1-a.trend[sex][age], years)
		}
	}
	return q
}

// improved returns mortality one year further along its trend.
func (a *assumptions) improved(q table) table {
	next := newTable(a.ages)
	for sex := range next {
		for age, trend := range a.trend[sex] {
			next[sex][age] = q[sex][age] * (1 - trend)
		}
	}
	return next
}

// factors multiply the probability of dying in a year.
type factors struct{ byAge, everyAge float64 }

func (a *assumptions) factorsIn(year calendar.Year) factors {
	f := factors{byAge: a.MortalityFactor.At(year), everyAge: 1}
	if a.variant != nil {
		f.everyAge = a.variant.MortalityFactor.At(year)
	}
	return f
}

// chances are the probabilities of being alive next year.
type chances struct {
	older   table
	newborn [2]float64 // of those born in between
}

func (a *assumptions) survival(trended table, f factors) chances {
	s := newTable(a.ages)
	for sex := range s {
		for age, q := range trended[sex][:a.LastAge] {
			q *= (1 + (f.byAge-1)*a.factorAges[age]) * f.everyAge
			if q > deadliest {
				q = min(q, max(deadliest, a.mortality[sex][age]))
			}
			s[sex][age] = 1 - q
		}
	}
	if a.CompletedAges {
		return a.halfAYearOn(s)
	}
	return chances{s, [2]float64{1, 1}}
}

// halfAYearOn turns survival between birthdays into that of people counted by completed years, who
// spend half the coming year at each of two ages. Most infants who die are never counted.
func (a *assumptions) halfAYearOn(s table) (c chances) {
	for sex, p := range s {
		c.newborn[sex] = 1 - (1-vital.InfantSpan)*(1-p[0])
		p[0] *= p[0] / (c.newborn[sex] * c.newborn[sex]) // squared, for the root below
		for age := range a.LastAge - 1 {
			p[age] = math.Sqrt(p[age] * p[age+1])
		}
	}
	c.older = s
	return c
}

func (now *state) setSurvival(c chances) {
	now.survival = c.older
	now.newborn = c.newborn
}

// projectSurvival fills survival from a year whose trended mortality is known. Years in which
// nothing changes share one table.
func (p *Projection) projectSurvival(a *assumptions, from calendar.Year) {
	f := a.factorsIn(from)
	p.at(from).setSurvival(a.survival(p.at(from).trended, f))
	for year := from + 1; year <= p.last(); year++ {
		before := p.at(year - 1)
		now := p.at(year)
		now.trended = before.trended
		now.survival = before.survival
		now.newborn = before.newborn
		published := a.yearlyMortality != nil && year <= a.yearlyMortality.last()
		improves := (a.trending || published) && year <= a.Settles
		switch {
		case improves && published:
			now.trended = a.trendedIn(year)
		case improves:
			now.trended = a.improved(before.trended)
		}
		next := a.factorsIn(year)
		if improves || next != f {
			f = next
			now.setSurvival(a.survival(now.trended, f))
		}
	}
}

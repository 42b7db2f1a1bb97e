package demography

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
)

// basePopulation returns the observed population, or else the stable one.
func (a *assumptions) basePopulation(survival table) table {
	if a.implied != nil {
		return a.implied.base
	}
	if a.observed {
		return a.bySex(a.Population)
	}
	people := newTable(a.ages)
	for sex, n := range people {
		n[0] = a.born[sex] * a.Births.At(a.base)
		for age := range a.LastAge {
			n[age+1] = n[age] * survival[sex][age] / (1 + a.CohortGrowth)
		}
	}
	return people
}

// backcast fills the years before the base year by undoing deaths and migration. The oldest have
// left no survivors to count back from, so their number changes only with cohort growth. At most
// half of a cohort is taken to have arrived in one year, which keeps every cohort positive.
func (p *Projection) backcast(a *assumptions) {
	migrants := newTable(a.ages)
	for year := a.base - 1; year >= p.first; year-- {
		now := p.at(year)
		next := p.at(year + 1).people
		a.netMigrants(migrants, year)
		now.people = newTable(a.ages)
		for sex, n := range now.people {
			for age, older := range next[sex][1:] {
				n[age] = (older - min(migrants[sex][age], older/2)) / now.survival[sex][age]
			}
			n[a.LastAge] = next[sex][a.LastAge] / (1 + a.CohortGrowth)
		}
	}
}

// projectPeople fills the years after from.
func (p *Projection) projectPeople(a *assumptions, from calendar.Year) error {
	migrants := newTable(a.ages)
	for year := from; year < p.last(); year++ {
		now := p.at(year)
		next := newTable(a.ages)
		if err := a.chooseMigration(year, now, p.at(year-1).rates); err != nil {
			return err
		}
		a.netMigrants(migrants, year)
		if err := a.growOlder(year, now, migrants, next); err != nil {
			return err
		}
		if err := a.giveBirth(year+1, now, next); err != nil {
			return err
		}
		p.at(year + 1).people = next
	}
	return nil
}

// growOlder fills next year's people from age 1.
func (a *assumptions) growOlder(year calendar.Year, now *state, migrants, next table) error {
	for sex, people := range now.people {
		older := next[sex][1:]
		floats.MulTo(older, people[:a.LastAge], now.survival[sex][:a.LastAge])
		if a.implied != nil {
			a.implied.in(year).migrate(sex, older)
		}
		rates := now.rates[sex]
		if rates != nil {
			for age := range older {
				older[age] += rates[age] * people[age]
			}
		} else {
			floats.Add(older, migrants[sex][:a.LastAge])
		}
		age := floats.MinIdx(older)
		if older[age] < 0 {
			key := "demography.migration"
			ages := "demography.migration_ages"
			if given(a.Emigration.Ages) {
				key = "demography.emigration.people"
				ages = "demography.emigration.ages"
			}
			return a.source.Fault(key, "Lower emigration, or its weight at that age in "+ages+".",
				"in %d more %s aged %d emigrate than there are", year, [...]string{"men", "women"}[sex], age)
		}
	}
	return nil
}

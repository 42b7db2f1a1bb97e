package demography

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Births outside these bounds leave no room to multiply people by money in floating point.
const fewestBirths, mostBirths = 1e-200, 1e200

// basePopulation returns the observed population, or else the stable one.
func (a *assumptions) basePopulation(survival table) table {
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
	for year := a.base - 1; year >= p.first; year-- {
		now, next, migration := p.at(year), p.at(year+1).people, a.netMigration(year)
		now.people = newTable(a.ages)
		for sex, n := range now.people {
			for age, older := range next[sex][1:] {
				n[age] = (older - min(migration*a.migrantsIn(year)[sex][age], older/2)) / now.survival[sex][age]
			}
			n[a.LastAge] = next[sex][a.LastAge] / (1 + a.CohortGrowth)
		}
	}
}

// projectPeople fills the years after from.
func (p *Projection) projectPeople(a *assumptions, from int) error {
	for year := from; year < p.last(); year++ {
		now, next := p.at(year), newTable(a.ages)
		if err := a.chooseMigration(year, now, p.at(year-1).rates); err != nil {
			return err
		}
		if err := a.growOlder(year, now, next); err != nil {
			return err
		}
		births, err := a.birthsIn(year+1, next[Female])
		if err != nil {
			return err
		}
		next[Male][0], next[Female][0] = a.born[Male]*births, a.born[Female]*births
		p.at(year + 1).people = next
	}
	return nil
}

// growOlder fills next year's people from age 1.
func (a *assumptions) growOlder(year int, now *state, next table) error {
	migration := a.netMigration(year)
	for sex, people := range now.people {
		older := next[sex][1:]
		floats.MulTo(older, people[:a.LastAge], now.survival[sex][:a.LastAge])
		if rates := now.rates[sex]; rates != nil {
			for age := range older {
				older[age] += rates[age] * people[age]
			}
		} else {
			floats.AddScaled(older, migration, a.migrantsIn(year)[sex][:a.LastAge])
		}
		if age := floats.MinIdx(older); older[age] < 0 {
			return a.source.Fault("demography.migration", "Lower emigration, or its weight at that age in demography.migration_ages.",
				"in %d more %s aged %d emigrate than there are", year, [...]string{"men", "women"}[sex], age)
		}
	}
	return nil
}

func (a *assumptions) birthsIn(year int, women []float64) (float64, error) {
	key, births := "demography.cohort_growth", 0.0
	change := 0.0
	if a.variant != nil {
		change = a.variant.Fertility.At(year)
	}
	switch {
	case a.observed && a.Fertility.At(year)+change > 0:
		key, births = "demography.fertility", (a.Fertility.At(year)+change)*floats.Dot(a.mothers, women)
	case a.observed:
		return 0, a.source.Fault("demography."+a.Variant+".fertility_change", "Make the change smaller, or raise demography.fertility.",
			"the %s variant's fertility is %.3g children a woman in %d", a.Variant, a.Fertility.At(year)+change, year)
	case change != 0:
		return 0, a.source.Fault("demography."+a.Variant+".fertility_change", "Give demography.population and demography.fertility, or change demography.births.",
			"there is no fertility to change: this scenario gives births directly")
	default:
		births = a.Births.At(year) * math.Pow(1+a.CohortGrowth, float64(year-a.base))
	}
	if births < fewestBirths || births > mostBirths {
		return 0, a.source.Fault(key, "Shorten time.horizon, or give a population that changes more slowly and has women of childbearing age.",
			"births reach %.3g in %d, which is too few or too many to compute with", births, year)
	}
	return births, nil
}

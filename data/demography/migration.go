package demography

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

func (a *assumptions) shareMigration() (err error) {
	a.migrants, err = a.migrantShares("demography.migration_ages", a.MigrationAges)
	if err != nil {
		return err
	}
	a.pastMigrants = a.migrants
	a.pastUntil = a.base
	if a.PastMigration.Until.Given {
		a.pastUntil = a.PastMigration.Until.Value
	}
	if given(a.PastMigration.Ages) {
		a.pastMigrants, err = a.migrantShares("demography.past_migration.ages", a.PastMigration.Ages)
	}
	return err
}

// migrantShares scales migration by age to sum to one. Nobody outlives the last age, so nobody
// migrates at it.
func (a *assumptions) migrantShares(key string, ages scenario.BySex[scenario.Profile]) (table, error) {
	shares := a.bySex(ages)
	if !given(ages) {
		return shares, nil
	}
	shares[Male][a.LastAge] = 0
	shares[Female][a.LastAge] = 0
	total := shares.sum()
	if math.Abs(total) <= 1e-9*shares.gross() {
		return shares, a.source.Fault(key, "Give values whose sum over ages and sexes is not zero.",
			"migration by age sums to zero, so it cannot be scaled to demography.migration")
	}
	floats.Scale(1/total, shares[Male])
	floats.Scale(1/total, shares[Female])
	return shares, nil
}

// migrantsIn returns each age's share of a year's net migration.
func (a *assumptions) migrantsIn(year calendar.Year) table {
	if year < a.pastUntil {
		return a.pastMigrants
	}
	return a.migrants
}

// netMigration returns the people whom a scenario states as a year's net migration.
func (a *assumptions) netMigration(year calendar.Year) float64 {
	if a.variant == nil {
		return a.Migration.At(year)
	}
	return a.Migration.At(year) + a.variant.Migration.At(year)
}

// grossFlow is the immigrants or the emigrants of one sex.
type grossFlow struct {
	sex    Sex
	people scenario.Path
	shares []float64 // by age; they sum to 1 for immigrants, and to −1 for emigrants
}

// shareGrossMigration scales immigration and emigration by age (Lundberg 2007, appendix 2.3).
func (a *assumptions) shareGrossMigration() error {
	for _, flow := range []struct {
		key    string
		stated *scenario.GrossMigration
		sign   float64
	}{{"demography.immigration", &a.Immigration, 1}, {"demography.emigration", &a.Emigration, -1}} {
		ages := a.bySex(flow.stated.Ages)
		for sex, people := range []scenario.Path{flow.stated.People.Male, flow.stated.People.Female} {
			ages[sex][a.LastAge] = 0
			total := floats.Sum(ages[sex])
			switch {
			case people.Given() && total == 0:
				return a.source.Fault(flow.key+".people", "Give "+flow.key+".ages, such as { 0 = 1, 25 = 3, 70 = 0 }.", "the migrants have no ages")
			case people.Given():
				floats.Scale(flow.sign/total, ages[sex])
				a.gross = append(a.gross, grossFlow{Sex(sex), people, ages[sex]})
			}
		}
		if given(flow.stated.Ages) && !flow.stated.People.Male.Given() {
			return a.source.Fault(flow.key+".ages", "Give "+flow.key+".people, or leave it out.", "%s.ages has no effect, because there are no such migrants", flow.key)
		}
	}
	return nil
}

// netMigrants writes a year's immigrants less emigrants, by sex and age.
func (a *assumptions) netMigrants(migrants table, year calendar.Year) {
	for sex := range migrants {
		floats.ScaleTo(migrants[sex], a.netMigration(year), a.migrantsIn(year)[sex])
	}
	for _, flow := range a.gross {
		floats.AddScaled(migrants[flow.sex], flow.people.At(year), flow.shares)
	}
}

// chooseMigration decides whether a year's migration is a number of people or follows rates. Rates
// are taken from the first settled year and then kept.
func (a *assumptions) chooseMigration(year calendar.Year, now *state, lastRates table) error {
	settled := year >= a.Settles
	now.rates = table{}
	switch {
	case settled && lastRates[Male] != nil:
		now.rates = lastRates
	case a.netMigration(year) != 0 && !given(a.MigrationAges):
		return a.source.Fault("demography.migration", "Give demography.migration_ages, such as { 0 = 1, 25 = 3, 70 = 0 }.",
			"there is migration in %d, but the migrants have no ages", year)
	case settled:
		now.rates = a.migrationRates(year, now.people)
	}
	return nil
}

// migrationRates returns net migrants per person. Nobody joins a cohort that is empty.
func (a *assumptions) migrationRates(year calendar.Year, people table) table {
	rates := newTable(a.ages)
	migrants := newTable(a.ages)
	a.netMigrants(migrants, year)
	for sex := range rates {
		for age, n := range people[sex] {
			if n > 0 {
				rates[sex][age] = migrants[sex][age] / n
			}
		}
	}
	return rates
}

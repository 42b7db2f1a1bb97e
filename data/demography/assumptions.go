package demography

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

// assumptions is a scenario's demography, checked, with its profiles laid out by age.
type assumptions struct {
	*scenario.Demography
	source  *scenario.Scenario
	variant *scenario.Variant // nil for the medium one

	base     calendar.Year
	ages     int
	observed bool       // whether the base-year population is given
	born     [2]float64 // each sex's share of births

	mortality, trend               table
	trending                       bool
	factorAges                     []float64
	mothers                        []float64 // share of total fertility by age
	migrants                       table     // share of net migration by age; all zero if not given
	pastMigrants                   table     // the same in the years before pastUntil
	gross                          []grossFlow
	yearlyMortality, yearlyMothers *yearly // nil without their tables
	pastUntil                      calendar.Year
	implied                        *implied // nil without an official projection
}

func newAssumptions(s *scenario.Scenario) (*assumptions, error) {
	d := &s.Demography
	a := &assumptions{Demography: d, source: s, base: s.Time.BaseYear, ages: int(d.LastAge + 1)}
	switch d.Variant {
	case "low":
		a.variant = &d.Low
	case "high":
		a.variant = &d.High
	}
	a.observed = given(d.Population) || d.Official.Population.Given()
	a.born = [2]float64{d.BoysPerGirl / (1 + d.BoysPerGirl), 1 / (1 + d.BoysPerGirl)}
	a.mortality = a.bySex(d.Mortality)
	a.trend = a.bySex(d.MortalityTrend)
	a.trending = a.trend.gross() > 0
	a.factorAges = a.byAge(d.MortalityAges)
	for _, step := range []func() error{
		a.checkVariant, a.readYearlyMortality, a.checkMortality, a.shareGrossMigration, a.checkSettles, a.shareFertility, a.shareMigration,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return a, nil
}

func given(p scenario.BySex[scenario.Profile]) bool { return p.Male.Given() || p.Female.Given() }

func (a *assumptions) byAge(p scenario.Profile) []float64 {
	values := make([]float64, a.ages)
	for age := range values {
		values[age] = p.At(calendar.Age(age))
	}
	return values
}

func (a *assumptions) bySex(p scenario.BySex[scenario.Profile]) table {
	return table{a.byAge(p.Male), a.byAge(p.Female)}
}

func (t table) sum() float64 { return floats.Sum(t[Male]) + floats.Sum(t[Female]) }

// gross returns the sum of the cells' absolute values.
func (t table) gross() float64 { return floats.Norm(t[Male], 1) + floats.Norm(t[Female], 1) }

func (a *assumptions) checkVariant() error {
	v := a.variant
	if v != nil && !v.Fertility.Given() && !v.Migration.Given() && !v.MortalityFactor.Given() {
		return a.source.Fault("demography.variant", "Give demography."+a.Variant+".fertility_change, migration_change or mortality_factor.",
			"the scenario does not say how the %s variant differs from the medium one", a.Variant)
	}
	return nil
}

func (a *assumptions) checkMortality() error {
	for _, q := range a.mortality {
		age := slices.Index(q[:a.LastAge], 1)
		if age >= 0 {
			return a.source.Fault("demography.mortality", "Lower demography.last_age to that age, or give a probability below 1.",
				"everyone dies at age %d, before the last age, %d", age, a.LastAge)
		}
	}
	return nil
}

func (a *assumptions) checkSettles() error {
	if a.Settles < a.base && (a.trending || given(a.MigrationAges) || a.yearlyMortality != nil || a.gross != nil) {
		return a.source.Fault("demography.settles", "Give the base year or a later one.",
			"demography settles in %d, before the base year, %d", a.Settles, a.base)
	}
	return nil
}

// shareFertility scales fertility by age to sum to one.
func (a *assumptions) shareFertility() error {
	const beyondEveryAge = 1000
	switch {
	case !a.observed:
		return nil
	case given(a.Population) && a.bySex(a.Population).gross() == 0:
		return a.source.Fault("demography.population", "Give the number of people at each age.", "the base-year population is empty")
	case given(a.Population) && !a.Fertility.Given():
		return a.source.Fault("demography.population", "Give demography.fertility and demography.fertility_ages too.",
			"a base-year population cannot be projected without fertility")
	case a.ByYear.FertilityAges.Given():
		return a.readYearlyFertility()
	case a.Official.Population.Given() && !a.FertilityAges.Given():
		return a.source.Fault("demography.official.population", "Give demography.fertility_ages, such as { 15 = 0, 30 = 1, 45 = 0 }.",
			"an official projection cannot be continued without the mothers' ages")
	case !a.FertilityAges.Given():
		return a.source.Fault("demography.fertility", "Give demography.fertility_ages, such as { 15 = 0, 30 = 1, 45 = 0 }.",
			"fertility is given without the mothers' ages")
	case a.FertilityAges.At(0) > 0 || a.FertilityAges.At(beyondEveryAge) > 0:
		return a.source.Fault("demography.fertility_ages", "Start and end with a zero, as in { 15 = 0, 30 = 1, 45 = 0 }.",
			"the first and last values hold at all younger and older ages, so infants or the oldest would give birth")
	}
	a.mothers = a.byAge(a.FertilityAges)
	total := floats.Sum(a.mothers)
	if total == 0 {
		return a.source.Fault("demography.fertility_ages", "Give a positive value at some age.",
			"fertility is zero at every age up to the last, %d", a.LastAge)
	}
	floats.Scale(1/total, a.mothers)
	return nil
}

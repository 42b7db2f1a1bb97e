package demography

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
)

// Births outside these bounds leave no room to multiply people by money in floating point.
const fewestBirths, mostBirths = 1e-200, 1e200

// giveBirth fills a year's people aged 0, once its older people are known.
func (a *assumptions) giveBirth(year calendar.Year, before *state, people table) error {
	change := 0.0
	if a.variant != nil {
		change = a.variant.Fertility.At(year)
	}
	fertility, born := a.fertilityIn(year)
	key := "demography.fertility"
	births := 0.0
	newborn := before.newborn
	switch {
	case a.observed && fertility+change > 0:
		before.fertility = fertility + change
		births = before.fertility * floats.Dot(a.mothersIn(year), people[Female])
	case a.observed:
		return a.source.Fault("demography."+a.Variant+".fertility_change", "Make the change smaller, or raise demography.fertility.",
			"the %s variant's fertility is %.3g children a woman in %d", a.Variant, fertility+change, year)
	case change != 0:
		return a.source.Fault("demography."+a.Variant+".fertility_change", "Give demography.population and demography.fertility, or change demography.births.",
			"there is no fertility to change: this scenario gives births directly")
	default:
		key = "demography.cohort_growth"
		newborn = [2]float64{1, 1}
		births = a.Births.At(year) * math.Pow(1+a.CohortGrowth, float64(year-a.base))
	}
	if births < fewestBirths || births > mostBirths {
		return a.source.Fault(key, "Shorten time.horizon, or give a population that changes more slowly and has women of childbearing age.",
			"births reach %.3g in %d, which is too few or too many to compute with", births, year)
	}
	for sex := range people {
		people[sex][0] = born[sex] * births * newborn[sex]
	}
	return nil
}

// baseFertility returns the children a woman has in the base year, whose newborn are given and not computed.
func (a *assumptions) baseFertility() float64 {
	if !a.observed {
		return 0
	}
	year := a.base
	if a.implied != nil && !a.Fertility.GivenIn(year) {
		year++ // an official projection implies none earlier
	}
	fertility, _ := a.fertilityIn(year)
	if a.variant != nil {
		fertility += a.variant.Fertility.At(a.base)
	}
	return fertility
}

// fertilityIn returns the children a woman has, and each sex's share of them.
func (a *assumptions) fertilityIn(year calendar.Year) (fertility float64, born [2]float64) {
	if a.implied == nil || a.Fertility.GivenIn(year) {
		return a.Fertility.At(year), a.born
	}
	children := a.implied.in(year - 1).fertility
	fertility = children[Male] + children[Female]
	return fertility, [2]float64{children[Male] / fertility, children[Female] / fertility}
}

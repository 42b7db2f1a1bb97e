package calibration

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
)

// childrensTransfers returns, by period, a year's transfers to all children.
func (e *spec) childrensTransfers(stated, change scenario.BySex[scenario.Profile]) []float64 {
	totals := e.total(stated, e.model.EntryAge)
	phases := e.path(e.scenario.Government.ByAge.Phase)
	for t, changed := range e.total(change, e.model.EntryAge) {
		totals[t] += phases[t] * changed
	}
	return totals
}

// adultsTransfers returns the transfers to a person by period and age group (MIMER 1.31):
//
//	amount(t, age) = stated(max(from_age, age − shift_t)) + phase_t·change(age)     above from_age
//
// where shift_t is a share, follows, of the rise in the retirement age since the base year.
func (e *spec) adultsTransfers(stated, change scenario.BySex[scenario.Profile], follows float64, sex demography.Sex) [][]float64 {
	c := e.model.Calendar
	keys := &e.scenario.Government.ByAge
	years := float64(c.PeriodLength)
	phases := e.path(keys.Phase)
	changes := e.byAge(of(change, sex), years)
	retirementAge := func(year calendar.Year) float64 { return e.pensions.RetirementAge(year, sex) }
	shifts := e.byPeriod(func(t calendar.Period) float64 {
		return follows * (c.Mean(t, retirementAge) - retirementAge(c.BaseYear))
	})

	amounts := make([][]float64, c.Span())
	for t := range amounts {
		if t > 0 && shifts[t] == shifts[t-1] && phases[t] == phases[t-1] {
			amounts[t] = amounts[t-1]
			continue
		}
		amounts[t] = e.overAgeGroups(shifted(of(stated, sex), keys.FromAge, shifts[t]), years)
		for g, changed := range changes {
			amounts[t][g] += phases[t] * changed
		}
	}
	return amounts
}

// shifted returns a profile whose part above an age has moved up by some years.
func shifted(p scenario.Profile, from calendar.Age, years float64) func(calendar.Age) float64 {
	return func(age calendar.Age) float64 {
		if age <= from {
			return p.At(age)
		}
		whole, part := math.Modf(max(float64(from), float64(age)-years))
		below := p.At(calendar.Age(whole))
		return below + part*(p.At(calendar.Age(whole)+1)-below)
	}
}

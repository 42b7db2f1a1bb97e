package calibration

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/model"
)

// byPeriod tabulates a function over the calendar's span.
func (e *spec) byPeriod(value func(t calendar.Period) float64) []float64 {
	values := make([]float64, e.model.Span())
	for t := range e.model.Span() {
		values[t] = value(t)
	}
	return values
}

// path returns a path's mean over each period.
func (e *spec) path(p scenario.Path) []float64 {
	return e.byPeriod(func(t calendar.Period) float64 { return e.model.Mean(t, p.At) })
}

// byAge returns a profile's mean over each age group, times a scale.
func (e *spec) byAge(p scenario.Profile, scale float64) []float64 {
	return e.overAgeGroups(p.At, scale)
}

// overAgeGroups does so for any function of age.
func (e *spec) overAgeGroups(value func(calendar.Age) float64, scale float64) []float64 {
	c := e.model.Calendar
	means := make([]float64, c.AgeGroups)
	for g := range c.AgeGroups {
		end := min(c.Age(g+1), e.scenario.Demography.LastAge+1)
		for age := c.Age(g); age < end; age++ {
			means[g] += value(age)
		}
		means[g] *= scale / float64(end-c.Age(g))
	}
	return means
}

// addRetiring gives a type, in each period of several years, the profiles of the ages at which the
// group that retires in it still works. The type's efficiency is the common one times any factors.
func (e *spec) addRetiring(kind *model.Type, factors ...scenario.Profile) {
	c := e.model.Calendar
	if c.PeriodLength == 1 || e.scenario.Pension.NotRetired.Given() || kind.Group.Active != nil {
		return
	}
	h := &e.scenario.Households
	sex := sexes(kind.Sex)[0]
	kind.Retiring = slices.Repeat([]model.Retiring{{Age: -1}}, int(c.Span()))
	for t := range c.Span() {
		for g := range c.AgeGroups {
			working := kind.Group.Working.At(t, g)
			if working == 0 || working == 1 {
				continue
			}
			r := model.Retiring{Age: g, Efficiency: kind.Efficiency[g], LeisureWeight: kind.LeisureWeight[g]}
			r.LeisureWeight *= e.workedOverAll(of(h.LeisureAges, sex), g, working)
			r.Efficiency *= e.workedOverAll(of(h.Efficiency, sex), g, working)
			for _, factor := range factors {
				r.Efficiency *= e.workedOverAll(factor, g, working)
			}
			kind.Retiring[t] = r
		}
	}
}

// workedOverAll returns a profile's mean over the first share of an age group, over that in all of it.
func (e *spec) workedOverAll(p scenario.Profile, g calendar.AgeGroup, share float64) float64 {
	c := e.model.Calendar
	years := share * float64(c.PeriodLength)
	ages := min(c.Age(g+1), e.scenario.Demography.LastAge+1) - c.Age(g)
	var worked, weights, all float64
	for i := range ages {
		weight := min(1, max(0, years-float64(i)))
		worked += weight * p.At(c.Age(g)+i)
		weights += weight
		all += p.At(c.Age(g) + i)
	}
	if all == 0 {
		return 1
	}
	return worked / weights / (all / float64(ages))
}

// coarseFit warns where a baseline fits patience to consumption in periods of several years. Flows
// fall at a period's end, so opening wealth earns too much before any is spent. The fit offsets that
// with more patience, which raises saving, and tax bases for ever after.
func (e *spec) coarseFit() []string {
	years := e.model.PeriodLength
	if years == 1 || e.before != nil || e.sam != nil || !e.scenario.Calibration.Consumption.Given {
		return nil
	}
	return []string{fmt.Sprintf("in periods of %d years the target for consumption fits too much patience, which flatters the public finances. "+
		"In the preset sweden, five-year periods lower S2 by 0.8%% of GDP, and the long-run gain of retire-at-68 by over a third. "+
		"Set time.period = 1 for figures that you publish.", years)}
}

// compound multiplies the factors of the years after one year, up to and including another.
func compound(after, until calendar.Year, factor func(calendar.Year) float64) float64 {
	product := 1.0
	for year := after + 1; year <= until; year++ {
		product *= factor(year)
	}
	return product
}

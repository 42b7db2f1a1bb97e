package calibration

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

// byPeriod tabulates a function over the calendar's span.
func (e *spec) byPeriod(value func(t calendar.Period) float64) []float64 {
	values := make([]float64, e.model.Span())
	for t := range e.model.Span() {
		values[t] = value(t)
	}
	return values
}

// path returns a scenario's path by period, times a scale.
func (e *spec) path(p scenario.Path, scale float64) []float64 {
	return e.byPeriod(func(t calendar.Period) float64 { return scale * p.At(e.model.Year(t)) })
}

// byAge returns a profile's mean over each age group, times a scale.
func (e *spec) byAge(p scenario.Profile, scale float64) []float64 {
	c := e.model.Calendar
	means := make([]float64, c.AgeGroups)
	for g := range c.AgeGroups {
		end := min(c.Age(g+1), e.scenario.Demography.LastAge+1)
		for age := c.Age(g); age < end; age++ {
			means[g] += p.At(age)
		}
		means[g] *= scale / float64(end-c.Age(g))
	}
	return means
}

// compound multiplies the factors of the years after one year, up to and including another.
func compound(after, until calendar.Year, factor func(calendar.Year) float64) float64 {
	product := 1.0
	for year := after + 1; year <= until; year++ {
		product *= factor(year)
	}
	return product
}

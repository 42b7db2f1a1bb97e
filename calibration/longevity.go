package calibration

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/pension"
)

// followLongevity tabulates, by year from the base year, the years that longevity has added to the
// retirement age:
//
//	added(t) = added(t−1) + share(t)·(e(t) − e(t−1))
//
// where e is life expectancy. A reform keeps what was added before it.
func (e *Economy) followLongevity(before *predecessor) {
	rule := e.Scenario.Pension.Longevity
	m := e.Model
	e.added = make([]float64, m.Span()*m.Years+1)
	from := 1
	if before != nil {
		from = copy(e.added, before.added[:before.first*m.Years])
	}
	for i := from; i < len(e.added); i++ {
		year := m.BaseYear + i
		e.added[i] = e.added[i-1]
		if rule.Share.At(calendar.Year(year)) > 0 {
			e.added[i] += rule.Share.At(calendar.Year(year)) * (e.lifeExpectancy(year, int(rule.Age)) - e.lifeExpectancy(year-1, int(rule.Age)))
		}
	}
}

// addedBy returns the years that longevity has added to the retirement age by a year.
func (e *Economy) addedBy(year int) float64 {
	return e.added[min(max(year-e.Model.BaseYear, 0), len(e.added)-1)]
}

// lifeExpectancy returns the mean of the sexes' years left at an age, at one year's mortality.
func (e *Economy) lifeExpectancy(year, age int) float64 {
	var sum float64
	for _, sex := range sexes("both") {
		sum += pension.NewLifeTable(e.People.Survival(calendar.Year(year), sex)).Divisors(0, false).At(float64(age)) - 0.5
	}
	return sum / 2
}

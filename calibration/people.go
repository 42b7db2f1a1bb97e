package calibration

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/model"
)

// sexes returns the sexes that a type's sex stands for.
func sexes(sex string) []demography.Sex {
	switch sex {
	case "male":
		return []demography.Sex{demography.Male}
	case "female":
		return []demography.Sex{demography.Female}
	}
	return []demography.Sex{demography.Male, demography.Female}
}

func of[T any](values scenario.BySex[T], sex demography.Sex) T {
	if sex == demography.Male {
		return values.Male
	}
	return values.Female
}

// leastSurvival keeps a cohort that the projection empties from dividing by zero.
const leastSurvival = 1e-6

// group counts the people of some sexes by period and age group.
func (e *spec) group(sex string) *model.Group {
	c := e.model.Calendar
	g := &model.Group{People: model.NewGrid(c), Survival: model.NewGrid(c), Working: model.NewGrid(c)}
	g.Ages = e.pensionAges(sexes(sex)[0])
	people := make([]float64, c.AgeGroups)
	survivors := make([]float64, c.AgeGroups)
	working := e.pensions.Working(sexes(sex)[0])
	for t := calendar.Period(-1); t < c.Span(); t++ {
		e.ageGroups(people, survivors, sexes(sex), t)
		for age := range c.AgeGroups {
			survival := leastSurvival
			if people[age] > 0 {
				survival = min(1, max(leastSurvival, survivors[age]/people[age]))
			}
			g.People.Set(t, age, people[age])
			g.Survival.Set(t+1, age+1, survival)
			g.Working.Set(t, age, working[max(0, t)][age])
		}
		g.Survival.Set(t+1, 0, 1)
	}
	return g
}

// ageGroups writes the adults of period t by age group, and how many of them will live through it.
func (e *spec) ageGroups(people, survivors []float64, sexes []demography.Sex, t calendar.Period) {
	c := e.model.Calendar
	clear(people)
	clear(survivors)
	var room [128]float64
	for _, sex := range sexes {
		adults := e.people.People(c.Year(t), sex)[c.EntryAge:]
		alive := append(room[:0], adults...)
		for passed := range min(c.PeriodLength, len(alive)) { // the oldest meet a survival of zero before they run out of ages
			for i, survival := range e.people.Survival(c.Year(t)+calendar.Year(passed), sex)[c.EntryAge+calendar.Age(passed):] {
				alive[i] *= survival
			}
		}
		for g := range people {
			for i := g * c.PeriodLength; i < min((g+1)*c.PeriodLength, len(adults)); i++ {
				people[g] += adults[i]
				survivors[g] += alive[i]
			}
		}
	}
}

// total returns, by period, a profile summed over everyone below an age.
func (e *spec) total(p scenario.BySex[scenario.Profile], below calendar.Age) []float64 {
	totals := make([]float64, e.model.Span())
	for _, sex := range sexes("both") {
		amounts := make([]float64, below)
		for age := range below {
			amounts[age] = of(p, sex).At(age)
		}
		for t := range e.model.Span() {
			totals[t] += floats.Dot(amounts, e.people.People(e.model.Year(t), sex)[:below])
		}
	}
	return totals
}

// heads returns, by period, the number of people from an age up.
func (e *spec) heads(from calendar.Age) []float64 {
	return e.byPeriod(func(t calendar.Period) float64 {
		year := e.model.Year(t)
		return floats.Sum(e.people.People(year, demography.Male)[from:]) + floats.Sum(e.people.People(year, demography.Female)[from:])
	})
}

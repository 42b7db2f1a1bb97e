package calibration

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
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
func (e *Economy) group(sex string) *olg.Group {
	c := e.Model.Calendar
	g := &olg.Group{People: olg.NewGrid(c), Survival: olg.NewGrid(c), Working: olg.NewGrid(c)}
	people := make([]float64, c.Ages)
	survivors := make([]float64, c.Ages)
	for t := -1; t < c.Span(); t++ {
		e.ageGroups(people, survivors, sexes(sex), t)
		for age, n := range people {
			g.People.Set(t, age, n)
			if n > 0 {
				g.Survival.Set(t+1, age+1, min(1, max(leastSurvival, survivors[age]/n)))
			} else {
				g.Survival.Set(t+1, age+1, leastSurvival)
			}
		}
		g.Survival.Set(t+1, 0, 1)
	}
	e.retire(g, sexes(sex))
	return g
}

// ageGroups writes the adults of period t by age, and how many of them will live through it.
func (e *Economy) ageGroups(people, survivors []float64, sexes []demography.Sex, t int) {
	c := e.Model.Calendar
	clear(people)
	clear(survivors)
	var room [128]float64
	for _, sex := range sexes {
		adults := e.People.People(calendar.Year(c.Year(t)), sex)[c.EntryAge:]
		alive := append(room[:0], adults...)
		for passed := range min(c.Years, len(alive)) { // the oldest meet a survival of zero before they run out of ages
			for i, survival := range e.People.Survival(calendar.Year(c.Year(t)+passed), sex)[c.EntryAge+passed:] {
				alive[i] *= survival
			}
		}
		for age := range people {
			for i := age * c.Years; i < min((age+1)*c.Years, len(adults)); i++ {
				people[age] += adults[i]
				survivors[age] += alive[i]
			}
		}
	}
}

// retire sets the share of each period that a cohort spends at work.
func (e *Economy) retire(g *olg.Group, sexes []demography.Sex) {
	working := e.Pensions.Working(sexes[0])
	for t := -1; t < len(working); t++ {
		for age, share := range working[max(t, 0)] {
			g.Working.Set(t, age, share)
		}
	}
}

// RetirementAge returns the age in force in a year.
func (e *Economy) RetirementAge(year int, sex demography.Sex) float64 {
	return e.Pensions.RetirementAge(calendar.Year(year), sex)
}

// byAge returns a profile's mean over each adult age's years, times a scale.
func (e *Economy) byAge(p scenario.Profile, scale float64) []float64 {
	return e.meanByAge(scale, func(age int) float64 { return p.At(calendar.Age(age)) })
}

func (e *Economy) meanByAge(scale float64, value func(age int) float64) []float64 {
	c := e.Model.Calendar
	means := make([]float64, c.Ages)
	for age := range means {
		from := c.YearsOld(age)
		to := min(c.YearsOld(age+1), int(e.Scenario.Demography.LastAge+1))
		for years := from; years < to; years++ {
			means[age] += value(years)
		}
		means[age] *= scale / float64(to-from)
	}
	return means
}

// total returns, by period, a profile summed over everyone from one age up to, not including, another.
func (e *Economy) total(p scenario.BySex[scenario.Profile], from, to int) []float64 {
	totals := make([]float64, e.Model.Span())
	for _, sex := range sexes("both") {
		amounts := make([]float64, to-from)
		for i := range amounts {
			amounts[i] = of(p, sex).At(calendar.Age(from + i))
		}
		for t := range totals {
			totals[t] += floats.Dot(amounts, e.People.People(calendar.Year(e.Model.Year(t)), sex)[from:to])
		}
	}
	return totals
}

// heads returns, by period, the number of people from an age up.
func (e *Economy) heads(from int) []float64 {
	return e.byPeriod(func(t int) float64 {
		year := e.Model.Year(t)
		return floats.Sum(e.People.People(calendar.Year(year), demography.Male)[from:]) + floats.Sum(e.People.People(calendar.Year(year), demography.Female)[from:])
	})
}

// Children is the people of one type in a group of ages below the entry age.
type Children struct {
	Age    int // the group's first
	People float64
}

// Children returns a type's children in period t, in groups of one period's ages, youngest first.
func (e *Economy) Children(t, kind int) []Children {
	m := e.Model
	k := &m.Households.Types[kind]
	groups := make([]Children, 0, m.EntryAge)
	for age := range m.EntryAge {
		if age == 0 || (m.EntryAge-age)%m.Years == 0 {
			groups = append(groups, Children{Age: age})
		}
		for _, sex := range sexes(k.Sex) {
			groups[len(groups)-1].People += k.Share * e.People.People(calendar.Year(m.Year(t)), sex)[age]
		}
	}
	return groups
}

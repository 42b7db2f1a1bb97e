package calibration

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/model"
)

// classes are the people of one sex, divided by their relative mortality. Ages count from the entry age.
type classes struct {
	entering []float64   // each class's share at entry
	relative [][]float64 // by class, then age
}

// add adds a share of the entrants, and returns their class.
func (c *classes) add(share float64, relative []float64) int {
	k := slices.IndexFunc(c.relative, func(other []float64) bool { return slices.Equal(other, relative) })
	if k < 0 {
		c.entering = append(c.entering, share)
		c.relative = append(c.relative, relative)
		return len(c.entering) - 1
	}
	c.entering[k] += share
	return k
}

// leastRelativeSurvival is the least survival of a class, over that of its sex. So no class dies
// out before the last age.
const leastRelativeSurvival = 0.1

// divide writes each class's survival at an age, given their shares and the survival of all. With
// shares n, relative mortality r and the probability q of dying, a class's is
//
//	q_k = r_k·q/Σ n_j·r_j
//
// Where that passes the limit, the other classes make up the deaths, in the same proportions.
func (c *classes) divide(survival, shares []float64, age int, overall float64) {
	limit := 1 - leastRelativeSurvival*overall
	scale := 0.0
	for range shares { // each round but the last brings a further class to the limit
		deaths := 1 - overall
		weight := 0.0
		for k, share := range shares {
			if scale*c.relative[k][age] >= limit {
				deaths -= share * limit
			} else {
				weight += share * c.relative[k][age]
			}
		}
		if weight == 0 || deaths/weight <= scale {
			break
		}
		scale = deaths / weight
	}
	for k := range survival {
		survival[k] = 1 - min(limit, scale*c.relative[k][age])
		if overall == 0 {
			survival[k] = 0
		}
	}
}

// mix is the classes of one sex in one year. Slices run by age from entry, and then by class.
type mix struct {
	*classes
	shares   [][]float64
	survival [][]float64
}

// lifeTable returns the mix of people who have all their lives had one survival by age.
func (c *classes) lifeTable(overall []float64) *mix {
	m := &mix{classes: c}
	for age := range overall {
		m.shares = append(m.shares, slices.Clone(c.entering))
		m.survival = append(m.survival, make([]float64, len(c.entering)))
		if age > 0 {
			m.growOlder(age - 1)
		}
		c.divide(m.survival[age], m.shares[age], age, overall[age])
	}
	return m
}

// growOlder sets the shares at the next age to those of an age's survivors. Migrants are like them.
func (m *mix) growOlder(age int) {
	older := floats.MulTo(m.shares[age+1], m.shares[age], m.survival[age])
	floats.Scale(1/floats.Sum(older), older)
}

// nextYear moves on to a year with this survival by age.
func (m *mix) nextYear(overall []float64) {
	for age := len(overall) - 2; age >= 0; age-- {
		m.growOlder(age)
	}
	for age := range overall {
		m.divide(m.survival[age], m.shares[age], age, overall[age])
	}
}

// expectancy returns the years that a class can expect to live from an age on.
func (m *mix) expectancy(class, from int) float64 {
	years := 0.5
	alive := 1.0
	for _, survival := range m.survival[from:] {
		alive *= survival[class]
		years += alive
	}
	return years
}

// adultSurvival returns a year's survival by age from entry.
func (e *spec) adultSurvival(year calendar.Year, sex demography.Sex) []float64 {
	return e.people.Survival(year, sex)[e.model.EntryAge:]
}

// fromEntry returns a profile by age from entry.
func (e *spec) fromEntry(p scenario.Profile) (values []float64) {
	for age := e.model.EntryAge; age <= e.scenario.Demography.LastAge; age++ {
		values = append(values, p.At(age))
	}
	return values
}

// divideByMortality gives the types of a sex groups of their own, where their mortality differs.
func (e *spec) divideByMortality(sex string) {
	types := e.model.Households.Types
	var c classes
	var members, classOf []int
	for k := range types {
		if types[k].Sex != sex {
			continue
		}
		members = append(members, k)
		classOf = append(classOf, c.add(types[k].Share, e.fromEntry(e.types[k].Mortality)))
	}
	if len(c.entering) < 2 {
		return
	}
	groups := e.classGroups(&c, sex, types[members[0]].Group)
	for i, k := range members {
		types[k].Group = groups[classOf[i]]
	}
}

// classGroups returns a copy of a sex's group for each class, with the class's own people and survival.
func (e *spec) classGroups(c *classes, sex string, whole *model.Group) []*model.Group {
	m := e.model
	groups := make([]*model.Group, len(c.entering))
	for k := range groups {
		groups[k] = new(*whole)
		groups[k].People = model.NewGrid(m.Calendar)
		groups[k].Survival = model.NewGrid(m.Calendar)
	}
	for _, each := range sexes(sex) {
		e.countClasses(groups, c, each)
	}
	for _, g := range groups {
		for t := calendar.Period(-1); t < m.Span(); t++ {
			for age := range m.AgeGroups {
				survival := g.Survival.At(t+1, age+1) / max(g.People.At(t, age), math.SmallestNonzeroFloat64)
				g.Survival.Set(t+1, age+1, min(1, max(leastSurvival, survival)))
			}
			g.Survival.Set(t+1, 0, 1)
		}
	}
	return groups
}

// countClasses adds one sex to each class's people, and its survivors to the class's survival. The
// shares by age start as those of the life table of the period before the base year.
func (e *spec) countClasses(groups []*model.Group, c *classes, sex demography.Sex) {
	m := e.model
	now := c.lifeTable(e.adultSurvival(m.Year(-1), sex))
	ages := len(now.shares)
	alive := make([][]float64, ages) // by age at the period's start, then class
	for t := calendar.Period(-1); t < m.Span(); t++ {
		for age, adults := range e.people.People(m.Year(t), sex)[m.EntryAge:] {
			alive[age] = alive[age][:0]
			group := calendar.AgeGroup(age / m.PeriodLength)
			for k, g := range groups {
				people := adults * now.shares[age][k] / c.entering[k]
				alive[age] = append(alive[age], people)
				g.People.Set(t, group, g.People.At(t, group)+people)
			}
		}
		for passed := range m.PeriodLength {
			for age := range ages - passed { // the oldest meet a survival of zero before they run out of ages
				floats.Mul(alive[age], now.survival[age+passed])
			}
			now.nextYear(e.adultSurvival(m.Year(t)+calendar.Year(passed+1), sex))
		}
		for age := range ages {
			next := calendar.AgeGroup(age/m.PeriodLength) + 1
			for k, g := range groups {
				g.Survival.Set(t+1, next, g.Survival.At(t+1, next)+alive[age][k])
			}
		}
	}
}

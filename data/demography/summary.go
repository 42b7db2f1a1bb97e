package demography

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
)

// Summary is one year of a projection in a few figures. Flows lead from that year to the next:
// next year's people are this year's, plus births, less deaths, plus net migration.
type Summary struct {
	People, Births, Deaths, NetMigration float64

	Fertility  float64    // children a woman, behind the year's own newborn
	Expectancy [2]float64 // of life at birth, by sex, at the year's mortality
}

// Summarise describes a year from the base year to the one before the last.
func (p *Projection) Summarise(year calendar.Year) Summary {
	now := p.at(year)
	next := p.at(year + 1)
	s := Summary{People: now.people.sum(), Fertility: p.at(year - 1).fertility}
	for sex, people := range now.people {
		births := next.people[sex][0] / now.newborn[sex]
		survivors := floats.Dot(people, now.survival[sex])
		s.Births += births
		s.Deaths += floats.Sum(people) - survivors + births - next.people[sex][0]
		s.NetMigration += floats.Sum(next.people[sex][1:]) - survivors
		alive := floats.CumProd(make([]float64, len(people)), now.survival[sex])
		s.Expectancy[sex] = 0.5 + floats.Sum(alive)
		if p.completedAges {
			s.Expectancy[sex] = now.newborn[sex] * (1 + floats.Sum(alive))
		}
	}
	return s
}

// Aged returns the people of both sexes from one age to another, both included.
func (p *Projection) Aged(year calendar.Year, from, to calendar.Age) float64 {
	sum := 0.0
	for _, people := range p.at(year).people {
		sum += floats.Sum(people[min(int(from), len(people)):min(int(to)+1, len(people))])
	}
	return sum
}

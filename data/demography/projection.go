package demography

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

// Sex indexes whatever differs between men and women.
type Sex int

// The sexes.
const (
	Male Sex = iota
	Female
)

// history is the number of years before the base year that a projection covers.
const history = 20

// table holds a figure for each sex and age. It is never changed once filled, so years and
// projections may share one.
type table [2][]float64

func newTable(ages int) table {
	cells := make([]float64, 2*ages)
	return table{cells[:ages:ages], cells[ages:]}
}

// state is one year of a projection.
type state struct {
	people   table
	survival table
	trended  table // probability of dying on the trend, before any factor
	rates    table // net migrants per person, once migration has settled

	newborn   [2]float64 // share of those born by next year who are alive in it
	fertility float64    // children a woman, behind those births
}

// Projection is a population and its survival, from twenty years before the base year to a last year.
type Projection struct {
	first calendar.Year
	years []state

	implied       *implied // nil without an official projection
	completedAges bool
}

// Project projects the population of s to lastYear.
func Project(s *scenario.Scenario, lastYear calendar.Year) (*Projection, error) {
	a, err := newAssumptions(s)
	if err != nil {
		return nil, err
	}
	if lastYear < a.base {
		return nil, fmt.Errorf("demography: a projection to %d ends before the base year, %d", lastYear, a.base)
	}
	if a.Official.Population.Given() {
		a.implied, err = a.imply()
		if err != nil {
			return nil, err
		}
	}
	p := &Projection{first: a.base - history, implied: a.implied, completedAges: a.CompletedAges}
	p.years = make([]state, lastYear-p.first+1)
	p.years[0].trended = a.trendedIn(p.first)
	p.projectSurvival(a, p.first)
	p.at(a.base).people = a.basePopulation(p.at(a.base).survival)
	p.backcast(a)
	p.at(a.base - 1).fertility = a.baseFertility()
	if err := p.projectPeople(a, a.base); err != nil {
		return nil, err
	}
	return p, nil
}

// Revise returns the projection after a surprise in the year from, when s takes over. People up to
// and including that year, and survival before it, are those of p, which is left as it was.
// A new mortality trend starts from the level that the old one has reached.
func (p *Projection) Revise(s *scenario.Scenario, from calendar.Year) (*Projection, error) {
	a, err := newAssumptions(s)
	if err != nil {
		return nil, err
	}
	if a.base != p.first+history || a.ages != len(p.years[0].people[Male]) {
		return nil, fmt.Errorf("demography: a revision cannot change the base year or the last age")
	}
	if from < a.base {
		return nil, fmt.Errorf("demography: a revision in %d comes before the base year, %d", from, a.base)
	}
	revised := new(*p)
	revised.years = slices.Clone(p.years)
	a.implied = p.implied
	if from > p.last() {
		return revised, nil
	}
	revised.projectSurvival(a, from)
	if err := revised.projectPeople(a, from); err != nil {
		return nil, err
	}
	return revised, nil
}

// People returns the number of people in a year that the projection covers, by age from 0 to the
// last age. The caller must not change the slice.
func (p *Projection) People(year calendar.Year, sex Sex) []float64 { return p.at(year).people[sex] }

// Survival returns the probability that someone alive in a year that the projection covers is
// alive in the next, by age. It is zero at the last age and positive before it. The caller must
// not change the slice.
func (p *Projection) Survival(year calendar.Year, sex Sex) []float64 { return p.at(year).survival[sex] }

func (p *Projection) at(year calendar.Year) *state { return &p.years[year-p.first] }

func (p *Projection) last() calendar.Year { return p.first + calendar.Year(len(p.years)) - 1 }

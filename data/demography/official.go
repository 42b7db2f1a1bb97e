package demography

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/vital"
)

// published is an official projection, filled in for every year and single age.
type published struct {
	first    int
	people   []table
	survival []table // the scenario's own, before any factor or variant
}

// readOfficial reads the scenario's official projection from the last year that is not after the base year.
func (a *assumptions) readOfficial() (*published, error) {
	const key = "demography.official.population"
	source, err := vital.Load(a.Official.Population.Name, a.Official.Population.Content, a.Official.Country, a.Official.Choices)
	if err != nil {
		return nil, err
	}
	counts, err := vital.ReadPopulation(source)
	if err != nil {
		return nil, err
	}
	base := int(a.base)
	periods := counts.Periods()
	first := periods[0].From
	last := periods[len(periods)-1].From
	if first > base || last <= base {
		return nil, a.source.Fault(key, "Choose a time.base_year from its first year to the one before its last.",
			"the projection runs from %d to %d, but the base year is %d", first, last, base)
	}
	periods = periods[slices.IndexFunc(periods, func(p vital.Period) bool { return p.From > base })-1:]
	p := &published{first: periods[0].From}
	for year := p.first; year <= last; year++ {
		p.survival = append(p.survival, a.survival(a.trendedIn(calendar.Year(year)), factors{1, 1}).older)
	}
	const longestStep = 10
	for i, period := range periods {
		step := period.From - periods[max(i-1, 0)].From
		if i > 0 && (step < 1 || step > longestStep) {
			return nil, a.source.Fault(key, "Give the population at least every ten years, and once for each.",
				"the projection goes from %d to %d", periods[i-1].From, period.From)
		}
		if err := p.add(counts, periods[i:], a.ages); err != nil {
			return nil, err
		}
	}
	p.people = p.people[base-p.first:]
	p.survival = p.survival[base-p.first:]
	p.first = base
	return p, a.rescale(p)
}

// add appends the first of some published years, and the years since the one before.
func (p *published) add(counts *vital.Counts, periods []vital.Period, ages int) error {
	period := periods[0]
	from := max(len(p.people)-1, 0)
	to := period.From - p.first
	for len(p.people) <= to {
		p.people = append(p.people, newTable(ages))
	}
	for sex := range 2 {
		groups, err := counts.Of(period, vital.Sex(sex))
		if err != nil {
			return err
		}
		expected := p.survivors(sex, from, to)
		singles := splitWithUnborn(groups, unborn(counts, periods, vital.Sex(sex)), expected)
		last := groups.Last()
		if !last.Open && to > 0 && last.To+1 < ages {
			copy(singles[last.To+1:], expected[last.To+1:]) // the table leaves out the oldest
		}
		p.fillBetween(sex, from, to, singles)
	}
	return nil
}

// unborn returns the children aged 0 to 4 in five and in ten years, as far as the table has them.
func unborn(counts *vital.Counts, periods []vital.Period, sex vital.Sex) (children []float64) {
	for i, period := range periods[1:min(3, len(periods))] {
		groups, err := counts.Of(period, sex) // an error comes again in that year's turn
		if err != nil || period.From != periods[0].From+5*(i+1) || groups[0].Age.To != 4 {
			break
		}
		children = append(children, groups[0].Value)
	}
	return children
}

// splitWithUnborn splits groups as if the unborn were younger groups still. Births then run
// smoothly from one published year into the next.
func splitWithUnborn(groups vital.Groups, children, weights []float64) []float64 {
	shift := 5 * len(children)
	var all vital.Groups
	for i := range children {
		all = append(all, vital.Group{Age: label.Age{From: 5 * i, To: 5*i + 4}, Value: children[len(children)-1-i]})
	}
	for _, g := range groups {
		g.Age.From += shift
		g.Age.To += shift
		all = append(all, g)
	}
	return all.Singles(append(make([]float64, shift), weights...))[shift:]
}

// survivors returns who would be alive in the year to, of those in the year from, with no
// migration. In the first year it returns the shape of a stationary population.
func (p *published) survivors(sex, from, to int) []float64 {
	alive := slices.Clone(p.people[from][sex])
	if to == 0 {
		alive[0] = 1
		floats.CumProd(alive[1:], p.survival[0][sex][:len(alive)-1])
	}
	for t := from; t < to; t++ {
		floats.Mul(alive, p.survival[t][sex])
		alive = append([]float64{0}, alive[:len(alive)-1]...)
	}
	return alive
}

// fillBetween sets the year to, and follows each cohort to it from the year from. A cohort gains or
// loses migrants at one rate all the way. Those born on the way have the rate of the youngest cohort.
func (p *published) fillBetween(sex, from, to int, end []float64) {
	expected := p.survivors(sex, from, to)
	steps := to - from
	gain := func(finalAge int) float64 {
		if finalAge >= len(end) || expected[finalAge] == 0 || end[finalAge] == 0 {
			return 1
		}
		return math.Pow(end[finalAge]/expected[finalAge], 1/float64(steps))
	}
	copy(p.people[to][sex], end)
	for t := to - 1; t > from; t-- {
		for age := range min(t-from, len(end)-1) {
			p.people[t][sex][age] = p.people[t+1][sex][age+1] / p.survival[t][sex][age] / gain(steps)
		}
	}
	for t := from + 1; t < to; t++ {
		for age := t - from; age < len(end); age++ {
			p.people[t][sex][age] = p.people[t-1][sex][age-1] * p.survival[t-1][sex][age-1] * gain(age+to-t)
		}
	}
}

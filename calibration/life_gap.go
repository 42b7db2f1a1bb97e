package calibration

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

// Between these ages the logarithm of the income groups' relative mortality falls to zero, along a straight line.
const (
	fadesFrom = 60
	fadedAt   = 100
)

// mostLogRatio bounds the logarithm of the lowest group's mortality over the highest's.
const mostLogRatio = 4

// fitLifeGap gives the income groups of each sex the relative mortality with which the highest outlives the
// lowest by the stated years. A reform has the baseline's base year, and so comes to the same.
func (e *spec) fitLifeGap(lowness []float64) error {
	s := e.scenario
	g := &s.Households.Groups
	if g.LifeGap == 0 {
		return nil
	}
	if g.LifeGapAge < e.model.EntryAge || g.LifeGapAge >= s.Demography.LastAge {
		return s.Fault(groupsKey+"life_expectancy_age", fmt.Sprintf("Give an age from %d to %d.", e.model.EntryAge, s.Demography.LastAge-1), "that age lies outside the adult life")
	}
	for _, sex := range typeSexes {
		var types []*scenario.Type // each stated type's groups, one after another
		for k := range e.types {
			if e.types[k].Sex == sex {
				types = append(types, &e.types[k])
			}
		}
		if types == nil {
			continue
		}
		gapAt := func(logRatio float64) float64 { return e.lifeGap(types, lowness, logRatio) }
		most := gapAt(mostLogRatio)
		if most < g.LifeGap {
			return s.Fault(groupsKey+"life_expectancy_gap", fmt.Sprintf("Give at most %.1f, or a higher demography.mortality.", math.Floor(10*most)/10),
				"too few die for a gap of %g years at the age of %d", g.LifeGap, g.LifeGapAge)
		}
		logRatio := bisect(gapAt, g.LifeGap, mostLogRatio)
		for k, kind := range types {
			kind.Mortality = steeper(kind.Mortality, logRatio*lowness[k%len(lowness)])
		}
	}
	return nil
}

// steeper returns a relative mortality that is higher by a logarithm, until that fades.
func steeper(mortality scenario.Profile, log float64) scenario.Profile {
	return mortality.Times(func(age calendar.Age) float64 {
		return math.Exp(log * min(1, max(0, float64(fadedAt-age)/(fadedAt-fadesFrom))))
	})
}

// lifeGap returns the years by which the highest groups of one sex's types would outlive the lowest,
// were their mortality so far apart.
func (e *spec) lifeGap(types []*scenario.Type, lowness []float64, logRatio float64) (gap float64) {
	n := len(lowness)
	var c classes
	classOf := make([]int, len(types))
	for k, kind := range types {
		classOf[k] = c.add(kind.Share, e.fromEntry(steeper(kind.Mortality, logRatio*lowness[k%n])))
	}
	from := int(e.scenario.Households.Groups.LifeGapAge - e.model.EntryAge)
	var weights float64
	for _, sex := range sexes(types[0].Sex) {
		table := c.lifeTable(e.adultSurvival(e.model.BaseYear, sex))
		for lowest := 0; lowest < len(types); lowest += n {
			gap += types[lowest].Share * (table.expectancy(classOf[lowest+n-1], from) - table.expectancy(classOf[lowest], from))
			weights += types[lowest].Share
		}
	}
	return gap / weights
}

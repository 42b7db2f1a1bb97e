package retirement

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
)

// Schedule is an age in force, by period and then by age group. A period in which all cohorts have
// the same age has one element.
type Schedule [][]float64

// At returns the age in force for an age group.
func (s Schedule) At(t calendar.Period, g calendar.AgeGroup) float64 {
	return s[t][min(int(g), len(s[t])-1)]
}

// Later returns the schedule with some years added to every age.
func (s Schedule) Later(years float64) Schedule {
	later := make(Schedule, len(s))
	for t, row := range s {
		later[t] = slices.Clone(row)
		for g := range row {
			later[t][g] += years
		}
	}
	return later
}

// Reached returns the one age that divides a period's people as the schedule does: that of the
// youngest who are past their own by the period's end.
func (s Schedule) Reached(c calendar.Calendar, t calendar.Period) float64 {
	row := s[t]
	for g := range calendar.AgeGroup(len(row) - 1) {
		if row[g] < float64(c.Age(g+1)) {
			return max(row[g], float64(c.Age(g)))
		}
	}
	return row[len(row)-1]
}

// Overtaken returns an age group that spends all of a period before its age, although a younger
// one has reached its own. That takes an age which falls fast from one cohort to the next.
func (s Schedule) Overtaken(c calendar.Calendar, t calendar.Period) (calendar.AgeGroup, bool) {
	passed := false
	for g := range calendar.AgeGroup(len(s[t])) {
		before := s[t][g] >= float64(c.Age(g+1))
		if before && passed {
			return g, true
		}
		passed = passed || !before
	}
	return 0, false
}

// ShareWorked returns the share of so many years, from an age on, that comes before a retirement age.
func ShareWorked(from calendar.Age, years int, retirementAge float64) float64 {
	return min(1, max(0, (retirementAge-float64(from))/float64(years)))
}

// Working returns the share of each period that each age group spends before the age. A cohort
// passes it in the first period that ends after the age then in force, and stays past it, whatever
// the age later is. The period before the first is like the first. Periods that are alike share a row.
func (s Schedule) Working(c calendar.Calendar) [][]float64 {
	working := make([][]float64, len(s))
	row := make([]float64, c.AgeGroups)
	before := row
	for t := range calendar.Period(len(s)) {
		clear(row)
		for g := range c.AgeGroups {
			if g == 0 || before[g-1] == 1 {
				row[g] = ShareWorked(c.Age(g), c.PeriodLength, s.At(t, g))
			}
		}
		if t == 0 || !slices.Equal(row, before) {
			before = slices.Clone(row)
		}
		working[t] = before
	}
	return working
}

// Package retirement is the rule that says when people retire: the ages in force for each cohort in
// each year, and the share of each period that a cohort therefore spends before them.
package retirement

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
)

// Kind is one of the ages that a rule sets.
type Kind int

// The ages. Only the normal one counts where everyone stops at the legal age.
const (
	Normal    Kind = iota
	Earliest       // at which a pension may be claimed; the normal age unless stated
	Latest         // likewise; the later of the normal age and the end of all work unless stated
	Customary      // toward which exits are pulled; the normal age unless stated
)

// Rule is the pension ages by year, year of birth and sex. To the stated earliest, normal and latest ages it adds
//
//	added(t) = added(t−1) + share(t)·(e(t) − e(t−1))
//
// where e is life expectancy in year t.
type Rule struct {
	stated   *scenario.Pension
	exit     *scenario.Exit
	baseYear calendar.Year
	added    []float64 // by year from the base year

	before *Rule // holds until period first
	first  calendar.Period
}

// Expectancy returns the years left to live at an age, at one year's mortality.
type Expectancy func(calendar.Year, calendar.Age) float64

// New returns the rule that a scenario states. A reform keeps what the rule before it, which is nil
// for a baseline, has added until period first.
func New(s *scenario.Scenario, c calendar.Calendar, expectancy Expectancy, before *Rule, first calendar.Period) *Rule {
	stated := &s.Pension
	r := &Rule{stated: stated, exit: &s.Households.Exit, baseYear: c.BaseYear, before: before, first: first}
	r.added = make([]float64, c.Year(c.Span())-c.BaseYear+1)
	from := 1
	if before != nil {
		from = max(1, copy(r.added, before.added[:c.Year(first)-c.BaseYear]))
	}
	age := stated.Longevity.Age
	for i := from; i < len(r.added); i++ {
		year := c.BaseYear + calendar.Year(i)
		r.added[i] = r.added[i-1]
		share := stated.Longevity.Share.At(year)
		if share > 0 {
			r.added[i] += share * (expectancy(year, age) - expectancy(year-1, age))
		}
	}
	return r
}

func (r *Rule) path(kind Kind, sex demography.Sex) *scenario.Path {
	stated := &r.stated.RetirementAge
	switch kind {
	case Customary:
		return &r.exit.CustomaryAge
	case Earliest:
		stated = &r.stated.EarliestAge
	case Latest:
		stated = &r.stated.LatestAge
	}
	if sex == demography.Female {
		return &stated.Female
	}
	return &stated.Male
}

// Age returns the age in force in a year, for those born in another. A scenario's own ages are in
// order. Those part of the way to a reform may not be, and then give way to the normal age.
func (r *Rule) Age(kind Kind, sex demography.Sex, year, born calendar.Year) float64 {
	added := r.added[min(max(int(year-r.baseYear), 0), len(r.added)-1)]
	normal, _ := r.path(Normal, sex).For(year, born)
	normal += added
	if kind == Normal {
		return normal
	}
	stated, given := r.path(kind, sex).For(year, born)
	switch {
	case kind == Latest && given:
		return max(normal, stated+added)
	case kind == Latest:
		return max(normal, float64(r.exit.LastAge))
	case !given:
		return normal
	case kind == Earliest:
		return min(normal, stated+added)
	}
	return stated
}

// ByBirth reports whether an age differs between cohorts.
func (r *Rule) ByBirth(kind Kind, sex demography.Sex) bool {
	return r.path(Normal, sex).ByBirth() || r.path(kind, sex).ByBirth()
}

// InYear returns the normal age of those who reach it in a year.
func (r *Rule) InYear(sex demography.Sex, year calendar.Year) float64 {
	if !r.ByBirth(Normal, sex) {
		return r.Age(Normal, sex, year, year)
	}
	for age := calendar.Year(0); ; age++ {
		normal := r.Age(Normal, sex, year, year-age)
		if normal < float64(age+1) {
			return max(normal, float64(age))
		}
	}
}

// Schedule returns the mean age in force in each period of a calendar, up to an end. A reform that
// is announced within a period leaves that period alone.
func (r *Rule) Schedule(kind Kind, sex demography.Sex, c calendar.Calendar, end calendar.Period) Schedule {
	ages := make(Schedule, 0, end)
	if r.before != nil {
		ages = append(ages, r.before.Schedule(kind, sex, c, min(r.first, end))...)
	}
	cohorts := calendar.AgeGroup(1)
	if r.ByBirth(kind, sex) {
		cohorts = c.AgeGroups
	}
	room := make([]float64, int(end)*int(cohorts))
	for t := calendar.Period(len(ages)); t < end; t++ {
		row := room[int(t)*int(cohorts):][:cohorts]
		for g := range cohorts {
			born := c.BirthYear(g.Entry(t))
			row[g] = c.Mean(t, func(year calendar.Year) float64 { return r.Age(kind, sex, year, born) })
		}
		ages = append(ages, row)
	}
	return ages
}

// FollowsLongevity reports whether life expectancy ever moves the ages.
func (r *Rule) FollowsLongevity() bool {
	return slices.ContainsFunc(r.added, func(years float64) bool { return years != 0 })
}

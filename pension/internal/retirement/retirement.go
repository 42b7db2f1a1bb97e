// Package retirement is the rule that says when people retire: the age in force in each year, and
// the share of each period that a cohort therefore works.
package retirement

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
)

// Rule is the retirement age by year and sex. To the stated age it adds
//
//	added(t) = added(t−1) + share(t)·(e(t) − e(t−1))
//
// where e is life expectancy in year t.
type Rule struct {
	stated   scenario.BySex[scenario.Path]
	baseYear calendar.Year
	added    []float64 // by year from the base year
}

// Expectancy returns the years left to live at an age, at one year's mortality.
type Expectancy func(calendar.Year, calendar.Age) float64

// New returns the rule that a scenario states. A reform keeps what the rule before it, which is nil
// for a baseline, has added until period first.
func New(stated *scenario.Pension, c calendar.Calendar, expectancy Expectancy, before *Rule, first calendar.Period) *Rule {
	r := &Rule{stated: stated.RetirementAge, baseYear: c.BaseYear, added: make([]float64, c.Year(c.Span())-c.BaseYear+1)}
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

// Age returns the retirement age in force in a year.
func (r *Rule) Age(year calendar.Year, sex demography.Sex) float64 {
	stated := r.stated.Male
	if sex == demography.Female {
		stated = r.stated.Female
	}
	return stated.At(year) + r.added[min(max(int(year-r.baseYear), 0), len(r.added)-1)]
}

// FollowsLongevity reports whether life expectancy ever moves the age.
func (r *Rule) FollowsLongevity() bool {
	return slices.ContainsFunc(r.added, func(years float64) bool { return years != 0 })
}

// ShareWorked returns the share of so many years, from an age on, that comes before a retirement age.
func ShareWorked(from calendar.Age, years int, retirementAge float64) float64 {
	return min(1, max(0, (retirementAge-float64(from))/float64(years)))
}

// Working returns the share of each period that each age group works, given the retirement age in
// force in each period. A cohort retires in the first period that ends after the age then in force,
// and stays retired, whatever the age later is.
func Working(c calendar.Calendar, retirementAges []float64) [][]float64 {
	working := make([][]float64, len(retirementAges))
	for t, retirementAge := range retirementAges {
		working[t] = make([]float64, c.AgeGroups)
		for g := range c.AgeGroups {
			if t == 0 || g == 0 || working[t-1][g-1] == 1 {
				working[t][g] = ShareWorked(c.Age(g), c.PeriodLength, retirementAge)
			}
		}
	}
	return working
}

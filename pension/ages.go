package pension

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/retirement"
	"github.com/overlap/overlap/pension/internal/valuation"
)

// RetirementAge returns the normal age in force in a year. Where it goes by year of birth, it is
// that of those who reach it in the year.
func (s *System) RetirementAge(year calendar.Year, sex demography.Sex) float64 {
	return s.retirement.InYear(sex, year)
}

// Working returns the share of each period that is spent before the normal age, by period and age
// group, over the calendar's span. The period before the base year is like the base year.
func (s *System) Working(sex demography.Sex) [][]float64 {
	stated := s.scenario.Pension.NotRetired
	if stated.Given() {
		return slices.Repeat([][]float64{s.byAgeGroup(stated)}, int(s.calendar.Span()))
	}
	return valuation.RetiringAt(s.scenario, s.normalAges[sex]).Working(s.calendar)
}

// Ages gives an economy in which retirement is chosen the other ages of a sex, likewise.
func (s *System) Ages(sex demography.Sex, into *scheme.Ages) {
	c := s.calendar
	schedule := func(kind retirement.Kind) retirement.Schedule {
		return valuation.RetiringAt(s.scenario, s.retirement.Schedule(kind, sex, c, c.Span()))
	}
	into.BeforeEarliest = schedule(retirement.Earliest).Working(c)
	into.BeforeLatest = schedule(retirement.Latest).Working(c)
	into.Normal = schedule(retirement.Normal).At
	into.Customary = schedule(retirement.Customary).At
}

// meanRetirementAge returns the normal age of those who reach it in a period.
func (s *System) meanRetirementAge(t calendar.Period, sex demography.Sex) float64 {
	return s.normalAges[sex].Reached(s.calendar, t)
}

// checkCohortsRetireInTurn refuses an age by year of birth under which a cohort retires before an
// older one, where one age must divide a period's people: in the base year, whose opening state is
// that of a single life, and in a pension fund.
func (s *System) checkCohortsRetireInTurn() error {
	c := s.calendar
	end := calendar.Period(1)
	where := "the base year"
	if slices.ContainsFunc(s.scenario.Pension.Schemes, func(stated scenario.Scheme) bool { return stated.Kind == "pension_fund" }) {
		end = c.Span()
		where = "a pension fund"
	}
	for _, sex := range bothSexes {
		for t := range end {
			if g, ok := s.normalAges[sex].Overtaken(c, t); ok {
				return s.scenario.Fault("pension.retirement_age", "Let it fall by at most a year from one year of birth to the next, or give it by calendar year.",
					"in %d those born in %d are still at work while younger people have retired, which %s cannot have", c.Year(t), c.BirthYear(g.Entry(t)), where)
			}
		}
	}
	return nil
}

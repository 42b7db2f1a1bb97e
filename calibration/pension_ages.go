package calibration

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
)

// pensionAges returns the ages that bear on the claims and exits of a sex, or nil unless retirement is chosen.
func (e *spec) pensionAges(sex demography.Sex) *model.PensionAges {
	if e.scenario.Households.Retirement != "chosen" {
		return nil
	}
	c := e.model.Calendar
	var stated scheme.Ages
	e.pensions.Ages(sex, &stated)
	ages := &model.PensionAges{BeforeEarliest: model.NewGrid(c), BeforeLatest: model.NewGrid(c), Normal: model.NewGrid(c), Customary: model.NewGrid(c)}
	for t := calendar.Period(-1); t < c.Span(); t++ {
		like := max(0, t)
		for g := range c.AgeGroups {
			ages.BeforeEarliest.Set(t, g, stated.BeforeEarliest[like][g])
			ages.BeforeLatest.Set(t, g, stated.BeforeLatest[like][g])
			ages.Normal.Set(t, g, stated.Normal(like, g))
			ages.Customary.Set(t, g, stated.Customary(like, g))
		}
	}
	return ages
}

// ageBySex returns the key of a pension age that differs between the sexes, or nothing.
func (e *spec) ageBySex() string {
	p := &e.scenario.Pension
	switch {
	case !e.sameForAllCohorts(p.RetirementAge):
		return "pension.retirement_age"
	case !e.sameForAllCohorts(p.EarliestAge):
		return "pension.earliest_age"
	case !e.sameForAllCohorts(p.LatestAge):
		return "pension.latest_age"
	}
	return ""
}

// sameForAllCohorts reports whether men and women have the same value in every period and age group.
func (e *spec) sameForAllCohorts(p scenario.BySex[scenario.Path]) bool {
	c := e.model.Calendar
	if !p.Male.ByBirth() && !p.Female.ByBirth() {
		return slices.Equal(e.path(p.Male), e.path(p.Female))
	}
	for t := range c.Span() {
		for g := range c.AgeGroups {
			men, _ := p.Male.For(c.Year(t), c.BirthYear(g.Entry(t)))
			women, _ := p.Female.For(c.Year(t), c.BirthYear(g.Entry(t)))
			if men != women {
				return false
			}
		}
	}
	return true
}

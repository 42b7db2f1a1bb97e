package pension

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/rules"
	"github.com/overlap/overlap/pension/projection"
	"github.com/overlap/overlap/pension/valuation"
)

// Members is the actuarial projection of a scenario that has groups of members.
type Members struct {
	*projection.Ledger
	Warnings []string
	stages   []valuation.Stage
}

// HasMembers reports whether a scenario has groups of members.
func HasMembers(s *scenario.Scenario) bool { return len(s.Projection.Groups) > 0 }

// Members returns the projection of the system's members, or nil if it has no groups of them.
func (s *System) Members() *Members { return s.members }

// Project adds the schemes of a scenario that has groups of members but no economy, and values them
// at given wages and interest. The calendar's periods must be years.
func (s *System) Project() error {
	if err := checkKindsTakeGroups(s.scenario); err != nil {
		return err
	}
	if err := s.buildSchemes(); err != nil {
		return err
	}
	years := s.calendar.Horizon
	if slices.ContainsFunc(s.schemes, func(built *rules.Scheme) bool { return built.Benefit != nil }) {
		years = s.calendar.Span() // an account is priced on the whole of a life
	}
	return s.projectMembers(int(years))
}

// formula makes the scheme one whose benefits the members' projection gives.
func (b *builder) formula() error {
	if !HasMembers(b.scenario) {
		return b.fault("kind", "Describe them under projection.groups, as the preset ilo does.", "the defined-benefit scheme %q has no members", b.stated.Name)
	}
	b.built.ByService = true
	return nil
}

// projectMembers projects the members over so many years, under the system's schemes.
func (s *System) projectMembers(years int) error {
	terms := projection.Terms{Years: int(s.calendar.Horizon), Money: s.money(), Schemes: s.schemes}
	members := &Members{}
	if s.before != nil {
		terms.Before = s.before.members.Ledger
		terms.First = int(s.first)
		members.stages = slices.Clone(s.before.members.stages)
	}
	members.stages = append(members.stages, valuation.Stage{From: int(s.calendar.Year(s.first)), Scenario: s.scenario})
	in := valuation.Inputs{Stages: members.stages, Years: years, People: s.people}
	for _, sex := range bothSexes {
		in.RetirementAge[sex] = s.retirementAges(sex)[:years]
	}
	result, warnings, err := valuation.Members(in)
	if err != nil {
		return err
	}
	members.Warnings = warnings
	members.Ledger, err = result.Keep(terms)
	s.members = members
	return valuation.Explain(s.scenario, err)
}

// money returns the worth of an amount of one in the base year: GDP a head, where that is known.
func (s *System) money() float64 {
	gdp := s.scenario.Calibration.GDP
	if !gdp.Given {
		return 1
	}
	year := s.calendar.BaseYear
	return gdp.Value / (floats.Sum(s.people.People(year, demography.Male)) + floats.Sum(s.people.People(year, demography.Female)))
}

package pension

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension/internal/projection"
	"github.com/overlap/overlap/pension/internal/rules"
	"github.com/overlap/overlap/pension/internal/valuation"
)

// members is the actuarial projection of a scenario that has groups of members.
type members struct {
	*projection.Ledger
	warnings []string // about the members, which a reform does not repeat
	idleKeys []string
}

// HasMembers reports whether a scenario has groups of members.
func HasMembers(s *scenario.Scenario) bool { return len(s.Projection.Groups) > 0 }

// ReportProjection writes the projection of a system that has groups of members into a result.
func (s *System) ReportProjection(into *result.Projection) {
	into.Scenario = s.scenario
	s.members.Report(into)
	if s.before == nil {
		into.Warnings = slices.Clone(s.members.warnings)
	}
	into.Warnings = append(into.Warnings, s.members.idleKeys...)
}

// project adds the schemes of a scenario that has groups of members but no economy, and values them
// at given wages and interest. The calendar's periods must be years.
func (s *System) project() error {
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
	return s.projectMembers(years)
}

// projectMembers projects the members up to a horizon, under the system's schemes.
func (s *System) projectMembers(horizon calendar.Period) error {
	terms := projection.Terms{Horizon: s.calendar.Horizon, Money: s.money(), Schemes: s.schemes}
	m := &members{}
	if s.before != nil {
		terms.Before = s.before.members.Ledger
		terms.First = s.first
	}
	in := valuation.Inputs{Stages: s.stages, Horizon: horizon, People: s.people, Retirement: s.retirement, Schemes: s.schemes, InEconomy: s.households != nil}
	counted, warnings, err := valuation.Members(in)
	if err != nil {
		return err
	}
	m.warnings = warnings.Members
	m.idleKeys = warnings.IdleKeys
	m.Ledger, err = counted.Keep(terms)
	s.members = m
	return valuation.Explain(s.scenario, err)
}

// money returns the worth of an amount of one in the base year: GDP a head, where that is known.
func (s *System) money() float64 {
	if s.gdp == 0 {
		return 1
	}
	year := s.calendar.BaseYear
	return s.gdp / (floats.Sum(s.people.People(year, demography.Male)) + floats.Sum(s.people.People(year, demography.Female)))
}

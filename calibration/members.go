package calibration

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/pension"
)

// HasMembers reports whether a scenario has groups of members.
func HasMembers(s *scenario.Scenario) bool { return pension.HasMembers(s) }

// Project values the schemes of a scenario that has members, at given wages and interest. Of the
// economy that it returns, only the population, the schemes' rules and Members are filled in.
func Project(s *scenario.Scenario) (*Economy, error) {
	first := s.Projection.FirstAge
	periods := olg.Calendar{BaseYear: int(s.Time.BaseYear), Years: 1, Periods: s.Projection.Years, EntryAge: int(first), Ages: int(max(1, s.Demography.LastAge+1-first))}
	people, err := demography.Project(s, calendar.Year(periods.Year(periods.Span())))
	if err != nil {
		return nil, err
	}
	e := &Economy{Scenario: s, People: people, Model: &olg.Model{Calendar: periods}}
	return e, e.project(nil)
}

// Reprojected is Project for the scenario that replaces e's in a year.
func (e *Economy) Reprojected(s *scenario.Scenario, year int) (*Economy, error) {
	first := e.Model.Period(year)
	if first >= e.Model.Periods {
		return nil, s.Fault("announced", "Announce it earlier, or raise projection.years.", "the reform is announced after the projection has ended")
	}
	people, err := e.People.Revise(s, calendar.Year(year))
	if err != nil {
		return nil, err
	}
	r := &Economy{Scenario: s, People: people, Model: &olg.Model{Calendar: e.Model.Calendar}}
	return r, r.project(&predecessor{e, first})
}

func (e *Economy) project(before *predecessor) error {
	e.startPensions(before)
	if err := e.Pensions.Project(); err != nil {
		return err
	}
	e.takeSchemes()
	return e.audit(before, (*audit).projectionOnly)
}

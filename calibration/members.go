package calibration

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/pension"
	"github.com/overlap/overlap/pension/projection"
	"github.com/overlap/overlap/pension/valuation"
)

// Members is the actuarial projection of a scenario that has groups of members.
type Members struct {
	*projection.Ledger
	Warnings []string
	stages   []valuation.Stage
	// hours holds, by household type and adult age, the hours that the projection stands for.
	hours [][]float64
}

// HasMembers reports whether a scenario has groups of members.
func HasMembers(s *scenario.Scenario) bool { return len(s.Projection.Groups) > 0 }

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
	e.Model.Money = 1
	if e.Scenario.Calibration.GDP.Given {
		e.Model.Money = e.Scenario.Calibration.GDP.Value / e.heads(0)[0]
	}
	if err := valuation.CheckKinds(e.Scenario); err != nil {
		return err
	}
	e.followLongevity(before)
	if err := e.buildSchemes(before); err != nil {
		return err
	}
	years := e.Model.Periods
	if slices.ContainsFunc(e.Scenario.Pension.Schemes, func(s scenario.Scheme) bool { return s.Kind != valuation.DefinedBenefit }) {
		years = e.Model.Span() // an account is priced on the whole of a life
	}
	if err := e.buildMembers(before, years); err != nil {
		return err
	}
	return e.audit(before, (*audit).projectionOnly)
}

// buildMembers projects the members over so many years, under the model's schemes.
func (e *Economy) buildMembers(before *predecessor, years int) error {
	m := e.Model
	terms := projection.Terms{Years: m.Periods, Money: m.Money}
	e.Members = &Members{stages: []valuation.Stage{{From: m.BaseYear, Scenario: e.Scenario}}}
	if before != nil {
		terms.Before = before.Members.Ledger
		terms.First = before.first
		e.Members.hours = before.Members.hours
		e.Members.stages = append(slices.Clone(before.Members.stages), valuation.Stage{From: m.Year(before.first), Scenario: e.Scenario})
	}
	in := valuation.Inputs{Stages: e.Members.stages, Years: years, People: e.People}
	for sex := range in.RetirementAge {
		in.RetirementAge[sex] = e.byPeriod(func(t int) float64 { return e.RetirementAge(m.Year(t), demography.Sex(sex)) })[:years]
	}
	result, warnings, err := valuation.Members(in)
	if err != nil {
		return err
	}
	for _, scheme := range m.Schemes {
		terms.Schemes = append(terms.Schemes, scheme.Scheme)
	}
	e.Members.Warnings = warnings
	e.Members.Ledger, err = result.Keep(terms)
	return valuation.Explain(e.Scenario, err)
}

// definedBenefit returns a scheme whose benefits the members' projection gives.
func (e *Economy) definedBenefit(s *scenario.Scheme, rules pension.Rules) (pension.Scheme, error) {
	if !HasMembers(e.Scenario) {
		return nil, e.Scenario.Fault(schemeKey(s, "kind"), "Describe them under projection.groups, as the preset ilo does.",
			"the defined-benefit scheme %q has no members", s.Name)
	}
	return &pension.Unpriced{Rules: rules}, nil
}

func (e *Economy) accumulation(s *scenario.Scheme, rules pension.Rules) (pension.Scheme, error) {
	terms := &s.Accounts
	if terms.Inheritance == "reserve" && s.CarvedFrom == "" {
		return nil, e.Scenario.Fault(schemeKey(s, "accounts.inheritance"), "Give carved_from too.", "there is no scheme whose reserve would inherit")
	}
	rules.Funded = true
	return &pension.Accumulation{
		Rules: rules, EntryFee: e.path(terms.EntryFee, 1), ConversionFee: e.path(terms.ConversionFee, 1),
		AssetFee: e.byPeriod(func(t int) float64 { return -e.perPeriod(-terms.AssetFee.At(calendar.Year(e.Model.Year(t)))) }),
		Loading:  e.byPeriod(func(t int) float64 { return e.perPeriod(terms.Loading.At(calendar.Year(e.Model.Year(t)))) }),
		Mutual:   terms.Inheritance == "survivors",
	}, nil
}

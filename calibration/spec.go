package calibration

import (
	"fmt"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/pension"
)

// spec is a scenario with the model that is made from it.
type spec struct {
	scenario *scenario.Scenario
	people   *demography.Projection
	types    []scenario.Type // see statedTypes
	model    *model.Model
	pensions *pension.System
	sam      *matrix  // nil without calibration.sam
	targets  []target // a baseline's
	notes    []string // on keys that do less than the user may think

	// A reform replaces the spec before from period first on.
	before *spec
	first  calendar.Period

	fixed *fixedBehaviour // nil except in partial equilibrium
}

// newBaseline makes the model of a baseline.
func newBaseline(s *scenario.Scenario) (*spec, error) {
	c, err := calendarOf(s)
	if err != nil {
		return nil, err
	}
	people, err := demography.Project(s, c.Year(c.Span()))
	if err != nil {
		return nil, err
	}
	e := &spec{scenario: s, people: people, model: &model.Model{Calendar: c}}
	return e, e.build()
}

// reform makes the model that holds once a reform of e is announced.
func (e *spec) reform(r *scenario.Reform) (*spec, error) {
	first := e.model.Period(r.Announced)
	switch {
	case first <= e.first:
		return nil, r.Scenario.Fault("announced", fmt.Sprintf("Announce it after %d.", e.model.Year(e.first)),
			"the reform falls in the same period as the one that it follows")
	case first >= e.model.Horizon:
		return nil, r.Scenario.Fault("announced", "Announce it earlier, or raise time.horizon.", "the reform is announced after the last period has begun")
	}
	reformed, err := e.replacedBy(r.Scenario, first)
	if err == nil && r.Announced < e.model.Year(first) {
		reformed.notes = append(reformed.notes, fmt.Sprintf(
			"it is announced in %d, within a period, so nothing that it changes counts before %d. Announce it in a period's first year, or set time.period = 1.",
			r.Announced, e.model.Year(first)))
	}
	return reformed, err
}

// replacedBy makes the model that holds from period first, when a scenario replaces e's.
func (e *spec) replacedBy(s *scenario.Scenario, first calendar.Period) (*spec, error) {
	people, err := e.people.Revise(s, e.model.Year(first))
	if err != nil {
		return nil, err
	}
	r := &spec{scenario: s, people: people, model: &model.Model{Calendar: e.model.Calendar}, before: e, first: first, fixed: e.fixed}
	if err := r.build(); err != nil {
		return nil, err
	}
	r.fixBehaviour()
	return r, nil
}

func calendarOf(s *scenario.Scenario) (calendar.Calendar, error) {
	years := s.Time.Period
	entry := s.Households.EntryAge
	last := s.Demography.LastAge
	c := calendar.Calendar{
		BaseYear:     s.Time.BaseYear,
		PeriodLength: years,
		Horizon:      calendar.Period((s.Time.Horizon + years - 1) / years),
		EntryAge:     entry,
		AgeGroups:    calendar.AgeGroup((int(last-entry) + years) / years),
	}
	switch {
	case c.AgeGroups < 2:
		return c, s.Fault("households.entry_age", "Lower it, raise demography.last_age, or shorten time.period.",
			"an adult life from %d to %d is shorter than two periods", entry, last)
	case c.Horizon < 4:
		return c, s.Fault("time.horizon", "Raise it, or shorten time.period.", "the horizon is shorter than four periods")
	}
	return c, nil
}

// build fills in the model, whose calendar is set, and checks it.
func (e *spec) build() error {
	e.buildEconomy()
	if err := e.loadSAM(); err != nil {
		return err
	}
	e.buildGovernment()
	e.startPensions()
	for _, step := range []func() error{e.buildFirstYears, e.buildHouseholds, e.buildExit, e.buildRisk, e.checkRisk, e.buildSurvivors, e.buildSchemes, e.buildSAM, e.buildBundles, e.buildIncomeTax, e.buildClosure, e.checkExtraVAT, e.check, e.listTargets, e.listExitTargets, e.audit} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// buildEconomy fills in the parameters, growth, firms and the world.
func (e *spec) buildEconomy() {
	s := e.scenario
	m := e.model
	m.Tolerance = s.Solver.Tolerance
	m.Parameters = model.Parameters{
		Productivity: s.Firms.Productivity, CapitalShare: s.Firms.CapitalShare,
		DiscountFactor: s.Households.DiscountFactor, LeisureWeight: s.Households.LeisureWeight,
		PublicScale: 1, OpeningCapital: 1,
	}
	m.Population = e.heads(0)
	m.Money = 1
	if s.Calibration.GDP.Given {
		m.Money = s.Calibration.GDP.Value / m.Population[0]
	}
	m.Growth = e.byPeriod(func(t calendar.Period) float64 {
		return compound(m.Year(t-1), m.Year(t), func(year calendar.Year) float64 { return 1 + s.Growth.Productivity.At(year) })
	})
	m.World = model.World{
		Open:         s.World.Open,
		InterestRate: e.byPeriod(func(t calendar.Period) float64 { return m.Compound(m.Mean(t, s.World.InterestRate.At)) }),
	}
	if s.World.Open && s.World.NetForeignAssets.Given {
		m.World.NetForeignAssets = &s.World.NetForeignAssets.Value
		m.World.Sensitivity = float64(m.PeriodLength) * s.World.RateSensitivity
	}
	m.Firms = model.Firms{
		Depreciation:       -m.Compound(-s.Firms.Depreciation),
		AdjustmentCost:     s.Firms.AdjustmentCost,
		AdjustmentExponent: s.Firms.AdjustmentExponent,
		PublicLag:          e.publicTrend(e.publicLag),
	}
}

// copy returns a spec with a model of its own, whose slices it still shares with e's.
func (e *spec) copy() *spec {
	other := *e
	other.model = new(*e.model)
	return &other
}

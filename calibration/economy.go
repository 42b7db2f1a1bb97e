package calibration

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/pension"
)

// Economy is a scenario with the model made from it.
type Economy struct {
	Scenario *scenario.Scenario
	People   *demography.Projection
	Model    *olg.Model
	Pensions *pension.System
	Targets  []Target // a baseline's
	Notes    []string // on keys that do less than the user may think

	first  int     // the period from which it holds
	Matrix *Matrix // nil without calibration.sam

	held *held // see Held
}

// Build makes the model of a baseline.
func Build(s *scenario.Scenario) (*Economy, error) {
	periods, err := calendarOf(s)
	if err != nil {
		return nil, err
	}
	people, err := demography.Project(s, calendar.Year(periods.Year(periods.Span())))
	if err != nil {
		return nil, err
	}
	e := &Economy{Scenario: s, People: people, Model: &olg.Model{Calendar: periods}}
	if err := e.build(nil); err != nil {
		return nil, err
	}
	e.Targets, err = e.targets()
	if err != nil {
		return nil, err
	}
	if err := e.auditEquilibrium(nil); err != nil {
		return nil, err
	}
	return e, nil
}

// Reformed makes the model that holds from period first, when a scenario replaces e's.
func (e *Economy) Reformed(s *scenario.Scenario, first int) (*Economy, error) {
	if first >= e.Model.Periods {
		return nil, s.Fault("announced", "Announce it earlier, or raise time.horizon.", "the reform is announced after the last period has begun")
	}
	people, err := e.People.Revise(s, calendar.Year(e.Model.Year(first)))
	if err != nil {
		return nil, err
	}
	r := &Economy{Scenario: s, People: people, Model: &olg.Model{Calendar: e.Model.Calendar}, first: first, held: e.held}
	if err := r.build(&predecessor{e, first}); err != nil {
		return nil, err
	}
	if err := r.auditEquilibrium(&predecessor{e, first}); err != nil {
		return nil, err
	}
	r.hold()
	return r, nil
}

// predecessor is the economy that a reform replaces in period first.
type predecessor struct {
	*Economy
	first int
}

func calendarOf(s *scenario.Scenario) (olg.Calendar, error) {
	years := s.Time.Period
	entry := s.Households.EntryAge
	last := s.Demography.LastAge
	c := olg.Calendar{
		BaseYear: int(s.Time.BaseYear), Years: years, Periods: (s.Time.Horizon + years - 1) / years,
		EntryAge: int(entry), Ages: (int(last-entry) + years) / years,
	}
	switch {
	case c.Ages < 2:
		return c, s.Fault("households.entry_age", "Lower it, raise demography.last_age, or shorten time.period.",
			"an adult life from %d to %d is shorter than two periods", entry, last)
	case c.Periods < 4:
		return c, s.Fault("time.horizon", "Raise it, or shorten time.period.", "the horizon is shorter than four periods")
	}
	return c, nil
}

// build fills in the model, whose calendar is set. before is nil for a baseline.
func (e *Economy) build(before *predecessor) error {
	s := e.Scenario
	m := e.Model
	m.Parameters = olg.Parameters{
		Productivity: s.Firms.Productivity, CapitalShare: s.Firms.CapitalShare,
		DiscountFactor: s.Households.DiscountFactor, LeisureWeight: s.Households.LeisureWeight,
		PublicScale: 1, OpeningCapital: 1,
	}
	m.Growth = e.byPeriod(func(t int) float64 {
		return e.compound(m.Year(t-1), m.Year(t), func(year int) float64 { return 1 + s.Growth.Productivity.At(calendar.Year(year)) })
	})
	m.Open = s.World.Open
	m.WorldRate = e.byPeriod(func(t int) float64 { return e.perPeriod(s.World.InterestRate.At(calendar.Year(m.Year(t)))) })
	nfa := s.World.NetForeignAssets
	if m.Open && nfa.Given {
		m.NetForeignAssets = &nfa.Value
	}
	m.Firms = olg.Firms{
		Technology:     olg.OneGood{PublicLag: e.publicTrend(e.publicLag)},
		Depreciation:   -e.perPeriod(-s.Firms.Depreciation),
		AdjustmentCost: s.Firms.AdjustmentCost, AdjustmentExponent: s.Firms.AdjustmentExponent,
	}
	e.startPensions(before)
	if err := e.buildHouseholds(); err != nil {
		return err
	}
	m.Money = 1
	if s.Calibration.GDP.Given {
		m.Money = s.Calibration.GDP.Value / m.Population[0]
	}
	e.buildState()
	if err := e.buildSchemes(); err != nil {
		return err
	}
	if err := e.buildMatrix(before); err != nil {
		return err
	}
	if err := e.buildClosure(before); err != nil {
		return err
	}
	return e.check()
}

// byPeriod tabulates a function over the calendar's span.
func (e *Economy) byPeriod(value func(t int) float64) []float64 {
	values := make([]float64, e.Model.Span())
	for t := range values {
		values[t] = value(t)
	}
	return values
}

// path returns a scenario's path by period, times a scale.
func (e *Economy) path(p scenario.Path, scale float64) []float64 {
	return e.byPeriod(func(t int) float64 { return scale * p.At(calendar.Year(e.Model.Year(t))) })
}

// perPeriod compounds a yearly rate.
func (e *Economy) perPeriod(rate float64) float64 {
	if e.Model.Years == 1 {
		return rate
	}
	return math.Pow(1+rate, float64(e.Model.Years)) - 1
}

// compound multiplies the factors of the years after one year, up to and including another.
func (*Economy) compound(after, until int, factor func(year int) float64) float64 {
	product := 1.0
	for year := after + 1; year <= until; year++ {
		product *= factor(year)
	}
	return product
}

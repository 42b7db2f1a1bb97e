package valuation

import (
	"errors"
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/projection"
	"github.com/overlap/overlap/pension/internal/retirement"
	"github.com/overlap/overlap/pension/internal/rules"
)

// Stage is a scenario and the year from which its rules hold.
type Stage struct {
	From     calendar.Year
	Scenario *scenario.Scenario
}

// Inputs is what a projection is made from.
type Inputs struct {
	Stages     []Stage // the baseline, then each surprise and each dated change
	Horizon    calendar.Period
	InEconomy  bool // households will choose their work in the members' place
	People     *demography.Projection
	Retirement *retirement.Rule
	Schemes    []*rules.Scheme
}

// How far after the base year a table's years may lie, and how far before it.
const (
	mostYears     = 300
	mostPastYears = 100
)

// builder makes a model. Its Scenario is the last stage's, whose paths agree with the earlier ones'.
type builder struct {
	Inputs
	*scenario.Scenario
	model         *projection.Model
	idleKeys      []string // warnings
	statesService []bool   // by group: the scenario says something of its past service
}

// Warnings are those of a projection of members.
type Warnings struct {
	Members  []string // about their figures
	IdleKeys []string
}

// Members projects the members of a scenario's groups, and their defined benefits. It also
// returns warnings.
func Members(in Inputs) (*projection.Members, Warnings, error) {
	b := &builder{Inputs: in, Scenario: in.Stages[len(in.Stages)-1].Scenario}
	for _, step := range []func() error{b.checkCalendar, b.economy, b.figures, b.groups, b.schemes, b.budget, b.audit} {
		if err := step(); err != nil {
			return nil, Warnings{}, err
		}
	}
	members, err := projection.Project(b.model)
	if err != nil {
		return nil, Warnings{}, Explain(b.Scenario, err)
	}
	if members.AverageWage[0] == 0 {
		return nil, Warnings{}, b.Fault("projection.groups", "Give some group active members, a density and a salary.", "nobody has insured earnings in the base year")
	}
	return members, Warnings{b.review(), b.idleKeys}, nil
}

// Explain places an error of package projection in the scenario.
func Explain(s *scenario.Scenario, err error) error {
	if bad, ok := errors.AsType[*projection.BadAmount](err); ok {
		return s.Fault(bad.Key, "An amount must be a number from 0 up, and a condition or a chance from 0 to 1. Guard the formula with max, min or if.", "%v", bad)
	}
	if bad, ok := errors.AsType[*projection.Inconsistent](err); ok {
		return s.Fault(groupKey(bad.Group), "Lower one of the rates at that age.", "%v", bad)
	}
	return err
}

func groupKey(name string) string  { return "projection.groups." + name }
func schemeKey(name string) string { return "pension.schemes." + name }

func (b *builder) checkCalendar() error {
	switch {
	case b.Time.Period != 1:
		return b.Fault("time.period", "Set time.period = 1.", "groups of members are projected a year at a time, but a period is %d years", b.Time.Period)
	case b.Pension.NotRetired.Given():
		return b.Fault("pension.not_retired", "Give pension.retirement_age, and each group's labour_force.", "groups of members need a retirement age")
	case b.Projection.LastAge >= b.Demography.LastAge:
		return b.Fault("projection.last_age", "Lower it, or raise demography.last_age.",
			"members must retire after age %d, but nobody outlives age %d", b.Projection.LastAge, b.Demography.LastAge)
	}
	return nil
}

// year returns the calendar year of a period.
func (b *builder) year(t calendar.Period) calendar.Year { return b.Time.BaseYear + calendar.Year(t) }

// stage returns the index of the stage in force in year t.
func (b *builder) stage(t calendar.Period) (stage int) {
	for stage+1 < len(b.Stages) && b.Stages[stage+1].From <= b.year(t) {
		stage++
	}
	return stage
}

// inForce returns the scenario in force in year t.
func (b *builder) inForce(t calendar.Period) *scenario.Scenario { return b.Stages[b.stage(t)].Scenario }

// tabulate lists a function of the periods, ages or indices from 0 up to end.
func tabulate[I ~int, T any](end I, of func(I) T) []T {
	values := make([]T, end)
	for i := range end {
		values[i] = of(i)
	}
	return values
}

func (b *builder) path(p scenario.Path) []float64 {
	return tabulate(b.Horizon, func(t calendar.Period) float64 { return p.At(b.year(t)) })
}

// indexed returns a path in constant prices, given what each stage has it follow. Where that
// changes, the amount goes on from its level in the year before.
func (b *builder) indexed(p scenario.Path, follows func(*scenario.Scenario) string) []float64 {
	values := b.path(p)
	link := 1.0
	index := follows(b.inForce(0))
	for t := range b.Horizon {
		next := follows(b.inForce(t))
		if next != index {
			link *= b.atConstantPrices(1, index, t-1) / b.atConstantPrices(1, next, t-1)
			index = next
		}
		values[t] = link * b.atConstantPrices(values[t], index, t)
	}
	return values
}

// atConstantPrices returns the worth in year t of a base-year amount that has followed an index.
func (b *builder) atConstantPrices(amount float64, follows string, t calendar.Period) float64 {
	switch follows {
	case "wages":
		return amount * b.model.Wages.At(t)
	case "nothing":
		return amount / b.model.Prices.At(t)
	}
	return amount
}

func (b *builder) byAge(p scenario.Profile) []float64 {
	return tabulate(b.model.Ages, p.At)
}

// staged returns the grid of a profile that each stage may restate.
func (b *builder) staged(profile func(*scenario.Scenario) scenario.Profile) projection.Grid {
	rows := tabulate(len(b.Stages), func(i int) []float64 { return b.byAge(profile(b.Stages[i].Scenario)) })
	return tabulate(b.Horizon, func(t calendar.Period) []float64 { return rows[b.stage(t)] })
}

// stagedBySex is staged for a profile of each sex.
func (b *builder) stagedBySex(profile func(*scenario.Scenario) scenario.BySex[scenario.Profile]) [projection.Sexes]projection.Grid {
	return [...]projection.Grid{
		b.staged(func(s *scenario.Scenario) scenario.Profile { return profile(s).Male }),
		b.staged(func(s *scenario.Scenario) scenario.Profile { return profile(s).Female }),
	}
}

// RetiringAt returns the ages, as a scenario counts them, at which whole cohorts stop work and draw on
// their accounts. Counted at the year's end, people are half a year older than they are on average.
func RetiringAt(s *scenario.Scenario, retirementAges retirement.Schedule) retirement.Schedule {
	if !s.Projection.YearEndAges {
		return retirementAges
	}
	return retirementAges.Later(0.5)
}

// normalAges returns a sex's retirement age by year and age.
func (b *builder) normalAges(sex demography.Sex) retirement.Schedule {
	return b.Retirement.Schedule(retirement.Normal, sex, b.model.Calendar(), b.Horizon)
}

// marketReturn returns the real return that a projection assumes in a calendar year.
func marketReturn(s *scenario.Scenario, year calendar.Year) float64 {
	switch {
	case s.Projection.InterestRate.Given():
		return s.Projection.InterestRate.At(year)
	case !s.World.Open && s.Calibration.InterestRate.Given:
		return s.Calibration.InterestRate.Value
	}
	return s.World.InterestRate.At(year)
}

// reserveInterest returns the real interest on the public reserve in a calendar year.
func reserveInterest(s *scenario.Scenario, year calendar.Year) float64 {
	if s.Projection.ReserveInterest.Given() {
		return s.Projection.ReserveInterest.At(year)
	}
	return marketReturn(s, year)
}

func (b *builder) economy() error {
	p := &b.Projection
	base := b.Time.BaseYear
	ages := b.Demography.LastAge + 1
	index := func(growth func(year calendar.Year) float64) projection.Index {
		return projection.NewIndex(calendar.Period(ages), b.Horizon, func(t calendar.Period) float64 { return growth(b.year(t)) })
	}
	b.model = &projection.Model{
		BaseYear: base, Horizon: b.Horizon, Ages: ages, FirstAge: p.FirstAge, LastAge: p.LastAge,
		Wages: index(b.Growth.Productivity.At), Prices: index(p.Inflation.At),
		Return: index(func(year calendar.Year) float64 {
			return marketReturn(b.inForce(calendar.Period(year-base)), year)
		}),
		Migrate: p.Migrate, BaseYearGrants: p.BaseYearGrants, AverageWage: p.AverageWage.Value, Collection: b.path(p.Collection),
	}
	m := b.model
	m.Responds = b.InEconomy
	m.Chosen = m.Responds && b.Households.Retirement == "chosen"
	for sex := range demography.Sex(projection.Sexes) {
		m.People[sex] = tabulate(b.Horizon, func(t calendar.Period) []float64 { return b.People.People(b.year(t), sex) })
		m.Survival[sex] = tabulate(b.Horizon, func(t calendar.Period) []float64 { return b.People.Survival(b.year(t), sex) })
		m.PastPeople[sex] = b.People.People(base-1, sex)
		m.PastSurvival[sex] = b.People.Survival(base-1, sex)
		m.Working[sex] = RetiringAt(b.Scenario, b.normalAges(sex)).Working(m.Calendar())
	}
	m.BaseGDP = b.Calibration.GDP.Value
	m.ReserveInterest = tabulate(b.Horizon, func(t calendar.Period) float64 { return reserveInterest(b.inForce(t), b.year(t)) })
	m.StatesInterest = tabulate(b.Horizon, func(t calendar.Period) bool {
		stated := &b.inForce(t).Projection
		return stated.ReserveInterest.Given() || stated.InterestRate.Given()
	})
	m.Unemployment = tabulate(b.Horizon, func(t calendar.Period) float64 {
		if !b.inForce(t).Projection.Unemployment.Given() {
			return math.NaN()
		}
		return p.Unemployment.At(b.year(t))
	})
	if p.WageShare.Given() != b.inForce(0).Projection.WageShare.Given() {
		return b.Fault("projection.wage_share", "Give it in the baseline too, or in neither.", "a reform cannot add or remove projection.wage_share")
	}
	if p.WageShare.Given() {
		m.WageShare = b.path(p.WageShare)
	}
	return b.limits()
}

// limits sets the floor and the ceiling on insured earnings.
func (b *builder) limits() error {
	p := &b.Projection
	m := b.model
	follow := func(s *scenario.Scenario) string { return s.Projection.LimitsFollow }
	m.Floor = b.indexed(p.Floor, follow)
	m.Ceiling = slices.Repeat([]float64{math.Inf(1)}, int(b.Horizon))
	ceiling := b.indexed(p.Ceiling, follow)
	for t := range b.Horizon {
		if b.inForce(t).Projection.Ceiling.Given() && ceiling[t] > 0 {
			m.Ceiling[t] = ceiling[t]
		}
		if m.Floor[t] > m.Ceiling[t] {
			return b.Fault("projection.floor", "Lower the floor, or raise projection.ceiling.", "the floor is above the ceiling in %d", b.year(t))
		}
	}
	return nil
}

package pension

import (
	"cmp"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/lifetable"
	"github.com/overlap/overlap/pension/internal/projection"
	"github.com/overlap/overlap/pension/internal/retirement"
	"github.com/overlap/overlap/pension/internal/rules"
	"github.com/overlap/overlap/pension/internal/valuation"
)

// Setting is what a pension system is built from.
type Setting struct {
	Scenario *scenario.Scenario
	Calendar calendar.Calendar
	People   *demography.Projection
	// Before is the system that a reform replaces in period First. It is nil for a baseline.
	Before *System
	First  calendar.Period
	// GDP, if not zero, is the base year's in place of calibration.gdp.
	GDP float64
}

// Household is what a pension system needs to know of one type of household. Slices run by age group.
type Household struct {
	Sex        string  // "male", "female" or "both"
	Share      float64 // of the people of that sex
	Efficiency []float64
	// Hours are standard hours: a baseline's first benchmark for groups of members, and those that meet a threshold.
	Hours []float64
}

// System is a retirement rule and the schemes that pay pensions.
type System struct {
	scenario *scenario.Scenario
	calendar calendar.Calendar
	people   *demography.Projection
	before   *System
	first    calendar.Period
	gdp      float64 // of the base year; zero if unknown

	stages     []valuation.Stage
	retirement *retirement.Rule
	normalAges [2]retirement.Schedule // by sex
	households []Household
	schemes    []*rules.Scheme // as the scenario states them
	insuring   []*rules.Scheme // the same, confined to their members where there are groups of them
	members    *members
	hours      [][]float64          // the benchmark hours
	strata     []projection.Stratum // by type of household
}

// New returns a system that has its retirement rule. [System.Build] adds its schemes.
func New(in Setting) *System {
	s := &System{scenario: in.Scenario, calendar: in.Calendar, people: in.People, before: in.Before, first: in.First}
	s.gdp = cmp.Or(in.GDP, in.Scenario.Calibration.GDP.Value)
	s.stages = s.listStages()
	var earlier *retirement.Rule
	if s.before != nil {
		earlier = s.before.retirement
	}
	s.retirement = retirement.New(s.scenario, s.calendar, s.lifeExpectancy, earlier, s.first)
	for _, sex := range bothSexes {
		s.normalAges[sex] = s.retirement.Schedule(retirement.Normal, sex, s.calendar, s.calendar.Span())
	}
	return s
}

var bothSexes = []demography.Sex{demography.Male, demography.Female}

// lifeExpectancy returns the mean of the sexes' years left at an age, at one year's mortality.
func (s *System) lifeExpectancy(year calendar.Year, age calendar.Age) float64 {
	var sum float64
	for _, sex := range bothSexes {
		sum += lifetable.New(s.people.Survival(year, sex)).Expectancy(age)
	}
	return sum / 2
}

// Build adds the schemes of an economy that has these types of household.
func (s *System) Build(households []Household) error {
	s.households = households
	if err := s.buildSchemes(); err != nil {
		return err
	}
	if !HasMembers(s.scenario) {
		return nil
	}
	return s.insure()
}

// Schemes gives an economy the system's schemes.
func (s *System) Schemes(into *scheme.System) {
	into.Schemes = asSchemes(s.insuring)
	if s.members != nil && s.scenario.Projection.WholeBudget {
		into.Items = s.members.Items(-1, s.calendar.EntryAge)
	}
}

func asSchemes(built []*rules.Scheme) (all []scheme.Scheme) {
	for _, one := range built {
		all = append(all, one)
	}
	return all
}

// byPeriod tabulates a function of each period's first year, over the calendar's span.
func (s *System) byPeriod(value func(calendar.Year) float64) []float64 {
	values := make([]float64, s.calendar.Span())
	for t := range s.calendar.Span() {
		values[t] = value(s.calendar.Year(t))
	}
	return values
}

// means tabulates a function's mean over each period's years.
func (s *System) means(value func(calendar.Year) float64) []float64 {
	values := make([]float64, s.calendar.Span())
	for t := range s.calendar.Span() {
		values[t] = s.calendar.Mean(t, value)
	}
	return values
}

// path returns a path's mean over each period.
func (s *System) path(p scenario.Path) []float64 { return s.means(p.At) }

// atRetirement returns, by period, a path that is dated by the year of retirement. The rules
// interpolate it between the periods' first years.
func (s *System) atRetirement(p scenario.Path) []float64 { return s.byPeriod(p.At) }

// byAgeGroup returns a profile's mean over each age group's years.
func (s *System) byAgeGroup(p scenario.Profile) []float64 {
	means := make([]float64, s.calendar.AgeGroups)
	for g := range s.calendar.AgeGroups {
		from := s.calendar.Age(g)
		to := min(s.calendar.Age(g+1), s.scenario.Demography.LastAge+1)
		for age := from; age < to; age++ {
			means[g] += p.At(age)
		}
		means[g] /= float64(to - from)
	}
	return means
}

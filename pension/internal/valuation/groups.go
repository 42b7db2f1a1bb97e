package valuation

import (
	"cmp"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/projection"
	"github.com/overlap/overlap/pension/internal/retirement"
)

// group makes one group of the model.
type group struct {
	*builder
	stated  *scenario.MemberGroup // in the last stage
	key     string
	sources []source // by stage
	projection.Group
}

func (b *builder) groups() error {
	for k := range b.Projection.Groups {
		g := group{builder: b, stated: &b.Projection.Groups[k]}
		g.key = groupKey(g.stated.Name)
		for _, stage := range b.Stages {
			s, err := b.readSource(stage.Scenario, k)
			if err != nil {
				return err
			}
			g.sources = append(g.sources, s)
		}
		for _, step := range []func() error{g.identify, g.activity, g.earnings, g.pastEarnings, g.opening} {
			if err := step(); err != nil {
				return err
			}
		}
		g.behaviour()
		b.statesService = append(b.statesService, g.given("service") || g.stated.Credits.Given())
		b.model.Groups = append(b.model.Groups, g.Group)
	}
	return nil
}

// given reports whether the baseline gives a key, in TOML or in a table.
func (g *group) given(key string) bool { return g.sources[0].column(key).given }

// grid returns a key by year and age.
func (g *group) grid(key string) projection.Grid {
	columns := tabulate(len(g.sources), func(stage int) *column { return g.sources[stage].column(key) })
	return tabulate(g.Horizon, func(t calendar.Period) []float64 { return columns[g.stage(t)].at(t) })
}

// optional is grid for a key that has no default.
func (g *group) optional(key string) projection.Grid {
	if !g.given(key) {
		return nil
	}
	return g.grid(key)
}

// constant returns the grid of one number.
func (g *group) constant(value float64) projection.Grid {
	return slices.Repeat(projection.Grid{slices.Repeat([]float64{value}, int(g.model.Ages))}, int(g.Horizon))
}

func (g *group) identify() error {
	s := g.stated
	g.Name = s.Name
	g.Share = s.Share
	g.Universal = s.Universal
	g.LateWork = g.path(s.LateWork)
	if s.Sex == "female" {
		g.Sex = int(demography.Female)
	}
	g.RetirementAge = g.retirementAges()
	g.Working = g.RetirementAge.Working(g.model.Calendar())
	if g.Projection.YearEndAges {
		g.Working = projection.YearEndWorkingShares(g.RetirementAge, g.model.Ages)
	}
	reached := tabulate(g.Horizon, func(t calendar.Period) float64 { return g.RetirementAge.Reached(g.model.Calendar(), t) })
	latest := slices.Max(reached)
	if latest > float64(g.model.LastAge+1) {
		return g.Fault("projection.last_age", "Raise projection.last_age.",
			"group %s retires at %.4g, but every member must claim by %d", g.Name, latest, g.model.LastAge+1)
	}
	earliest := slices.Min(reached)
	if earliest <= float64(g.model.FirstAge) {
		return g.Fault("projection.first_age", "Lower projection.first_age, or raise the retirement age.",
			"group %s retires at %.4g, before it can have worked", g.Name, earliest)
	}
	return nil
}

// retirementAges returns the group's own retirement age, and that of its sex for the cohorts that have none.
func (g *group) retirementAges() retirement.Schedule {
	common := g.normalAges(demography.Sex(g.Sex))
	own := g.stated.RetirementAge
	return tabulate(g.Horizon, func(t calendar.Period) []float64 {
		if !g.sources[g.stage(t)].stated.RetirementAge.Given() {
			return common[t]
		}
		return tabulate(calendar.AgeGroup(g.model.Ages), func(age calendar.AgeGroup) float64 {
			stated, _ := own.For(g.year(t), g.year(t)-calendar.Year(age))
			return cmp.Or(stated, common.At(t, age))
		})
	})
}

func (g *group) activity() error {
	g.LabourForce = g.grid("labour_force")
	g.Unemployment = g.grid("unemployment")
	g.Disabled = g.grid("disabled")
	g.Employees = g.grid("coverage")
	g.SelfEmployed = g.grid("self_employed")
	g.FullyInsured = g.grid("fully_insured")
	if g.given("active") {
		if err := g.countActives(); err != nil {
			return err
		}
	}
	factor := g.path(g.stated.Factor)
	g.Counted = g.counted(factor[0])
	for t := range g.Horizon {
		if factor[t] != 1 {
			g.Employees[t] = scaled(g.Employees[t], factor[t])
			g.SelfEmployed[t] = scaled(g.SelfEmployed[t], factor[t])
		}
		for age := g.model.FirstAge; age <= g.model.LastAge && !g.given("active"); age++ {
			covered := g.Employees[t][age] + g.SelfEmployed[t][age]
			if covered > 1+1e-9 {
				return g.Fault(g.key+".coverage", "Lower coverage, self_employed or coverage_factor.",
					"in %d, %.4g%% of the employed aged %d in group %s would be members", g.year(t), 100*covered, age, g.Name)
			}
		}
	}
	return nil
}

// counted returns the share of the employed whose pay GDP follows: the base year's coverage. Counts of
// active members are all that is known of their group's work, so they hold in every year.
func (g *group) counted(factor float64) projection.Grid {
	return tabulate(g.Horizon, func(t calendar.Period) []float64 {
		if !g.given("active") {
			t = 0
		}
		return tabulate(g.model.Ages, func(age calendar.Age) float64 { return factor * (g.Employees[t][age] + g.SelfEmployed[t][age]) })
	})
}

func scaled(values []float64, factor float64) []float64 {
	return tabulate(len(values), func(i int) float64 { return factor * values[i] })
}

// countActives turns counts of active members into shares of the population, which then hold.
func (g *group) countActives() error {
	for _, s := range g.sources {
		for _, other := range []string{"labour_force", "unemployment", "coverage", "self_employed"} {
			c := s.column(other)
			if c.given {
				return c.fault("Give either active, or the rates from which it follows.", "%s has no effect, because group %s has counts of active members", other, g.Name)
			}
		}
		c := s.column("active")
		if !c.given {
			return c.fault("Give the column active.", "the baseline has counts of active members in group %s, and the reform has none", g.Name)
		}
		baseline, err := demography.Project(g.Stages[0].Scenario, (g.year(slices.Max(c.years))))
		if err != nil {
			return err
		}
		for i, t := range c.years {
			people := baseline.People(g.year(t), demography.Sex(g.Sex))
			for age, count := range c.values[i] {
				if count > 0 && people[age] == 0 {
					return c.fault("Check demography.population.", "there are active members aged %d, but nobody of that age in the population", age)
				} else if count > 0 {
					c.values[i][age] = count / (g.Share * people[age])
				}
			}
		}
	}
	if g.stated.LateWork.Given() {
		return g.Fault(g.key+".late_work", "Leave it out, or give coverage in place of active.", "late_work has no effect, because counts of active members hold at every age")
	}
	g.Employees = g.grid("active")
	g.LateWork = slices.Repeat([]float64{1}, int(g.Horizon))
	return nil
}

func (g *group) earnings() error {
	g.Salary = g.optional("salary")
	g.Dispersion = g.optional("dispersion")
	g.Allowances = g.grid("allowances")
	g.Density = g.grid("density")
	bands := []string{"salary_low", "salary_middle", "salary_high"}
	for _, key := range bands {
		grid := g.optional(key)
		if grid != nil {
			g.Bands = append(g.Bands, grid)
		}
	}
	if (g.Salary == nil) == (g.Bands == nil) || g.Bands != nil && (len(g.Bands) < len(bands) || g.Dispersion != nil) {
		return g.Fault(g.key, "Give either salary, perhaps with dispersion, or all of salary_low, salary_middle and salary_high.",
			"the earnings of group %s are missing, incomplete or given twice", g.Name)
	}
	for _, s := range g.sources {
		for _, key := range append(bands, "salary", "dispersion") {
			if s.column(key).given != g.given(key) {
				return g.Fault(g.key+".salaries", "Give the same columns as the baseline.", "a reform cannot add or remove %s", key)
			}
		}
	}
	for band := 1; band < len(g.Bands); band++ {
		for age := g.model.FirstAge; age <= g.model.LastAge; age++ {
			if g.Bands[band][0][age] < g.Bands[band-1][0][age] {
				return g.sources[0].column(bands[band]).fault("Check the order of the columns.", "at age %d %s is below %s", age, bands[band], bands[band-1])
			}
		}
	}
	return nil
}

// pastEarnings gives the group its salaries before the base year, if the baseline's table has any.
func (g *group) pastEarnings() error {
	s := g.sources[0]
	if !slices.ContainsFunc(s.columns, func(c *column) bool { return c.years[0] < 0 }) {
		return nil
	}
	if !slices.ContainsFunc(g.Pension.Schemes, func(s scenario.Scheme) bool { return s.Kind == DefinedBenefit }) {
		return g.Fault(g.key+".salaries", "Leave out those years. An accumulation scheme takes accounts.opening_balance.",
			"salaries before the base year count only in a defined-benefit scheme")
	}
	past := func(key string) projection.Grid {
		if !g.given(key) {
			return nil
		}
		return tabulate(calendar.Period(g.model.Ages), func(back calendar.Period) []float64 { return s.column(key).at(-back - 1) })
	}
	g.Past = &projection.Group{Salary: past("salary"), Dispersion: past("dispersion")}
	if g.Bands != nil {
		g.Past.Bands = []projection.Grid{past("salary_low"), past("salary_middle"), past("salary_high")}
	}
	return nil
}

func (g *group) behaviour() {
	g.Correlation = g.stated.Correlation
	g.Leaving = g.grid("leaving")
	g.Reentry = g.grid("reentry")
	g.Invalidity = g.grid("invalidity")
	g.NewEntrants = g.grid("new_entrants")
	if g.Universal {
		g.NewEntrants = g.constant(0)
	}
	g.Mortality = g.grid("mortality")
	g.InvalidMortality = g.grid("invalid_mortality")
	g.Overall = g.stated.Overall
	g.Family = projection.Family{
		Married: g.grid("married"), SpouseAge: g.optional("spouse_age"), Children: g.grid("children"),
		UnmarriedChildren: g.optional("unmarried_children"), ChildAge: g.grid("child_age"), Continuation: g.grid("orphan_continuation"),
	}
	if g.Family.SpouseAge == nil {
		g.Family.SpouseAge = slices.Repeat(projection.Grid{tabulate(g.model.Ages, func(age calendar.Age) float64 { return float64(age) })}, int(g.Horizon))
	}
}

// opening finds the base year's inactive members, and everyone's past service.
func (g *group) opening() error {
	s := g.sources[0]
	inactive := s.column("inactive")
	service := s.column("service")
	inactiveService := s.column("inactive_service")
	g.Inactive = inactive.at(0)
	if g.Universal && inactive.given {
		return inactive.fault("Leave it out.", "inactive has no effect, because in a universal group everyone who is not active or a pensioner is inactive")
	}
	if g.stated.Credits.Given() {
		for _, c := range []*column{service, inactiveService, s.column("service_deviation")} {
			if c.given {
				return c.fault("Leave it out, or set credits = false.", "%s has no effect, because group %s has a table of credits", c.name, g.Name)
			}
		}
		return g.readCredits()
	}
	if !inactiveService.given {
		inactiveService = service
	}
	var err error
	g.ActiveService, err = g.serviceShares(service)
	if err == nil {
		g.InactiveService, err = g.serviceShares(inactiveService)
	}
	return err
}

func (g *group) serviceShares(mean *column) (projection.Grid, error) {
	shares := make(projection.Grid, g.model.LastAge+1)
	deviation := g.sources[0].column("service_deviation").at(0)
	for age := g.model.FirstAge; age <= g.model.LastAge; age++ {
		years := mean.at(0)[age]
		most := age - g.model.FirstAge
		if years > float64(most)+mean.slack {
			return nil, mean.faultAt(age, "Lower it, or lower projection.first_age.",
				"members aged %d cannot have %.4g years of service, since nobody starts before %d", age, years, g.model.FirstAge)
		}
		shares[age] = projection.ServiceShares(min(years, float64(most)), deviation[age], int(most))
	}
	return shares, nil
}

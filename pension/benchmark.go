package pension

import (
	"slices"

	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/pension/internal/projection"
	"github.com/overlap/overlap/pension/internal/valuation"
)

// insure projects the groups of members of an economy, and confines each scheme to them.
func (s *System) insure() error {
	if err := s.checkInsurable(); err != nil {
		return err
	}
	if err := s.projectMembers(s.calendar.Span()); err != nil {
		return err
	}
	earnings := s.members.Totals[0].Earnings
	if earnings > s.scenario.Calibration.GDP.Value {
		return s.scenario.Fault("calibration.gdp", "Give GDP in the money of the salaries.", "insured earnings, %.4g, are more than GDP", earnings)
	}
	if s.before != nil {
		return s.benchmark(s.before.hours)
	}
	var hours [][]float64
	for _, household := range s.households {
		hours = append(hours, household.Hours)
	}
	return s.benchmark(hours)
}

func (s *System) checkInsurable() error {
	stated := s.scenario
	const onlyProject = " Without it, overlap project still works."
	switch {
	case !stated.Calibration.GDP.Given:
		return stated.Fault("calibration.gdp", "Give GDP in the money of the salaries."+onlyProject, "an equilibrium with groups of members needs calibration.gdp")
	case s.households[0].Sex == "both":
		return stated.Fault("households.types", `Add types with sex = "male" and sex = "female".`+onlyProject, "members have a sex, but the household types do not")
	case stated.Households.EntryAge > stated.Projection.FirstAge:
		return stated.Fault("households.entry_age", "Lower it to projection.first_age.", "members can contribute at %d, before households start to work", stated.Projection.FirstAge)
	}
	if err := s.checkGroupsCanChoose(); err != nil {
		return err
	}
	return checkKindsTakeGroups(stated)
}

// checkGroupsCanChoose refuses, where households choose when to retire, members whose retirement age is not the households'.
func (s *System) checkGroupsCanChoose() error {
	stated := s.scenario
	if !s.chosen() {
		return nil
	}
	const remedy = `Leave it out, or set households.retirement = "legal_age".`
	if stated.Projection.YearEndAges {
		return stated.Fault("projection.year_end_ages", remedy, "where retirement is chosen, members must count their ages as households do")
	}
	for _, g := range stated.Projection.Groups {
		if g.RetirementAge.Given() {
			return stated.Fault("projection.groups."+g.Name+".retirement_age", remedy, "where retirement is chosen, the group %s must have the retirement age of its sex", g.Name)
		}
	}
	return nil
}

// BenchmarkHours returns, by type of household and age group, the hours that the members' projection
// stands for. Households that work them at the base year's wage pay and get what it says.
// It returns nil without groups of members.
func (s *System) BenchmarkHours() [][]float64 { return s.hours }

// WithBenchmarkHours returns a system with groups of members that is like this one, but for its benchmark hours.
func (s *System) WithBenchmarkHours(hours [][]float64) (*System, error) {
	other := *s
	return &other, other.benchmark(hours)
}

// benchmark gives each scheme its coverage at these hours.
func (s *System) benchmark(hours [][]float64) error {
	c := s.calendar
	work := projection.Benchmark{EntryAge: c.EntryAge}
	for sex := range work.Units {
		work.Units[sex] = make([]float64, c.Age(c.AgeGroups))
	}
	for k, household := range s.households {
		sex := demography.Male
		if household.Sex == "female" {
			sex = demography.Female
		}
		work.Sexes = append(work.Sexes, int(sex))
		for g := range c.AgeGroups {
			work.Units[sex][c.Age(g)] += household.Share * household.Efficiency[g] * hours[k][g]
		}
	}
	if err := s.checkEarners(work); err != nil {
		return err
	}
	work.Strata = s.stratify(work, hours)
	work, err := s.members.Stratify(work)
	if err != nil {
		return valuation.Explain(s.scenario, err)
	}
	s.strata = work.Strata
	s.hours = hours
	s.insuring = nil
	for i := range s.schemes {
		projected := &s.members.Model.Schemes[i]
		parent := projected.CarvedFrom[c.Horizon-1]
		insuring := projection.Insuring(s.members.Ledger, i, work)
		insuring.BufferFund += projected.Reserve / s.scenario.Calibration.GDP.Value
		insuring.Carved = parent >= 0
		if !insuring.Funded {
			insuring.Reserve = s.members.Reserve(i)
			insuring.Items = s.members.Items(i, c.EntryAge)
		}
		if projected.Refunds[c.Horizon-1] {
			insuring.RefundsTo = parent
		}
		s.insuring = append(s.insuring, insuring)
	}
	return nil
}

// stratify places each type within its sex, by its earnings at some hours. A reform leaves them where they were.
func (s *System) stratify(work projection.Benchmark, hours [][]float64) (strata []projection.Stratum) {
	if s.before != nil {
		return s.before.strata
	}
	c := s.calendar
	for k, household := range s.households {
		level := slices.Repeat([]float64{1}, int(c.Age(c.AgeGroups)))
		for g := range c.AgeGroups {
			mean := work.Units[work.Sexes[k]][c.Age(g)]
			if mean > 0 {
				level[c.Age(g)] = household.Efficiency[g] * hours[k][g] / mean
			}
		}
		strata = append(strata, projection.Stratum{Share: household.Share, Level: level})
	}
	return strata
}

// checkEarners refuses members who earn at an age at which households cannot.
func (s *System) checkEarners(work projection.Benchmark) error {
	model := s.members.Model
	for k, group := range model.Groups {
		for t, earnings := range s.members.Workforces[k].Earnings {
			for age := work.EntryAge; age < model.Ages; age++ {
				if earnings[age] > 0 && work.Units[group.Sex][age] == 0 && model.Working[group.Sex][t][age] > 0 {
					return s.scenario.Fault("households.efficiency", "Give a positive efficiency at that age.",
						"members of group %s have earnings at age %d, but households cannot earn anything then", group.Name, age)
				}
			}
		}
	}
	return nil
}

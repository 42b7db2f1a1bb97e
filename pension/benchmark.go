package pension

import (
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/pension/internal/projection"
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
	return checkKindsTakeGroups(stated)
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

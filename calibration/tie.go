package calibration

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/olg/household"
	"github.com/overlap/overlap/pension/projection"
)

// insure puts the schemes of a scenario that has members into its model. Until Retied says
// otherwise, the projection stands for households that all work the target's hours.
func (e *Economy) insure(before *predecessor) error {
	if !HasMembers(e.Scenario) {
		return nil
	}
	if err := e.checkInsurable(); err != nil {
		return err
	}
	if err := e.buildMembers(before, e.Model.Span()); err != nil {
		return err
	}
	s := e.Scenario
	m := e.Model
	earnings := e.Members.Totals[0].Earnings
	if earnings > s.Calibration.GDP.Value {
		return s.Fault("calibration.gdp", "Give GDP in the money of the salaries.", "insured earnings, %.4g, are more than GDP", earnings)
	}
	for i := range m.Schemes {
		stated := &e.Members.Model.Schemes[i]
		scheme := &m.Schemes[i]
		parent := stated.CarvedFrom[m.Periods-1]
		scheme.Buffer += stated.Reserve / s.Calibration.GDP.Value
		scheme.Carved = parent >= 0
		scheme.Refunds = stated.Refunds[m.Periods-1]
		scheme.Parent = parent
	}
	m.Anchored = true
	if before == nil {
		hours := min(1, m.Households.Preferences.MaxHours)
		if m.Households.Preferences.Form == household.FixedHours {
			hours = m.Households.Preferences.MaxHours
		} else if s.Calibration.Hours.Given {
			hours = s.Calibration.Hours.Value
		}
		for _, kind := range m.Households.Types {
			e.Members.hours = append(e.Members.hours, floats.ScaleTo(make([]float64, m.Ages), hours, kind.Time))
		}
	}
	return e.tie()
}

func (e *Economy) checkInsurable() error {
	s := e.Scenario
	const onlyProject = " Without it, overlap project still works."
	switch {
	case !s.Calibration.GDP.Given:
		return s.Fault("calibration.gdp", "Give GDP in the money of the salaries."+onlyProject, "an equilibrium with groups of members needs calibration.gdp")
	case e.Model.Households.Types[0].Sex == "both":
		return s.Fault("households.types", `Add types with sex = "male" and sex = "female".`+onlyProject, "members have a sex, but the household types do not")
	case s.Households.EntryAge > s.Projection.FirstAge:
		return s.Fault("households.entry_age", "Lower it to projection.first_age.", "members can contribute at %d, before households start to work", s.Projection.FirstAge)
	}
	return nil
}

// tie gives each scheme its coverage at the members' hours.
func (e *Economy) tie() error {
	m := e.Model
	tie := projection.Tie{EntryAge: m.EntryAge}
	for sex := range tie.Units {
		tie.Units[sex] = make([]float64, m.YearsOld(m.Ages))
	}
	for k, kind := range m.Households.Types {
		sex := int(sexes(kind.Sex)[0])
		tie.Sexes = append(tie.Sexes, sex)
		for age, hours := range e.Members.hours[k] {
			tie.Units[sex][m.YearsOld(age)] += kind.Share * kind.Efficiency[age] * hours
		}
	}
	for k, g := range e.Members.Model.Groups {
		for t, earnings := range e.Members.Workforces[k].Earnings {
			for age := m.EntryAge; age < len(earnings); age++ {
				if earnings[age] > 0 && tie.Units[g.Sex][age] == 0 && e.Members.Model.Working[g.Sex][t][age] > 0 {
					return e.Scenario.Fault("households.efficiency", "Give a positive efficiency at that age.",
						"members of group %s have earnings at age %d, but households cannot earn anything then", g.Name, age)
				}
			}
		}
	}
	for i := range m.Schemes {
		m.Schemes[i].Coverage = e.Members.Coverage(i, tie)
	}
	return nil
}

// ChoosesInsuredHours reports whether the economy has members, and households that choose their hours.
func (e *Economy) ChoosesInsuredHours() bool {
	return e.Members != nil && e.Model.Households.Preferences.Form != household.FixedHours
}

// Retied returns the economy in which the projection stands for the hours that a baseline's
// households work in the base year, and by what share those differ from e's on average.
func (e *Economy) Retied(p *olg.Path) (*Economy, float64, error) {
	const leastHours = 0.1 // as a share of mean hours
	m := *e.Model
	members := *e.Members
	m.Schemes = slices.Clone(m.Schemes)
	members.hours = baseHours(p)
	var gap, sum float64
	for k, kind := range m.Households.Types {
		for age, hours := range members.hours[k] {
			members.hours[k][age] = max(hours, leastHours*p.Books[0].Hours)
			units := kind.Share * kind.Group.People.At(0, age) * kind.Group.Working.At(0, age) * kind.Efficiency[age]
			gap += units * math.Abs(members.hours[k][age]-e.Members.hours[k][age])
			sum += units * hours
		}
	}
	retied := *e
	retied.Model = &m
	retied.Members = &members
	return &retied, gap / sum, retied.tie()
}

package projection

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/pension/internal/retirement"
)

// Calendar returns the model's calendar, whose age groups are the ages from 0.
func (m *Model) Calendar() calendar.Calendar {
	return calendar.Calendar{BaseYear: m.BaseYear, PeriodLength: 1, Horizon: m.Horizon, AgeGroups: calendar.AgeGroup(m.Ages)}
}

// YearEndWorkingShares returns the share of each year that is spent before a retirement age, by year and
// by an age that is counted at the year's end (Lundberg, appendix 5.2).
// Birthdays are spread evenly, so over the year those of age a are spread as a triangle from
// a − 1 to a + 1. Nobody returns to work as the retirement age rises.
func YearEndWorkingShares(retirementAge retirement.Schedule, ages calendar.Age) Grid {
	working := newGrid(calendar.Period(len(retirementAge)), ages)
	for t, row := range working {
		for age := range row {
			left := min(max(retirementAge.At(calendar.Period(t), calendar.AgeGroup(age))-float64(age), -1), 1)
			row[age] = 0.5 + left - left*math.Abs(left)/2
			if t > 0 && age > 0 {
				row[age] = min(row[age], working[t-1][age-1])
			}
		}
	}
	return working
}

// atWork is a cohort's activity relative to what it would be with no retirement age.
func (g *Group) atWork(t calendar.Period, age calendar.Age) float64 {
	working := g.Working[t][age]
	return working + (1-working)*g.LateWork[t]
}

// NetRate returns the contribution that a scheme keeps from a unit of a cohort's insured earnings.
func (m *Model) NetRate(scheme, group int, t calendar.Period, age calendar.Age) float64 {
	net := m.grossRate(scheme, group, t, age) - m.carvedRate(scheme, group, t, age)
	if math.Abs(net) > 1e-12 {
		return net
	}
	return 0 // not a rounding error, where other schemes take it all
}

// keptShare returns the share of a cohort's contributions to a scheme that is not carved out.
func (m *Model) keptShare(scheme, group int, t calendar.Period, age calendar.Age) float64 {
	gross := m.grossRate(scheme, group, t, age)
	if gross > 0 {
		return m.NetRate(scheme, group, t, age) / gross
	}
	return 1
}

func (m *Model) grossRate(scheme, group int, t calendar.Period, age calendar.Age) float64 {
	s := &m.Schemes[scheme]
	if !s.covers(group) {
		return 0
	}
	return s.Rate[t] * m.takesPart(scheme, group, t, age)
}

// takesPart returns the share of a cohort's insured earnings on which it pays into a scheme. Only
// a defined-benefit scheme takes contributions after the retirement age of the group's sex.
func (m *Model) takesPart(scheme, group int, t calendar.Period, age calendar.Age) float64 {
	s := &m.Schemes[scheme]
	g := &m.Groups[group]
	if s.Rules != nil {
		return 1
	}
	return s.Participation[g.Sex][t][age] * m.early(g, t, age)
}

// early returns the share of a cohort's work that is done before the retirement age of its sex.
func (m *Model) early(g *Group, t calendar.Period, age calendar.Age) float64 {
	return min(1, ratio(m.Working[g.Sex][t][age], g.atWork(t, age)))
}

// carvedRate returns the contribution that a scheme passes on to others.
func (m *Model) carvedRate(scheme, group int, t calendar.Period, age calendar.Age) (rate float64) {
	for other := range m.Schemes {
		if m.Schemes[other].CarvedFrom[t] == scheme {
			rate += m.grossRate(other, group, t, age)
		}
	}
	return rate
}

func (s *Scheme) covers(group int) bool { return slices.Contains(s.Groups, group) }

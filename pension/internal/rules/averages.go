package rules

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// Averages makes a type's pension the mean over people of whom some are not insured, some are widowed
// and some are disabled. With p the pension on the type's own earnings, and W the share of the period before it begins,
//
//	p·insured·(1 + widowed·top-up) + W·disabled·(the mean disability pension)
//
// Those who have been disabled get their old-age pension without an access factor.
type Averages struct {
	EntryAge calendar.Age
	Types    []TypeAverages
}

// TypeAverages are those of one type of household.
type TypeAverages struct {
	// By age group:
	Widowed  []float64
	Disabled []float64
	// By period:
	Insured      []float64
	TopUp        []float64 // times the factor on the share that is widowed
	Prevalence   []float64 // the factor on the share that is disabled
	EverDisabled float64
}

// Exempt returns the share of a member's people, claiming in a period, whose pension has no access factor.
func (v *Averages) Exempt(m *scheme.Member, t calendar.Period) float64 {
	if v == nil || m.Standard {
		return 0
	}
	return v.Types[m.Type].EverDisabled * v.Types[m.Type].Prevalence[t]
}

func (v *Averages) firstGroup(c *scheme.Cohort, e *scheme.Economy) int {
	return int(c.Age-v.EntryAge) / e.PeriodLength
}

func (v *Averages) apply(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	group := v.firstGroup(c, e)
	for k := range c.Members {
		m := &c.Members[k]
		if m.Standard {
			continue
		}
		a := &m.Accounts[s.Index]
		kind := &v.Types[m.Type]
		for j, working := range m.Working[:c.Steps] {
			t := c.Period(j)
			if working < 1 {
				mean := kind.Insured[t] * (1 + kind.Widowed[group+j]*kind.TopUp[t])
				a.Flat[j] *= mean
				a.Payout[j] *= mean
				for i := range a.Floors {
					a.Floors[i].Level[j] *= mean
					a.Floors[i].Slope[j] *= mean
				}
			}
			if working > 0 {
				a.Flat[j] += working * kind.disabled(group+j, t) * disabilityPension(s, e, t)
			}
		}
	}
}

func (k *TypeAverages) disabled(group int, t calendar.Period) float64 {
	return k.Disabled[group] * k.Prevalence[t]
}

// disabilityPension returns what is paid to someone who draws one for a whole period.
func disabilityPension(s *Scheme, e *scheme.Economy, t calendar.Period) float64 {
	return float64(e.PeriodLength) * e.Adjustments[s.Index][t].DisabilityPension * s.Paid(e, t)
}

// countDisabled completes a member's flows, which have the benefits of the steps in which the old-age pension is paid.
func (v *Averages) countDisabled(into []scheme.Flows, s *Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy) {
	group := v.firstGroup(c, e)
	for j := 0; j < len(into) && m.Working[j] > 0 && !m.Standard; j++ {
		t := c.Period(j)
		f := &into[j]
		disabled := m.Working[j] * v.Types[m.Type].disabled(group+j, t)
		f.Disability = disabled * disabilityPension(s, e, t)
		f.Pensioners += disabled
		if m.Working[j] == 1 {
			f.Benefits = f.Disability
		}
	}
}

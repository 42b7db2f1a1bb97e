package rules

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// Claiming multiplies a pension, for life, by an access factor. For a claim at age x, which is
// early years before the normal age or late years after it, that is
//
//	(1 − Deduction·min(early, SecondAfter) − SecondDeduction·max(0, early − SecondAfter) + Credit·late)·ByAge(x)
//
// under the rules of the period in which the pension begins.
type Claiming struct {
	// Rates returns the rates in a period, for those who are of an age at its start.
	Rates func(calendar.Period, calendar.Age) ClaimingRates
	// ByAge holds a factor by period and whole age. It is linear in between.
	ByAge []func(calendar.Age) float64
}

// ClaimingRates are shares of the pension for a year.
type ClaimingRates struct {
	Deduction       float64
	SecondDeduction float64
	SecondAfter     float64 // years
	Credit          float64
}

// Adjustment returns the factor for a claim that is made so many years after the normal age, or before it if negative.
func (r ClaimingRates) Adjustment(late float64) float64 {
	if late >= 0 {
		return 1 + r.Credit*late
	}
	first := min(-late, r.SecondAfter)
	return 1 - r.Deduction*first - r.SecondDeduction*(-late-first)
}

// leastAccess keeps a factor apart from the zero of Rights.Access, which stands for none.
const leastAccess = 1e-9

// Factor returns the access factor of someone who is of an age at the start of a period, and claims in it.
func (p *Claiming) Factor(t calendar.Period, age calendar.Age, claimed, normal float64) float64 {
	whole, part := math.Modf(claimed)
	factor := p.ByAge[t](calendar.Age(whole))
	factor += part * (p.ByAge[t](calendar.Age(whole)+1) - factor)
	if claimed != normal {
		factor *= p.Rates(t, age).Adjustment(claimed - normal)
	}
	return max(leastAccess, factor)
}

// WithExempt returns the mean access factor where a share of people has none.
func WithExempt(factor, exempt float64) float64 { return factor + exempt*(1-factor) }

// Access returns a member's access factor, or zero if it has none by the end of a step.
func (s *Scheme) Access(c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) float64 {
	if s.Claiming == nil {
		return 0
	}
	first := retirementStep(c, m)
	switch {
	case first < 0:
		return m.Accounts[s.Index].Brought.Access
	case first > step:
		return 0
	}
	t := c.Period(first)
	age := c.Age + calendar.Age(first*e.PeriodLength)
	claimed := float64(age) + m.Working[first]*float64(e.PeriodLength)
	normal := claimed
	if m.NormalAge != nil {
		normal = m.NormalAge[first]
	}
	if s.WaitsForNormalAge(t) {
		claimed = max(claimed, normal)
	}
	return WithExempt(s.Claiming.Factor(t, age, claimed, normal), s.Averages.Exempt(m, t))
}

// adjustForClaiming multiplies each member's benefits, and what the scheme owes for those in payment, by the access factor.
func (s *Scheme) adjustForClaiming(c *scheme.Cohort, e *scheme.Economy) {
	n := c.Steps
	for k := range c.Members {
		m := &c.Members[k]
		access := s.Access(c, m, e, n-1)
		if access == 0 || access == 1 {
			continue
		}
		a := &m.Accounts[s.Index]
		first := max(0, retirementStep(c, m))
		floats.Scale(access, a.Flat[first:n])
		floats.Scale(access, a.Payout[first:n])
		floats.Scale(access, a.Owed[first:n])
		for _, f := range a.Floors {
			floats.Scale(access, f.Level[first:n])
			floats.Scale(access, f.Slope[first:n])
		}
	}
}

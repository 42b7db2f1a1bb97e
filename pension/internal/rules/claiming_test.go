package rules

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// american is 5/9% a month for 36 months, then 5/12%, and a credit of 8% a year.
var american = ClaimingRates{Deduction: 12 * 0.05 / 9, SecondDeduction: 0.05, SecondAfter: 3, Credit: 0.08}

func claimingAt(rates ClaimingRates, byAge func(calendar.Age) float64) *Claiming {
	return &Claiming{
		Rates: func(calendar.Period, calendar.Age) ClaimingRates { return rates },
		ByAge: slices.Repeat([]func(calendar.Age) float64{byAge}, 100),
	}
}

func unadjusted(calendar.Age) float64 { return 1 }

// withNormalAge makes the members' retirement a choice, under a normal age.
func (s *swedish) withNormalAge(normal float64) *swedish {
	for k := range s.cohort.Members {
		m := &s.cohort.Members[k]
		m.NormalAge = slices.Repeat([]float64{normal}, s.cohort.Steps)
		for j := range s.cohort.Steps {
			m.BeforeNormal = append(m.BeforeNormal, min(1, max(0, (normal-20)/float64(s.economy.PeriodLength)-float64(j))))
		}
	}
	return s
}

func TestTheAmericanFactorsAtANormalAgeOf67(t *testing.T) {
	claiming := claimingAt(american, unadjusted)
	for age, want := range map[int]float64{62: 0.7, 63: 0.75, 64: 0.8, 65: 0.8 + 1.0/15, 67: 1, 70: 1.24} {
		agree(t, "the factor", age, claiming.Factor(0, 0, float64(age), 67), want, 1e-15)
	}
}

// Men claim at 66.5 and women at 62.
func TestTheAccessFactorMultipliesThePensionAndTheGuaranteeTestsIt(t *testing.T) {
	byAge := func(age calendar.Age) float64 { return 1 + 0.01*float64(age-60) }
	for _, years := range []int{1, 5} {
		plain := withPoints(years, 1).withNormalAge(66)
		plain.price(t)
		s := withPoints(years, 1).withNormalAge(66)
		s.schemes[0].Claiming = claimingAt(american, byAge)
		s.price(t)
		for k, access := range []float64{1.04 * 1.065, 0.75 * 1.02} {
			m := &s.cohort.Members[k]
			for j := range s.cohort.Steps {
				pension := benefitOf(m, 0, j)
				agree(t, "the pension", j, pension, access*benefitOf(&plain.cohort.Members[k], 0, j), 1e-13)
				full := 0.25 * float64(years) * (1 - m.Working[j])
				agree(t, "the guarantee", j, benefitOf(m, 3, j), overMembers(0.8, func(u float64) float64 { return max(0, full-0.66*u*pension) }), 1e-8)
				kept := s.schemes[0].Rights(s.cohort, k, s.economy, j, math.Inf(1)).Access
				agree(t, "the factor that is kept", j, kept, access*math.Ceil(1-m.Working[j]), 1e-13)
			}
		}
	}
}

func TestAPensionInPaymentKeepsItsFactor(t *testing.T) {
	for brought, want := range map[float64]float64{0.82: 0.82, 0: 1} {
		s := withPoints(1, 1).withNormalAge(90)
		s.schemes[0].Claiming = claimingAt(american, unadjusted)
		m := &s.cohort.Members[0]
		m.Retired = true
		clear(m.Working)
		clear(m.Earnings)
		m.Accounts[0].Brought = scheme.Rights{Amount: 40, Access: brought}
		s.price(t)
		agree(t, "the pension", 9, benefitOf(m, 0, 9)*s.economy.Prices[9].Trend, want*0.006*40, 1e-14)
		agree(t, "the factor", 9, s.schemes[0].Rights(s.cohort, 0, s.economy, 9, math.Inf(1)).Access, brought, 0)
	}
}

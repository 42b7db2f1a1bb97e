package rules

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/scheme"
)

// withPoints returns a cohort whose first scheme is one of points, worth 0.006 at base-year prices.
func withPoints(years int, reference float64) *swedish {
	s := newSwedish(years, [2]float64{66.5, 62})
	periods := len(s.economy.Prices)
	trend := 1.0
	for t := range s.economy.Prices {
		trend *= s.economy.Prices[t].Growth
		s.economy.Prices[t].Trend = trend
		s.economy.Prices[t].MeanEarnings = 0.8 + 0.001*float64(t)
	}
	s.schemes[0].Accrual = &Points{
		Reference: IndexedAmount{Stated: slices.Repeat([]float64{reference}, periods), Indexation: scheme.WithProductivity},
		Open:      slices.Repeat([]bool{true}, periods),
	}
	s.schemes[0].Benefit = &PointValue{Value: IndexedAmount{Stated: slices.Repeat([]float64{0.006}, periods), Indexation: scheme.WithPrices}}
	return s
}

func TestAPensionIsThePointsTimesTheirValue(t *testing.T) {
	for _, years := range []int{1, 5} {
		for _, reference := range []float64{0, 1.25} {
			s := withPoints(years, reference)
			s.price(t)
			m := &s.cohort.Members[0]
			points := 0.0
			for j, earnings := range m.Earnings {
				prices := s.economy.Prices[j]
				points += 0.9 * min(earnings, 1.1*float64(years)) / cmp.Or(reference, prices.MeanEarnings)
				agree(t, "the points", j, s.schemes[0].Rights(s.cohort, 0, s.economy, j, math.Inf(1)).Amount, points, 1e-12)
				agree(t, "the pension in money", j, benefitOf(m, 0, j)*prices.Trend, (1-m.Working[j])*float64(years)*0.006*points, 1e-12)
			}
		}
	}
}

func TestTheWorthOfPointsUnderAGuaranteeAgreesWithFiniteDifferences(t *testing.T) {
	const h = 1e-5
	s := withPoints(1, 0)
	s.price(t)
	m := &s.cohort.Members[0]
	n := s.cohort.Steps
	worth := make([]float64, n)
	for j := range worth {
		worth[j] = math.Pow(0.97, float64(j))
	}
	margins := make([]scheme.Margin, 4)
	slopes := slices.Collect(slices.Chunk(make([]float64, 4*n), n))
	scheme.Pay(make([]float64, n), slopes, margins, m.Accounts, []float64{m.Accounts[0].Entitlement(m.Earnings), 0, 0, 0}, worth)
	value := func(step int, more float64) (sum float64) {
		m.Earnings[step] += more
		for j := range n {
			sum += worth[j] * (benefitOf(m, 0, j) + benefitOf(m, 3, j))
		}
		m.Earnings[step] -= more
		return sum
	}
	if benefitOf(m, 3, 60) == 0 {
		t.Fatal("the guarantee pays nothing")
	}
	for _, j := range []int{0, 20, 46} {
		agree(t, "the worth of earnings", j, m.Accounts[0].Accrual[j]*margins[0].Worth, (value(j, h)-value(j, -h))/(2*h), 1e-8)
	}
	agree(t, "their worth above the ceiling", 40, value(40, h), value(40, -h), 0)
}

package rules

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/scheme"
)

// overMembers averages a function of the factor u, which lies evenly within a spread around one.
func overMembers(spread float64, f func(u float64) float64) (mean float64) {
	const n = 20000
	for i := range n {
		mean += f(1-spread+2*spread*(float64(i)+0.5)/n) / n
	}
	return mean
}

func TestAGuaranteeWithTwoTapersFollowsItsSchedule(t *testing.T) {
	for _, c := range []struct{ amount, from, taper, second float64 }{
		{0.243, 0.126, 1, 0.48}, {0.243, 0.126, 0.3, 1.5}, {0.243, 0.126, 1, 0}, {0.243, 0.126, 0, 1}, {0.243, 0.3, 1, 0.48},
	} {
		for _, spread := range []float64{0.01, 0.8} {
			s := withPoints(1, 1)
			all := func(v float64) []float64 { return slices.Repeat([]float64{v}, s.cohort.Steps) }
			s.schemes[3].BenefitFactor = all(0.9)
			s.schemes[3].Benefit = &Guarantee{
				Amount: IndexedAmount{Stated: all(c.amount)}, Taper: all(c.taper), Spread: all(spread),
				Second: &SecondTaper{From: IndexedAmount{Stated: all(c.from)}, Taper: all(c.second)},
			}
			s.price(t)
			m := &s.cohort.Members[0]
			for _, j := range []int{46, 50, 79} {
				retired := 1 - m.Working[j]
				for points := 0.0; points < 200; points += 7 {
					pension, _, _ := m.Accounts[0].Benefit(j, points)
					got, _, _ := m.Accounts[3].Benefit(j, points)
					want := overMembers(spread, func(u float64) float64 {
						yearly := u * pension / retired
						return 0.9 * retired * max(0, c.amount-c.taper*min(yearly, c.from)-c.second*max(0, yearly-c.from))
					})
					agree(t, "the guarantee", j, got, want, 1e-8)
				}
			}
		}
	}
}

// Men claim at 66.5 and women at 62.
func TestAPensionFromTheNormalAgeWaitsForIt(t *testing.T) {
	s := withPoints(1, 1).withNormalAge(65.25)
	for _, waiting := range s.schemes[2:] {
		waiting.FromNormalAge = slices.Repeat([]bool{true}, s.cohort.Steps)
	}
	s.price(t)
	flows := make([]scheme.Flows, s.cohort.Steps)
	for k, begins := range []float64{66.5, 65.25} {
		m := &s.cohort.Members[k]
		s.schemes[2].Flows(s.cohort, k, s.economy, flows)
		for j := range s.cohort.Steps {
			share := min(1, max(0, float64(21+j)-begins))
			yearly := benefitOf(m, 0, j) / max(1e-9, 1-m.Working[j])
			agree(t, "the flat pension", j, flows[j].Benefits, 0.05*share, 1e-15)
			agree(t, "its pensioners", j, flows[j].Pensioners, share, 1e-15)
			agree(t, "the guarantee", j, benefitOf(m, 3, j), share*overMembers(0.8, func(u float64) float64 { return max(0, 0.25-0.66*u*yearly) }), 1e-8)
		}
	}
}

func TestAGuaranteeFollowsAnyPiecewiseLinearPension(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		b := testedPension{flat: random.NormFloat64(), payout: max(0, random.NormFloat64())}
		at := 0.0
		for range random.IntN(5) {
			at += random.Float64()
			b.kinks = append(b.kinks, kink{at, random.NormFloat64()})
		}
		value := func(f testedPension, z float64) float64 {
			sum := f.flat + f.payout*z
			for _, k := range f.kinks {
				sum += k.rise * max(0, k.at-z)
			}
			return sum
		}
		level := random.Float64()
		taper := 2 * random.Float64()
		topUp := b.under(level, taper, nil)
		for z := 0.0; z < 6; z += 0.05 {
			agree(t, "the top-up", len(b.kinks), value(topUp, z), max(0, level-taper*value(b, z)), 1e-12)
		}
	}
}

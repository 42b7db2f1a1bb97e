package lifetable

import (
	"math"
	"slices"
	"testing"
)

// With a constant chance s of surviving, payments fall geometrically by x = s/(1 + norm).
func TestLifeTablesUnderAConstantHazardAreGeometricSeries(t *testing.T) {
	const s, norm = 0.93, 0.016
	table := New(slices.Repeat([]float64{s}, 600))
	x := s / (1 + norm)
	var year float64 // of monthly payments
	for month := range 12 {
		passed := float64(month) / 12
		year += (1 - (1-s)*passed) * math.Pow(1+norm, -passed) / 12
	}
	for _, age := range []int{0, 65, 100} {
		agree(t, "the survivors", age, table[age], math.Pow(s, float64(age)), 1e-14)
		agree(t, "the annual divisor", age, table.Divisors(norm, false)[age], 1/(1-x), 1e-11)
		agree(t, "the monthly divisor", age, table.Divisors(norm, true)[age], year/(1-x), 1e-11)
		agree(t, "the payout age", age, table.PayoutAge(float64(age), norm), float64(age)+x/(1-x), 1e-10)
	}
}

func TestWithoutDeathsTheDivisorIsAnAnnuityCertain(t *testing.T) {
	const norm = 0.016
	table := New(slices.Repeat([]float64{1}, 85))
	agree(t, "the divisor", 65, table.Divisors(norm, false).At(65), (1-math.Pow(1+norm, -20))/(1-1/(1+norm)), 1e-12)
	agree(t, "the divisor half a year later", 65, table.Divisors(0, false).At(65.5), 19.5, 1e-12)
}

func TestTheUnisexTableWeighsTheSexesAtBirth(t *testing.T) {
	men := New([]float64{0.5, 0.5, 0})
	women := New([]float64{1, 1, 0})
	agree(t, "the survivors", 2, Unisex(men, women, 0.6)[2], 0.6*0.25+0.4, 1e-15)
}

func agree(t *testing.T, what string, at int, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s at %d is %.12g, want %.12g", what, at, got, want)
	}
}

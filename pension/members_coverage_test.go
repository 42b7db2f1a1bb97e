package pension_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/projection"
)

// A household that works more or less than the projection's members gets what the formula gives
// for its own earnings, with the part that does not depend on them left as it is.
func TestAnAccountPaysWhatTheFormulaDoesAtOtherEarnings(t *testing.T) {
	const steps = 71
	l := vary(t, men+"salary={20=60, 59=99}", main+"rules.reference_years=10", "projection.interest_rate=0.03",
		main+`old_age.pension="10 + 0.01 * service * reference + balance / 50"`, "projection.years=80")
	ones := slices.Repeat([]float64{1}, 91)
	insuring := projection.Insuring(l, 0, projection.Benchmark{Sexes: []int{0}, Units: [2][]float64{ones, ones}, EntryAge: 20})
	economy := scheme.Economy{
		Prices:      slices.Repeat([]scheme.Prices{{Wage: 1, WageIndex: 1}}, 91),
		Adjustments: [][]scheme.Adjustment{make([]scheme.Adjustment, 91)},
	}
	member := scheme.Member{Working: make([]float64, steps), Accounts: []scheme.Account{insuring.NewAccount(steps)}}
	copy(member.Working, ones[:40])
	cohort := scheme.Cohort{Start: 1, Stride: 1, Age: 20, Steps: steps, Members: []scheme.Member{member}}
	insuring.Price(&cohort, &economy)

	r := rand.New(rand.NewPCG(7, 7))
	account := &member.Accounts[0]
	work := make([]float64, steps)
	want := 10.0
	for j := range 40 {
		work[j] = 0.5 + r.Float64()
		salary := float64(60+j) * work[j]
		want += 0.1 * salary * math.Pow(1.03, 39.5-float64(j)) / 50
		if j >= 30 {
			want += 0.01 * 40 * salary / 10
		}
		near(t, "insured earnings", account.Covers[j].Share*work[j], salary, 1e-12)
	}
	for _, step := range []int{40, 70} {
		got, _, _ := account.Benefit(step, account.Entitlement(work))
		near(t, "pension", got, want, 1e-8)
	}
}

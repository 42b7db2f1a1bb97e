package ledger

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/lifetable"
)

// In a stationary scheme, contributions times the turnover duration equal the liability,
// so the ratio exceeds one by the buffer fund alone.
func TestAStationarySchemeIsInBalanceWhateverThePeriod(t *testing.T) {
	const entry, retirement, death, buffer = 20, 65, 85, 90
	brake := Brake{PayoutAge: []float64{lifetable.New(slices.Repeat([]float64{1}, death)).PayoutAge(retirement, 0)}}
	for _, years := range []int{1, 5} {
		var cohorts []scheme.CohortTotals
		var balance, liability float64
		for age := entry; age < death; age += years {
			c := scheme.CohortTotals{Age: float64(age), People: 1, Credited: float64(years)}
			benefits := 0.0
			if age >= retirement {
				c.Credited = 0
				benefits = float64(years) * (retirement - entry) / (death - retirement)
			}
			balance += c.Credited - benefits
			c.Liability = balance
			cohorts = append(cohorts, c)
			liability += balance
		}
		agree(t, "the balance ratio", years, brake.ratio(0, years, cohorts, buffer, 0), 1+buffer/liability, 1e-12)
	}
}

func TestTheBrakeIsDampedAndStopsAtTheIncomeIndex(t *testing.T) {
	brake := Brake{Damping: 3}
	for i, c := range []struct {
		before accounts.Balance
		factor float64
	}{
		{accounts.Balance{Index: 1, Ratio: 1.2}, 1},           // it is off
		{accounts.Balance{Index: 1, Ratio: 0.94}, 0.98},       // it starts
		{accounts.Balance{Index: 0.9, Ratio: 1.06}, 1.02},     // it gives back
		{accounts.Balance{Index: 0.99, Ratio: 1.3}, 1 / 0.99}, // but no more than it took
	} {
		agree(t, "the factor", i, brake.next(c.before.Index, c.before.Ratio)/c.before.Index, c.factor, 1e-15)
	}
}

func agree(t *testing.T, what string, at int, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s at %d is %.12g, want %.12g", what, at, got, want)
	}
}

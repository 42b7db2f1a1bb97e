package official

import (
	"fmt"
	"math"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// germanLaw solves a stationary economy in euros, with the preset's points and income tax. Its people have
// level earnings, from the lowest zone of the tax to the highest, and all stop work at one age.
func germanLaw(t *testing.T, exit int) *result.Run {
	const (
		people   = 80
		gdpAHead = 4565.265e9 / 83825546
	)
	types := ""
	for i, efficiency := range []float64{0.1, 0.25, 0.35, 0.5, 1, 1.5, 3, 12} {
		types += fmt.Sprintf("types.t%d = { share = 0.125, efficiency = %g }\n", i, efficiency)
	}
	return solveText(t, fmt.Sprintf(`format = 1
time = { base_year = 2026, horizon = 80 }
demography.last_age = %d
world = { open = true, interest_rate = 0.02 }
closure.instrument = "lump_sum"
calibration.gdp = %.12g
projection.ceiling = 101400
[households]
entry_age = 20
utility = "fixed_hours"
retirement = "chosen"
exit = { first_age = %d, last_age = %[3]d }
%s
[tax.income]
form = "zones"
in_money = true
%s
[pension]
retirement_age = 67
earliest_age = 63
[pension.schemes.statutory]
kind = "points"
%s`, people-1, people*gdpAHead, exit, types, lawOf(t, "germany", "zones.first", "[government]"), lawOf(t, "germany", "points.reference", "# Fitted")))
}

// SGB VI, sections 64, 70 and 77: points, times the access factor, times their value.
func TestGermanPensionsAreTheStatutes(t *testing.T) {
	law := byYear(published(t, "germany/pension_by_year.csv"))[2026]
	worst := 0.0
	capped := false
	for exit, access := range map[int]float64{63: 1 - 48*0.003, 67: 1, 69: 1 + 24*0.005} {
		run := germanLaw(t, exit)
		for k := range run.Types {
			earnings, _ := flowsAt(run, k, 2026, 40)
			_, pension := flowsAt(run, k, 2026, 75)
			capped = capped || earnings > law.number("ceiling_west")
			points := float64(exit-20) * min(earnings, law.number("ceiling_west")) / law.number("average_earnings")
			want := points * access * 12 * law.number("point_value_west_july")
			if !(math.Abs(pension-want) <= 1) {
				t.Errorf("earnings of %.0f until %d give %.2f, want %.2f", earnings, exit, pension, want)
			}
			worst = max(worst, math.Abs(pension-want))
		}
	}
	if !capped {
		t.Error("nobody passes the ceiling")
	}
	t.Logf("yearly pensions within %.2f euros", worst)
}

func TestGermanIncomeTaxIsTheStatutes(t *testing.T) {
	zones := published(t, "germany/income_tax_2026.csv")
	run := germanLaw(t, 67)
	met := map[int]bool{}
	worst := 0.0
	for k := range run.Types {
		life, step := run.LifeAt(0, k, calendar.AgeGroup(20))
		income := life.Steps[step].Earnings
		zone := len(zones) - 1
		for zones[zone].number("income_from") > income {
			zone--
		}
		met[zone] = true
		z := zones[zone]
		u := (income - z.number("origin")) / 10000
		want := z.number("a")*u*u + z.number("b")*u + z.number("c")
		got := life.Steps[step].IncomeTax.OnEarnings
		if !(math.Abs(got-want) <= 1) {
			t.Errorf("the tax on %.0f is %.2f, want %.2f", income, got, want)
		}
		worst = max(worst, math.Abs(got-want))
	}
	if len(met) != len(zones) {
		t.Errorf("incomes lie only in the zones %v", met)
	}
	t.Logf("yearly tax within %.2f euros", worst)
}

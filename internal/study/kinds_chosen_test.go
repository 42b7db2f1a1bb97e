package study_test

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
)

// twoSexes is a small closed economy that ages, and has no scheme yet.
const twoSexes = `format = 1
time = { base_year = 2020, period = 4, horizon = 160 }
growth.productivity = 0.015
tax.labour = 0.1
government.flat_consumption = 0.02
pension.retirement_age = 64
[demography]
last_age = 87
births = { 2010 = 1, 2050 = 0.9 }
mortality = { male = { 20 = 0.001, 60 = 0.01, 87 = 0.12 }, female = { 20 = 0.001, 60 = 0.005, 87 = 0.08 } }
[households]
entry_age = 20
efficiency = { 20 = 0.5, 45 = 1.2, 75 = 0.7 }
types = { men = { sex = "male", efficiency = 1.2 }, women = { sex = "female", efficiency = 0.8 } }
[pension.schemes]
`

var everyKind = map[string]string{
	"notional":     `main = { kind = "notional", contribution_rate = 0.1, threshold = 0.1, administration_cost = 0.002 }`,
	"funded":       `main = { kind = "funded", contribution_rate = 0.05 }`,
	"accumulation": `main = { kind = "accumulation", contribution_rate = 0.05, accounts = { entry_fee = 0.02, asset_fee = 0.005, conversion_fee = 0.02 } }`,
	"points": `main = { kind = "points", contribution_rate = 0.1, points.value = 0.002 }
		least = { kind = "guarantee", amount = 0.1, taper = 0.5 }`,
	"pension_base": `main = { kind = "pension_base", contribution_rate = 0.1, base = { accrual = 0.3, years = 18, rule = "best", minimum = 0.6, maximum = 2 } }
		second = { kind = "supplementary", supplement = { premium = 0.002, target = 0.45 } }`,
	"defined_benefit": `main = { kind = "defined_benefit", contribution_rate = 0.1, old_age.pension = "service * (0.01 * min(reference, 0.5 * average_wage) + 0.003 * reference)", rules = { reference_years = 18, reference_rule = "best" } }
		[projection]
		ceiling = 0.5`,
	"pension_fund": `[pension.schemes.main]
		kind = "pension_fund"
		contribution_rate = 0.06
		fund = { disablement_pension = 1, spouse_pension = 0.5, spouse_income = "spouse", lump_sum_share = 0.1 }
		basis = { interest_rate = 0.02, disablement = 0.003, marriage = 0.6 }
		experience = { disablement = 0.002, marriage = 0.6 }`,
}

const choosing = "households.retirement=chosen"

// wideWindow lets people stop before they can claim, and work on after they must, both at ages within a period.
var wideWindow = []string{choosing, "households.exit={first_age=56, last_age=76, work_cost=0.3, dispersion=1}", "pension.earliest_age=61.5", "pension.latest_age=70.25"}

func TestEveryKindHeldToTheLegalAgeHasItsPath(t *testing.T) {
	for kind, schemes := range everyKind {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			economy := file(t, "economy", twoSexes+schemes)
			legal := baseline(t, economy)
			held := baseline(t, economy, choosing, "households.exit={first_age=64, last_age=64}")
			macroGaps(held, legal, legal.Result.Horizon).within(t, 1e-8)
		})
	}
}

func TestEveryKindKeepsItsAccountsAndOutlastsASurpriseWhereRetirementIsChosen(t *testing.T) {
	for kind, schemes := range everyKind {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			base := baseline(t, file(t, "economy", twoSexes+schemes), wideWindow...)
			for _, age := range []calendar.AgeGroup{9, 13} {
				active := personAt(base.Result, 0, 0, age).Active
				if !(active > 0.001 && active < 0.999) {
					t.Errorf("the share at work at %d is %g, so some careers go untried", 20+4*age, active)
				}
			}
			nobodyGains(t, reform(t, base, "announced = 2040"))
			reform(t, base, "announced = 2040\npension = { retirement_age = 66, earliest_age = 65 }")
		})
	}
}

// With fixed hours and prices, the last years before the exit count, however long the wait for the claim.
func TestAPensionIsReckonedOnTheYearsWorked(t *testing.T) {
	fixed := []string{"households.utility=fixed_hours", "world={open=true, interest_rate=0.03}", "growth.productivity=0"}
	early := slices.Concat(fixed, []string{choosing, "households.exit={first_age=56, last_age=56}"})
	for kind, c := range map[string]struct {
		schemes string
		share   float64
	}{
		"pension_base":    {`main = { kind = "pension_base", base = { accrual = 0.3, years = 8, rule = "last" } }`, 0.3},
		"defined_benefit": {`main = { kind = "defined_benefit", old_age.pension = "0.01 * service * reference", rules.reference_years = 8 }`, 0.01 * 36},
	} {
		run := baseline(t, file(t, "economy", twoSexes+c.schemes), early...).Result
		life, _ := run.LifeAt(1, 0, 0)
		want := c.share * (life.Steps[7].Earnings + life.Steps[8].Earnings) / 2
		if life.Pension(10) != 0 || math.Abs(life.Pension(11)/want-1) > 1e-9 {
			t.Errorf("%s pays %g at 60 and %g at 64, want nothing and %g", kind, life.Pension(10), life.Pension(11), want)
		}
	}
}

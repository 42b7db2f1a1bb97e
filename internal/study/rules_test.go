package study_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

const ruleEconomy = `format = 1
time = { base_year = 2020, horizon = 60 }
demography.last_age = 40
growth.productivity = 0.02
households.entry_age = 20
households.utility = "fixed_hours"
world.open = true
pension.retirement_age = 32
[pension.schemes]
`

// askRules reads that economy with these schemes, and the last of some reforms a, b and so on.
func askRules(t *testing.T, schemes string, reforms ...string) (study.Question, error) {
	t.Helper()
	dir := t.TempDir()
	var last string
	for i, text := range append([]string{ruleEconomy + schemes}, reforms...) {
		last = filepath.Join(dir, "sabc"[i:i+1]+".toml")
		if err := os.WriteFile(last, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return study.Ask(filepath.Join(dir, "s.toml"), nil, []string{last})
}

func solveRules(t *testing.T, schemes string, reforms ...string) (baseline, reform *result.Run) {
	t.Helper()
	q, err := askRules(t, schemes, reforms...)
	if err != nil {
		t.Fatal(err)
	}
	s, err := q.Solve(t.Context(), study.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return s.Baseline.Result, s.Reforms[0].Result
}

func benefitsIn(r *result.Run, year calendar.Year) float64 {
	return r.Accounts[r.Period(year)].Schemes[0].Benefits
}

func TestAnAmountGoesOnFromItsLevelWhenItsIndexationChanges(t *testing.T) {
	const key = "pension.schemes.basic.indexation = "
	for name, c := range map[string]struct {
		reforms     []string
		from, until calendar.Year // the years in which it rises with wages
	}{
		"announced": {[]string{"announced = 2030\n" + key + `"wages"`}, 2030, 3000},
		"dated":     {[]string{"announced = 2025\n" + key + `{ 2033 = "wages", 2040 = "prices" }`}, 2033, 2039},
		"repealed":  {[]string{"announced = 2025\n" + key + `"wages"`, "follows = 'a'\nannounced = 2035\n" + key + `"prices"`}, 2025, 2034},
		"postponed": {[]string{"announced = 2025\n" + key + `{ 2033 = "wages" }`, "follows = 'a'\nannounced = 2030\n" + key + `{ 2031 = "prices", 2038 = "wages" }`}, 2038, 3000},
	} {
		// A payroll tax moves the wage, so that the link between the indices is not known beforehand.
		c.reforms[0] += "\ntax.payroll = { 2030 = 0, 2036 = 0.1 }"
		baseline, reform := solveRules(t, `basic = { kind = "flat", amount = 0.2, indexation = "prices" }`, c.reforms...)
		want := 1.0
		for year := calendar.Year(2021); year < 2060; year++ {
			if year >= c.from && year <= c.until {
				want *= reform.Accounts[year-2020].Wage / reform.Accounts[year-2021].Wage
			}
			got := benefitsIn(reform, year) / benefitsIn(baseline, year)
			if math.Abs(got/want-1) > 1e-8 {
				t.Fatalf("%s: in %d the pension is %.9f of the baseline's, want %.9f", name, year, got, want)
			}
		}
	}
}

func TestANewPensionableShareLeavesEarnedRights(t *testing.T) {
	for _, scheme := range []string{
		`{ kind = "notional", contribution_rate = 0.1 }`,
		`{ kind = "points", contribution_rate = 0.1, points.value = 0.01 }`,
		`{ kind = "pension_base", contribution_rate = 0.1, base = { accrual = 0.3, years = 6 } }`,
	} {
		baseline, reform := solveRules(t, "main = "+scheme, "announced = 2025\npension.schemes.main.pensionable_share = { 2030 = 0.5 }")
		// Those who retire in 2030 earned everything before it. By 2055 all pensioners earned everything after.
		for year, want := range map[calendar.Year]float64{2026: 1, 2030: 1, 2055: 0.5} {
			got := benefitsIn(reform, year) / benefitsIn(baseline, year)
			if math.Abs(got-want) > 1e-8 {
				t.Errorf("%s: pensions in %d are %.9f of the baseline's, want %g", scheme, year, got, want)
			}
		}
	}
}

func TestADatedRuleCountsFromItsYear(t *testing.T) {
	const guarantee = `top = { kind = "guarantee", amount = 0.3 }`
	for rule, schemes := range map[string]string{
		`main.divisor = { 2033 = "annual" }`: `main = { kind = "notional", contribution_rate = 0.1, norm = 0.02 }`,
		`main.base.years = { 2033 = 2 }`:     `main = { kind = "pension_base", base = { accrual = 0.3, years = 10 } }` + "\n[households.types.all]\nefficiency = { 20 = 1, 30 = 2 }",
		`top.spread = { 2033 = 1 }`:          `main = { kind = "notional", contribution_rate = 0.2 }` + "\n" + guarantee,
	} {
		baseline, reform := solveRules(t, schemes, "announced = 2025\npension.schemes."+rule)
		for period := range calendar.Period(16) {
			changed := math.Abs(reform.Accounts[period].Pensions/baseline.Accounts[period].Pensions-1) > 1e-8
			if changed != (reform.Year(period) >= 2033) {
				t.Errorf("%s: pensions have changed in %d: %t", rule, reform.Year(period), changed)
			}
		}
	}
}

func TestWhatIsNoRuleIsRefusedWithARemedy(t *testing.T) {
	for line, want := range map[string]string{
		`kind = "funded"`:                    "add a scheme of the new kind",
		`buffer_fund = 0.2`:                  "stock of the base year",
		`started = 2040`:                     "give contribution_rate by year",
		`divisor = { 2022 = "annual" }`:      "before the reform is announced",
		`closure = { 2040 = "buffer_fund" }`: "a second reform",
	} {
		q, err := askRules(t, `main = { kind = "notional", contribution_rate = 0.1 }`, "announced = 2025\npension.schemes.main."+line)
		if err == nil {
			_, err = q.Solve(t.Context(), study.Options{Threads: 1})
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", line, err, want)
		}
	}
}

package study_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/study"
)

// steadyGrowth is an open economy with fixed hours, whose GDP no closure can move.
const steadyGrowth = `format = 1
time = { base_year = 2000, horizon = 150 }
demography = { last_age = 9, cohort_growth = 0.01 }
households = { entry_age = 0, utility = "fixed_hours" }
world.open = true
government.debt = 0.1
closure.instrument = "labour_tax"
pension.retirement_age = 7`

func warns(run *study.Run, words string) bool {
	return slices.ContainsFunc(run.Result.Warnings, func(warning string) bool { return strings.Contains(warning, words) })
}

func TestGradualDebtMakesUpAStatedShareOfItsDistanceEachYear(t *testing.T) {
	base := baseline(t, file(t, "steady", steadyGrowth))
	run := reform(t, base, "announced = 2005\nclosure = { rule = 'gradual', speed = 0.2, debt_target = 0.05 }")
	var w worst
	for k, a := range run.Result.Accounts[5:] {
		w.add("the debt ratio", int(a.Year), a.GovernmentDebt/a.GDP, 0.05+0.05*math.Pow(0.8, float64(k+1)), 1)
	}
	w.within(t, 1e-9)
}

func TestDebtFloatsUntilTheClosureStarts(t *testing.T) {
	base := baseline(t, file(t, "steady", steadyGrowth))
	for _, rule := range []string{"balanced", "gradual", "debt_target"} {
		run := reform(t, base, "announced = 2005\ngovernment.flat_transfer = 0.01\nclosure = { start_year = 2010, rule = '"+rule+"' }")
		for period := 5; period <= 10; period++ {
			now := &run.Result.Accounts[period]
			moved := math.Abs(now.InstrumentMove-base.Result.Accounts[period].InstrumentMove) > 1e-9
			rose := now.GovernmentDebt/now.GDP > run.Result.Accounts[period-1].GovernmentDebt/run.Result.Accounts[period-1].GDP+1e-9
			floats := period < 10
			if moved == floats || rose != floats {
				t.Errorf("under %s in %d the tax has moved: %t, and the debt ratio has risen: %t", rule, now.Year, moved, rose)
			}
		}
	}
}

func TestAnEmptyReformChangesNothingUnderTheGradualRule(t *testing.T) {
	base := baseline(t, "sweden", "time.period=5", "closure.rule=gradual", "closure.debt_target=0", "closure.start_year=2038")
	run := reform(t, base, "announced = 2028")
	var w worst
	for i, a := range base.Result.Accounts {
		w.add("debt", int(a.Year), run.Result.Accounts[i].GovernmentDebt, a.GovernmentDebt, a.GDP)
		w.add("consumption", int(a.Year), run.Result.Accounts[i].Consumption, a.Consumption, a.GDP)
	}
	w.within(t, 1e-8)
}

func TestASawtoothIsNamedAndTheGradualRuleEndsIt(t *testing.T) {
	const words = "up and down by turns"
	for sets, want := range map[string]bool{"government.debt=-0.48": true, "government.debt=-0.48 closure.rule=gradual": false, "government.debt=-0.25": false} {
		run := baseline(t, "sweden", append(strings.Fields(sets), "time.horizon=150")...)
		if warns(run, words) != want {
			t.Errorf("with %s the warnings are %q", sets, run.Result.Warnings)
		}
	}
}

// In a closed economy public assets lower the interest that they earn, so that debt is stable by itself.
func TestTheSmoothRuleReturnsToTheOpeningDebtWhereManyMovesWouldDo(t *testing.T) {
	base := baseline(t, "denmark", "world.open=false", "growth.productivity=0.017", "households.intertemporal_elasticity=0.42",
		"time.period=5", "closure.instrument=labour_tax")
	run := reform(t, base, "announced = 2027\nclosure.rule = 'smooth'")
	last := &run.Result.Accounts[run.Result.Horizon-1]
	if math.Abs(last.GovernmentDebt/last.GDP) > 1e-8 || !warns(run, "does not single out one move") {
		t.Errorf("debt ends at %g of GDP, and the warnings are %q", last.GovernmentDebt/last.GDP, run.Result.Warnings)
	}
}

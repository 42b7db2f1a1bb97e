package study_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

func wealthTable(t *testing.T, text, choices string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "wealth.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return fmt.Sprintf("households.initial_wealth=%q", path+choices)
}

// openingAssets shows what each type and age brings into the base year. Entrants are left out.
func openingAssets(run *study.Run, see func(kind, age int, assets float64)) {
	for _, l := range run.Result.Lives {
		if l.Start == 0 && l.Age > 0 {
			see(l.Type, int(run.Result.Age(l.Age)), l.Steps[0].OpeningAssets/run.Result.Units[0])
		}
	}
}

func TestInitialWealthHasTheTablesShape(t *testing.T) {
	table := wealthTable(t, "age,male,female\n15,0,0\n115,2000000,1000000\n", "")
	for _, variant := range []string{"world.open=true", "world.open=false", "households.estates=same_period"} {
		// closes checks Walras's law, which fails if the people's assets are not the balance sheet's.
		run := baseline(t, "sweden", "time.period=5", "demography.last_age=99", "households.bequest_weight=2", variant, table)
		var w worst
		var scale float64
		openingAssets(run, func(kind, age int, assets float64) {
			stated := float64(age+2-15) * []float64{2, 1}[kind] // the mean over five years of age
			if scale == 0 {
				scale = assets / stated
			}
			w.add(variant, age, assets, scale*stated, assets)
		})
		w.within(t, 1e-12)
		if !(scale > 0) {
			t.Errorf("%s: the scale is %g", variant, scale)
		}
	}
}

func TestTheStationaryLifeCycleAsInitialWealthChangesNothing(t *testing.T) {
	sets := []string{"time.horizon=80"}
	steady := baseline(t, "dynare-60", sets...)
	text := "age,value\n"
	rows := map[int]float64{}
	openingAssets(steady, func(_, age int, assets float64) { rows[age] = max(0, assets) })
	for age := 21; age <= 79; age++ {
		text += fmt.Sprintf("%d,%.17g\n", age, 1000*rows[age])
	}
	var w worst
	for i, b := range baseline(t, "dynare-60", append(sets, wealthTable(t, text, ""))...).Result.Accounts {
		w.add("consumption", int(b.Year), b.Consumption, steady.Result.Accounts[i].Consumption, b.GDP)
	}
	w.within(t, 1e-9)
}

func TestWealthMovedToTheOldIsSpentSooner(t *testing.T) {
	run := func(profile string) *result.Run {
		return baseline(t, "dynare-60", "time.horizon=100", "households.initial_wealth="+profile).Result
	}
	young := run("{20=3, 79=1}")
	old := run("{20=1, 79=3}")
	if young.Opening.Capital != old.Opening.Capital || old.Accounts[0].Consumption <= young.Accounts[0].Consumption {
		t.Errorf("with capital of %g the young's economy consumes %g; with %g the old's consumes %g",
			young.Opening.Capital, young.Accounts[0].Consumption, old.Opening.Capital, old.Accounts[0].Consumption)
	}
}

func TestTypesShareInitialWealthByTheirEarnings(t *testing.T) {
	table := wealthTable(t, "year,age,net_wealth\n2021,20-39,10\n2021,40-59,50\n2021,60-79,30\n", "#net_wealth,year=2021")
	run := baseline(t, "dynare-60", "time.period=5", table, "households.types={poor={share=0.7}, rich={share=0.3, efficiency=3}}")
	held := map[int]float64{}
	openingAssets(run, func(kind, age int, assets float64) {
		// With log utility the rich are the poor at three times the scale.
		if kind == 1 && !(math.Abs(assets/held[age]-3) < 1e-8) {
			t.Errorf("at %d the rich have %g and the poor %g", age, assets, held[age])
		}
		held[age] = assets
	})
	if !(held[25] < held[75] && held[75] < held[50]) {
		t.Errorf("assets by age are %v", held)
	}
}

func TestInitialWealthIsRefusedWhereNobodyCouldHoldIt(t *testing.T) {
	for profile, want := range map[string]string{"{20=1, 21=0}": "nobody has any wealth", "{male=1, female=2}": "differs by sex"} {
		_, err := calibration.Check(load(t, "dynare-60", "households.initial_wealth="+profile))
		if input, ok := errors.AsType[*fault.Input](err); !ok || !strings.Contains(input.Cause, want) {
			t.Errorf("%s: got %v, want %q", profile, err, want)
		}
	}
}

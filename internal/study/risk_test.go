package study_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// distance returns the largest relative gap in assets, labour and pensions between two reforms, and that in welfare.
func distance(a, b *study.Run) (quantities, welfare float64) {
	for t, one := range a.Result.Accounts {
		other := &b.Result.Accounts[t]
		quantities = max(quantities, math.Abs(one.HouseholdAssets/other.HouseholdAssets-1), math.Abs(one.Labour/other.Labour-1), math.Abs(one.Pensions/other.Pensions-1))
	}
	for i, w := range a.Result.Welfare {
		welfare = max(welfare, math.Abs(w.Equivalent-b.Result.Welfare[i].Equivalent))
	}
	return quantities, welfare
}

func TestWithoutVarianceTheGridApproachesTheRisklessSolver(t *testing.T) {
	for _, preset := range []string{"dynare-60", "retirement-60"} {
		t.Run(preset, func(t *testing.T) {
			t.Parallel()
			solve := func(sets ...string) *study.Run {
				return solveReform(t, baseline(t, preset, append(sets, "time={period=5, horizon=120}")...), "reform", plainRun)
			}
			riskless := solve()
			var quantities, welfare [4]float64
			for i, risk := range []string{"variance=1e-3, accuracy=0.5", "variance=1e-4, accuracy=0.5", "variance=0, accuracy=0.5", "variance=0, accuracy=2"} {
				quantities[i], welfare[i] = distance(solve("households.risk={count=3, "+risk+"}"), riskless)
			}
			t.Logf("gaps in quantities %.1e, and in welfare %.1e", quantities, welfare)
			if !(quantities[1] < quantities[0] && quantities[3] < quantities[2]/3 && welfare[3] < welfare[2]/3) {
				t.Errorf("the gaps in quantities are %.1e, and in welfare %.1e", quantities, welfare)
			}
		})
	}
}

func TestTheReportedGridErrorCoversTheTrueOne(t *testing.T) {
	t.Parallel()
	solve := func(accuracy string) *study.Run {
		return solveReform(t, baseline(t, "fk-risk", "households.risk.accuracy="+accuracy), "reform", plainRun)
	}
	rough := solve("0.5")
	exact := solve("4")
	var assets float64
	for period, a := range rough.Result.Accounts[1:] {
		assets = max(assets, math.Abs(a.HouseholdAssets/exact.Result.Accounts[1+period].HouseholdAssets-1))
	}
	_, welfare := distance(rough, exact)
	g := rough.Result.Grid
	if !(assets < g.AssetsError && g.AssetsError < 10*assets && welfare < g.WelfareError && g.WelfareError < 10*welfare) {
		t.Errorf("the errors are %.1e and %.1e, and are reported as %.1e and %.1e", assets, welfare, g.AssetsError, g.WelfareError)
	}
}

// combined returns the settings of a row of the table of combinations, with some of its features.
func combined(kind string, names ...string) (sets []string) {
	sets = slices.Clone(schemeKinds[slices.IndexFunc(schemeKinds, func(k schemeKind) bool { return k.name == kind })].sets)
	for _, f := range features {
		if slices.Contains(names, f.name) {
			sets = append(sets, f.sets...)
		}
	}
	return sets
}

func TestRiskGivesTheSameBitsOnAnyNumberOfThreads(t *testing.T) {
	t.Parallel()
	sets := combined("funded", "Chosen retirement", "Progressive tax", riskName)
	sets = append(sets, "time={period=3, horizon=60}")
	later := file(t, "later", "announced = 2026\npension.earliest_age = 55")
	solve := func(threads int) *result.Run {
		o := study.Options{Threads: threads, Detail: result.Everything}
		base, err := study.Baseline(t.Context(), load(t, combinationsEconomy, sets...), o)
		if err != nil {
			t.Fatal(err)
		}
		return solveReform(t, base, later, o).Result
	}
	one := solve(1)
	three := solve(3)
	if !reflect.DeepEqual(one.Accounts, three.Accounts) || fmt.Sprint(one.Welfare, one.Direct, one.Distributions) != fmt.Sprint(three.Welfare, three.Direct, three.Distributions) {
		t.Error("one thread and three differ")
	}
}

func TestAGridIsWidenedWhereItsEdgeHoldsPeople(t *testing.T) {
	t.Parallel()
	base := baseline(t, combinationsEconomy, "households.risk={variance=0.02, count=3, accuracy=1}", "pension.schemes.x={kind='flat', amount=0.9}")
	run := reform(t, base, "announced = 2023\npension.schemes.x.amount = { 2030 = 0.9, 2050 = 0 }\nworld.interest_rate = 0.1")
	if !(run.Result.Grid.AssetNodes > base.Result.Grid.AssetNodes && run.Result.Grid.Outside < 1e-5) {
		t.Errorf("without a pension people save far more, but the grid goes from %+v to %+v", base.Result.Grid, run.Result.Grid)
	}
}

func TestCompensationRestoresEveryAdultsOwnUtility(t *testing.T) {
	t.Parallel()
	sets := combined("points", "Chosen retirement", riskName)
	base := baseline(t, combinationsEconomy, append(sets, "time={period=3, horizon=75}", "world.interest_rate=0.05")...)
	run := compensated(t, base, file(t, "flatter", "announced = 2026\npension.schemes.x.points.flat_share = 0.5\ndemography.mortality_factor = 0.9"))
	var divided bool
	for i, w := range run.Compensated.Result.Welfare {
		divided = divided || run.Result.Welfare[i].Risk.Gainers*run.Result.Welfare[i].Risk.Losers > 0
		switch {
		case w.Adult && w.Risk.Gainers+w.Risk.Losers > 1e-6:
			t.Errorf("of those born in %d, %g gain and %g lose", w.BirthYear, w.Risk.Gainers, w.Risk.Losers)
		case !w.Adult && !(math.Abs(w.Equivalent-run.Compensated.Result.CompensatedGain) < 1e-8):
			t.Errorf("those born in %d gain %g, and not the common %g", w.BirthYear, w.Equivalent, run.Compensated.Result.CompensatedGain)
		}
	}
	if !divided {
		t.Error("without compensation some of a type should gain and some lose")
	}
}

// With fixed hours and given prices, flatter points only move income from the lucky to the unlucky.
func TestFlatterPointsAreInsurance(t *testing.T) {
	t.Parallel()
	split := func(variance string) (level, insurance float64) {
		base := baseline(t, combinationsEconomy, append(combined("points"), "households.types.women.efficiency=1", "households.efficiency=1", "households.utility=fixed_hours",
			"households.risk={count=3, accuracy=0.5, variance="+variance+"}", "time={period=3, horizon=75}")...)
		run := reform(t, base, "announced = 2023\npension.schemes.x.points.flat_share = 0.5")
		w := run.Result.CohortWelfare(run.Result.LongRunEntry())[0]
		return w.Risk.Level, w.Insured()
	}
	level, insurance := split("0.03")
	if !(insurance > 1e-3 && insurance > math.Abs(level)) {
		t.Errorf("with risk the level gains %g, and insurance %g", level, insurance)
	}
	level, insurance = split("0")
	if !(math.Abs(level) < 2e-4 && math.Abs(insurance) < 2e-4) {
		t.Errorf("without it the level gains %g, and insurance %g", level, insurance)
	}
}

// ownStates returns a scenario in which people move between work and unemployment by a table.
func ownStates(t *testing.T, table string) string {
	t.Helper()
	economy, err := filepath.Abs(combinationsEconomy)
	if err != nil {
		t.Fatal(err)
	}
	path := file(t, "states", fmt.Sprintf(`format = 1
extends = %q
pension.schemes.x = { kind = "flat", amount = 0.3 }
[households.risk]
accuracy = 0.5
transitions = "moves.csv"
states.working = { entry = 1 }
states.unemployed = { productivity = 0, benefit = 0.4 }
`, economy))
	if err := os.WriteFile(filepath.Join(filepath.Dir(path), "moves.csv"), []byte(table), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestOwnStatesGiveTheirUnemploymentAndTheirBenefits(t *testing.T) {
	t.Parallel()
	run := baseline(t, ownStates(t, "age,from,working,unemployed\n40,working,0.98,0.02\n50,working,0.88,0.12\n40,unemployed,0.5,0.5\n")).Result
	var w worst
	var unemployed, drawing float64
	for age := range calendar.AgeGroup(15) {
		for kind := range run.Types {
			p := personAt(run, 0, kind, age)
			w.add("employment", int(age), p.Employed(), 1-unemployed, 1)
			drawing += p.People * unemployed
		}
		unemployed = 0.5*unemployed + (1-unemployed)*min(0.12, 0.02+0.01*float64(age))
	}
	w.add("benefits", 0, run.Accounts[0].Spending.Transfers, drawing*0.4*run.Money, run.Accounts[0].Spending.Transfers)
	w.within(t, 1e-6)
}

func TestBadShocksAreRefusedWithTheirPlace(t *testing.T) {
	const two = "households.risk.states={a={entry=1, next=[0.9, 0.1]}, b={productivity=0.5, next=%s}}"
	for _, c := range []struct {
		scenario string
		set      string
		want     []string
	}{
		{ownStates(t, "from,working,unemployed\nworking,0.95,0.05\nunemployed,0.5,0.4\n"), "", []string{"moves.csv", "C3", "sum to 0.9", "with 0.5 for unemployed"}},
		{ownStates(t, "from,working,unemployed\nworking,0.95,0.05\n"), "", []string{"moves.csv", `no row from the state "unemployed"`}},
		{combinationsEconomy, fmt.Sprintf(two, "[0.3, 0.8]"), []string{"--set", "sum to 1.1"}},
		{combinationsEconomy, fmt.Sprintf(two, "[1]"), []string{"--set", "there are 2 states"}},
		{combinationsEconomy, "households.risk={variance=0.01, persistence=0.5, initial_variance=0.1}", []string{"at most 0.0133"}},
		{"usa-risk", "households.risk={accuracy=32, count=25}", []string{"grids of earnings risk need about", "Lower households.risk.accuracy"}},
	} {
		s, err := scenario.Load(c.scenario, strings.FieldsFunc(c.set, func(r rune) bool { return r == '\n' }))
		if err == nil {
			_, err = study.Baseline(t.Context(), s, plainRun)
		}
		_, refused := errors.AsType[*fault.Input](err)
		for _, want := range c.want {
			if !refused || !strings.Contains(err.Error(), want) {
				t.Errorf("want a refusal with %q, got %v", want, err)
			}
		}
	}
}

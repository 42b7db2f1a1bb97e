package study_test

import (
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

// sourced returns the number that follows some cells in a file of the reference data.
func sourced(t *testing.T, folder, name string, cells ...string) float64 {
	t.Helper()
	f, err := os.Open(sharedtest.Path(t, "data", folder, name))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = f.Close() }()
	for reader := csv.NewReader(f); ; {
		row, err := reader.Read()
		if err != nil {
			t.Fatalf("%s has no row %q: %v", name, cells, err)
		}
		if value, err := strconv.ParseFloat(row[len(cells)], 64); err == nil && slices.Equal(row[:len(cells)], cells) {
			return value
		}
	}
}

func TestItLooksLikeSweden(t *testing.T) {
	for name, sets := range map[string][]string{
		"open": nil, "closed": {"world.open=false", "time.horizon=150"}, "closed and smooth": {"world.open=false", "time.horizon=150", "closure.rule=smooth"},
	} {
		t.Run(name, func(t *testing.T) {
			run := baseline(t, "sweden", sets...)
			checks := map[string]func(*testing.T, *study.Run){
				"population": populationIsTheUNs, "spending": spendingIsAMECOs, "pensions": pensionsAreFiveToTenPerCent, "divisors": divisorsAreTheAgencys,
			}
			if run.Result.Scenario.Closure.Rule == "balanced" { // under the smooth rule the tax itself jumps
				checks["no jump"] = nothingJumpsAfterTheBaseYear
			}
			for what, check := range checks {
				t.Run(what, func(t *testing.T) { check(t, run) })
			}
		})
	}
}

// The totals are the medium variant of World Population Prospects 2024.
func populationIsTheUNs(t *testing.T, run *study.Run) {
	var w worst
	for year, people := range map[calendar.Year]float64{2050: 11309.6e3, 2100: 11366.9e3} {
		w.add("the population", int(year), run.Result.Accounts[run.Result.Period(year)].Population, people, people)
	}
	w.within(t, 0.015)
}

func spendingIsAMECOs(t *testing.T, run *study.Run) {
	ameco := func(code string) float64 { return sourced(t, "macro", "ameco_2000_2018.csv", "SWE", "2018", code) }
	var w worst
	b := run.Result.Accounts[0]
	model := map[string]float64{"UCTG": b.PublicConsumption, "UITT": b.Investment, "UVGD": 1e9 * ameco("UVGD")}
	if run.Result.Open { // a closed economy consumes what Sweden exports on balance
		model["UCPH"] = b.Consumption
		model["UDGG"] = b.GrossDebt
	}
	for code, spending := range model {
		w.add(code+" over GDP", int(b.Year), spending/b.GDP, ameco(code)/ameco("UVGD"), 1)
	}
	w.within(t, 0.001)
}

func pensionsAreFiveToTenPerCent(t *testing.T, run *study.Run) {
	for _, b := range run.Result.Accounts[:run.Result.Period(2101)] {
		share := b.Pensions / b.GDP
		if !(share >= 0.05 && share <= 0.1) {
			t.Errorf("pensions are %.2f%% of GDP in %d", 100*share, b.Year)
		}
	}
}

// The Agency fixes all of a cohort's divisors in the year in which it turns 65.
func divisorsAreTheAgencys(t *testing.T, run *study.Run) {
	var w worst
	ours := run.Result.Schemes[0].Divisors[run.Result.Period(1955+65)]
	for _, age := range []int{65, 70, 75} {
		want := sourced(t, "actuarial", "sweden_annuity_divisors.csv", "1955", strconv.Itoa(age))
		w.add("the divisor", age, ours[age], want, want)
	}
	w.within(t, 0.01)
}

// The first year's growth must be within half a point of the second's.
func nothingJumpsAfterTheBaseYear(t *testing.T, run *study.Run) {
	var w worst
	years := run.Result.Accounts
	for name, figure := range map[string]func(*accounts.National) float64{
		"GDP": run.Result.RealGDP, "consumption": run.Result.RealConsumption, "hours": func(b *accounts.National) float64 { return b.Hours * b.Active },
	} {
		growth := func(t int) float64 { return math.Log(figure(&years[t]) / figure(&years[t-1])) }
		w.add("the growth of "+name, int(years[1].Year), growth(1), growth(2), 1)
	}
	w.within(t, 0.005)
}

func TestDoublingTheHorizonMovesNothingInTheFirstCentury(t *testing.T) {
	for name, sets := range map[string][]string{"open": nil, "closed, by five years": {"world.open=false", "time.period=5"}} {
		t.Run(name, func(t *testing.T) {
			solve := func(sets ...string) *study.Run {
				return solveReform(t, baseline(t, "sweden", sets...), "retire-at-68", twoThreads)
			}
			short := solve(sets...)
			long := solve(append(sets, "time.horizon=600")...)
			macroGaps(short.Before, long.Before, short.Result.Period(short.Result.BaseYear+100)).within(t, 1e-6)
			macroGaps(short, long, short.Result.Period(short.Result.BaseYear+100)).within(t, 1e-6)
		})
	}
}

// The OECD's employment rates for 2018 are 0.79 and 0.26 of the rate at 35 to 54. This is a
// regression pin, not a validation: the band is as wide as our own hours need, and no source gives it.
func TestHoursByAgeStayPinnedNearEmploymentRates(t *testing.T) {
	const year = 2060
	run := reform(t, baseline(t, "sweden", "time.horizon=80"), "announced = 2019\npension.retirement_age = 70")
	lives := run.Result
	hours := func(from, to calendar.Age) (mean float64) {
		for age := from; age <= to; age++ {
			mean += personAt(lives, run.Result.Period(year), 0, calendar.AgeGroup(age-run.Result.EntryAge)).Hours + personAt(lives, run.Result.Period(year), 1, calendar.AgeGroup(age-run.Result.EntryAge)).Hours
		}
		return mean / float64(to-from+1)
	}
	var w worst
	w.add("relative hours", 60, hours(60, 64)/hours(35, 54), 0.79, 1)
	w.add("relative hours", 65, hours(65, 69)/hours(35, 54), 0.26, 1)
	const pinnedBand = 0.1
	w.within(t, pinnedBand)
}

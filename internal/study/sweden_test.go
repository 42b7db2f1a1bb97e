package study_test

import (
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/olg"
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
			if run.Model.Closure.Rule == olg.Balanced { // under the smooth rule the tax itself jumps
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
	for year, people := range map[int]float64{2050: 11309.6e3, 2100: 11366.9e3} {
		w.add("the population", year, run.Path.Books[run.Model.Period(year)].Population, people, people)
	}
	w.within(t, 0.015)
}

func spendingIsAMECOs(t *testing.T, run *study.Run) {
	ameco := func(code string) float64 { return sourced(t, "macro", "ameco_2000_2018.csv", "SWE", "2018", code) }
	var w worst
	b := run.Path.Books[0]
	model := map[string]float64{"UCTG": b.PublicConsumption, "UITT": b.Investment, "UVGD": 1e9 * ameco("UVGD")}
	if run.Model.Open { // a closed economy consumes what Sweden exports on balance
		model["UCPH"] = b.Consumption
		model["UDGG"] = b.GrossDebt
	}
	for code, spending := range model {
		w.add(code+" over GDP", b.Year, spending/b.GDP, ameco(code)/ameco("UVGD"), 1)
	}
	w.within(t, 0.001)
}

func pensionsAreFiveToTenPerCent(t *testing.T, run *study.Run) {
	for _, b := range run.Path.Books[:run.Model.Period(2101)] {
		share := b.Pensions / b.GDP
		if !(share >= 0.05 && share <= 0.1) {
			t.Errorf("pensions are %.2f%% of GDP in %d", 100*share, b.Year)
		}
	}
}

// The Agency fixes all of a cohort's divisors in the year in which it turns 65.
func divisorsAreTheAgencys(t *testing.T, run *study.Run) {
	var w worst
	ours := run.Model.Schemes[0].Terms().Divisors[run.Model.Period(1955+65)]
	for _, age := range []int{65, 70, 75} {
		want := sourced(t, "actuarial", "sweden_annuity_divisors.csv", "1955", strconv.Itoa(age))
		w.add("the divisor", age, ours[age], want, want)
	}
	w.within(t, 0.01)
}

// The first year's growth must be within half a point of the second's.
func nothingJumpsAfterTheBaseYear(t *testing.T, run *study.Run) {
	var w worst
	books := run.Path.Books
	for name, figure := range map[string]func(*olg.Books) float64{
		"GDP": run.Path.RealGDP, "consumption": run.Path.RealConsumption, "hours": func(b *olg.Books) float64 { return b.Hours * b.Active },
	} {
		growth := func(t int) float64 { return math.Log(figure(&books[t]) / figure(&books[t-1])) }
		w.add("the growth of "+name, books[1].Year, growth(1), growth(2), 1)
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
			macroGaps(short.Before, long.Before, 100/short.Model.Years).within(t, 1e-6)
			macroGaps(short, long, 100/short.Model.Years).within(t, 1e-6)
		})
	}
}

// The OECD's employment rates for 2018 are 0.79 and 0.26 of the rate at 35 to 54.
func TestHoursFallWithAgeAsEmploymentDoes(t *testing.T) {
	const year = 2060
	run := reform(t, baseline(t, "sweden", "time.horizon=80"), "announced = 2019\npension.retirement_age = 70")
	lives := run.Path.LifeCycles()
	hours := func(from, to int) (mean float64) {
		for age := from; age <= to; age++ {
			mean += lives.At(run.Model.Period(year), 0, age-run.Model.EntryAge).Hours + lives.At(run.Model.Period(year), 1, age-run.Model.EntryAge).Hours
		}
		return mean / float64(to-from+1)
	}
	var w worst
	w.add("relative hours", 60, hours(60, 64)/hours(35, 54), 0.79, 1)
	w.add("relative hours", 65, hours(65, 69)/hours(35, 54), 0.26, 1)
	w.within(t, 0.1)
}

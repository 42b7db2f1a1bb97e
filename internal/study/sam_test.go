package study_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

const (
	japanMatrix    = "hosoe_japan_sam.csv"
	eurostatMatrix = "eurostat_siot_SI_2010_long.csv"
)

func published(tb testing.TB, key, name string) string {
	return fmt.Sprintf("%s='%s'", key, sharedtest.Path(tb, "data/sam-io", name))
}

// ownMatrix writes a matrix, and returns the setting that names it.
func ownMatrix(tb testing.TB, text string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "sam.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		tb.Fatal(err)
	}
	return fmt.Sprintf("calibration.sam='%s'", path)
}

// changedMatrix returns the setting that names a changed copy of the preset's matrix.
func changedMatrix(tb testing.TB, change func(*sam.Standard) *sam.SAM) string {
	tb.Helper()
	standard, err := sam.Load(sam.Source{File: sam.File(load(tb, "slovenia").Calibration.SAM)}, sam.Supplement{})
	if err != nil {
		tb.Fatal(err)
	}
	var text bytes.Buffer
	if err := change(standard).WriteCSV(&text); err != nil {
		tb.Fatal(err)
	}
	return ownMatrix(tb, text.String())
}

func TestTheSolvedBaseYearIsTheMatrix(t *testing.T) {
	sharedtest.Slow(t)
	matrix := func(name string, more ...string) []string { return append(more, published(t, "calibration.sam", name)) }
	split := published(t, "matrix.value_added", "oecd_value_added_2015.csv")
	for name, c := range map[string]struct {
		scenario string
		sets     []string
		gdp      float64 // of the published table, if it has no gap to close
	}{
		"the preset":           {"slovenia", nil, 0},
		"Slovenia, OECD":       {"slovenia", matrix("oecd_SVN2015dom.csv", split, "matrix.direct_tax=0.12", "matrix.pensions=0.11"), 43897.3},
		"Slovenia, Eurostat":   {"slovenia", matrix(eurostatMatrix), 35484.0},
		"Sweden":               {"sweden", matrix("oecd_SWE2015dom.csv", split), 498274.9},
		"Japan":                {"sweden", matrix(japanMatrix), 510648.154},
		"Japan, closed":        {"sweden", matrix(japanMatrix, "world.open=false"), 510648.154},
		"Japan, on a textbook": {"dynare-60", matrix(japanMatrix), 510648.154},
		"the Philippines":      {"sweden", matrix("002_IFPRI_SAM_PHL_2018_SAM.csv", "time.period=5"), 18880},
		"Ethiopia":             {"sweden", matrix("IFPRI_SAM_ETH_2022_SAM.csv", "time.period=5"), 7416.33},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			run := baseline(t, c.scenario, c.sets...)
			gap := run.Result.SAM.Largest
			if !(gap <= 1e-8) {
				t.Errorf("a cell differs by %.1e of GDP", gap)
			}
			gdp := run.Result.Accounts[0].GDP / float64(run.Result.PeriodLength)
			if !(math.Abs(gdp/run.Result.SAM.Input.Totals().GDP-1) <= 1e-8) || c.gdp > 0 && math.Abs(gdp/c.gdp-1) > 5e-4 {
				t.Errorf("GDP is %g, the matrix's %g and the publisher's %g", gdp, run.Result.SAM.Input.Totals().GDP, c.gdp)
			}
		})
	}
}

// sameEconomy compares two solved reforms' ratios and welfare.
func sameEconomy(t *testing.T, a, b *study.Run, scale float64) {
	t.Helper()
	var w worst
	for i, x := range a.Result.Accounts {
		y := b.Result.Accounts[i]
		w.add("GDP", int(x.Year), y.GDP, scale*x.GDP, y.GDP)
		for name, pair := range map[string][2]float64{
			"consumption": {x.Consumption, y.Consumption}, "investment": {x.Investment, y.Investment}, "net exports": {x.NetExports, y.NetExports},
			"pensions": {x.Pensions, y.Pensions}, "assets": {x.HouseholdAssets, y.HouseholdAssets},
		} {
			w.add(name, int(x.Year), pair[1]/y.GDP, pair[0]/x.GDP, 1)
		}
		w.add("hours", int(x.Year), y.Hours, x.Hours, 1)
	}
	for i, x := range a.Result.Welfare {
		w.add("welfare", int(x.BirthYear), b.Result.Welfare[i].Equivalent, x.Equivalent, 1)
	}
	w.within(t, 1e-8)
}

func TestTheMatrixsUnitAndASplitSectorChangeNothing(t *testing.T) {
	t.Parallel()
	solve := func(sets ...string) *study.Run {
		return solveReform(t, baseline(t, "slovenia", sets...), "retire-at-65", study.Options{Threads: 2, Detail: result.WithWelfare | result.WithSectors})
	}
	preset := solve()
	sameEconomy(t, preset, solve(changedMatrix(t, func(s *sam.Standard) *sam.SAM {
		m := s.SAM()
		for _, row := range m.Cells {
			floats.Scale(1e6, row)
		}
		return m
	})), 1e6)

	halves := solve(changedMatrix(t, func(s *sam.Standard) *sam.SAM {
		const split = 1
		a := &s.Sectors[split]
		for _, v := range []*float64{&a.Labour, &a.Capital, &a.InputTax, &a.ProductionTax, &a.Imports, &a.Duty, &a.Exports, &a.Household, &a.Public, &a.Investment, &a.VAT} {
			*v /= 2
		}
		s.Sectors = append(s.Sectors, *a)
		s.Sectors[len(s.Sectors)-1].Code = "twin"
		for i, row := range s.Inputs {
			row[split] /= 2
			s.Inputs[i] = append(row, row[split])
		}
		floats.Scale(0.5, s.Inputs[split])
		s.Inputs = append(s.Inputs, slices.Clone(s.Inputs[split]))
		return s.SAM()
	}))
	n := len(halves.Result.Sectors) / int(halves.Result.Horizon)
	if n != 7 {
		t.Fatalf("%d sectors", n)
	}
	sameEconomy(t, preset, halves, 1)
}

// steadyEconomy has a stable population, and rules that do not change.
const steadyEconomy = `format = 1
time = { horizon = 200, period = 5 }
demography = { cohort_growth = 0.005, last_age = 94, mortality = { 20 = 0.0005, 94 = 0.2 } }
growth.productivity = 0.02
households = { entry_age = 20, efficiency = { 20 = 0.5, 45 = 1.1, 70 = 0.8 } }
tax = { labour = 0.15, capital = 0.1 }
government = { debt = 0.4, consumption = 0.15 }
[pension.schemes.first]
kind = "pension_base"
contribution_rate = 0.15
base = { accrual = 0.5, wage_indexation = 0.8, minimum = 0.6, maximum = 4 }
[pension.schemes.second]
kind = "supplementary"
supplement.target = 0.6
`

func TestWithSteadyDemographyTheMatrixIsAGrowthPath(t *testing.T) {
	t.Parallel()
	for _, sets := range [][]string{
		{published(t, "calibration.sam", japanMatrix)},
		{published(t, "calibration.sam", eurostatMatrix), "world.open=true", "world.interest_rate=0.04"},
		{changedMatrix(t, (*sam.Standard).SAM), "world.open=true", "world.interest_rate=0.04", "world.net_foreign_assets=-0.3", "firms.adjustment_cost=2", "time.period=1"},
	} {
		run := baseline(t, file(t, "steady", steadyEconomy), sets...)
		var w worst
		first := run.Result.Accounts[0]
		for _, b := range run.Result.Accounts {
			growth := math.Pow(1.02*1.005, float64(b.Year-first.Year))
			w.add("GDP", int(b.Year), b.GDP, first.GDP*growth, b.GDP)
			w.add("net exports", int(b.Year), b.NetExports, first.NetExports*growth, b.GDP)
			w.add("assets", int(b.Year), b.HouseholdAssets, first.HouseholdAssets*growth, b.GDP)
			w.add("the price of consumption", int(b.Year), b.Prices.Consumption, first.Prices.Consumption, 1)
		}
		w.within(t, 1e-8)
	}
}

// A matrix drawn from a one-good economy, with no trade and Cobb-Douglas value added, is that economy.
func TestOneCobbDouglasSectorIsTheOneGoodEconomy(t *testing.T) {
	t.Parallel()
	name := file(t, "steady", steadyEconomy)
	later := "announced = 10\npension.retirement_age = 68\n"
	oneGood := baseline(t, name, "calibration.gdp=1000", "calibration.budget=true")
	b := oneGood.Result.Accounts[0]
	alpha := oneGood.Result.Scenario.Firms.CapitalShare
	y := b.GDP / 5
	c := b.Consumption / 5
	g := b.PublicConsumption / 5
	i := b.Investment / 5
	matrix := ownMatrix(t, fmt.Sprintf(`account,role,good,labour,capital,household,government,investment
good,sector,500,,,%v,%v,%v
labour,labour,%v,,,,,
capital,capital,%v,,,,,
household,household,,%[4]v,%[5]v,,,
government,government,,,,,,
investment,investment,,,,%v,%v,
`, c, g, i, (1-alpha)*y, alpha*y, y-c, -g))
	sameEconomy(t, reform(t, oneGood, later), reform(t, baseline(t, name, matrix, "sectors.substitution=1"), later), 1)
}

func TestAReformStatesARateThatTheMatrixHadFitted(t *testing.T) {
	t.Parallel()
	base := baseline(t, file(t, "taxed", "format = 1\nextends = 'slovenia'\ntax.labour = 0.2\n"), "matrix.pensions=0.1", "pension.schemes.first.closure=state")
	run := reform(t, base, "announced = 2025\ntax.labour = { 2030 = 0.15 }\npension.schemes.first.benefit_factor = 0.9\n")
	b := run.Result.Accounts
	if b[2].LabourTax != base.Result.Accounts[0].LabourTax || b[3].LabourTax != 0.15 || b[2].LabourTax > 0.19 {
		t.Errorf("the labour tax is %g in 2025 and %g in 2030", b[2].LabourTax, b[3].LabourTax)
	}
	cut := run.Result.Accounts[2].Pensions / base.Result.Accounts[2].Pensions
	if math.Abs(cut-0.9) > 0.02 {
		t.Errorf("a factor of 0.9 multiplies pensions by %g", cut)
	}
	if !slices.ContainsFunc(run.Result.Warnings, func(w string) bool { return strings.Contains(w, "the labour tax is now as the reform states it") }) {
		t.Errorf("the warnings are %q", run.Result.Warnings)
	}
}

func TestAScenarioThatCannotHaveTheMatrixIsRefused(t *testing.T) {
	preset := changedMatrix(t, (*sam.Standard).SAM)
	noInvestment := changedMatrix(t, func(s *sam.Standard) *sam.SAM {
		for i := range s.Sectors {
			a := &s.Sectors[i]
			a.Household += 0.9 * a.Investment
			a.Investment = 0.1 * a.Investment
		}
		return s.SAM()
	})
	wrongCell := changedMatrix(t, func(s *sam.Standard) *sam.SAM {
		m := s.SAM()
		at := func(role sam.Role) int {
			return slices.IndexFunc(m.Accounts, func(a sam.Account) bool { return a.Role == role })
		}
		m.Cells[at(sam.Household)][at(sam.Labour)] *= 1.01
		return m
	})
	for _, c := range []struct{ scenario, set, words string }{
		{"slovenia", wrongCell, "household|labour|sam balance"},
		{"slovenia", "sectors.own.mining.armington=3", "no sector|manufacturing"},
		{"sweden", noInvestment, "leaves nothing for firms"},
		{"slovenia", "pension.schemes.first.closure=benefits", "balances itself|state"},
		{"slovenia", published(t, "calibration.sam", "USA_NIOT_nov16.xlsx"), "matrix.year"},
		{"slovenia", "matrix.direct_tax=0.6", "all of labour's income|tax.profit"},
		{"fk3-tax", preset, "has a pension fund|pension.schemes"},
	} {
		_, err := calibration.Check(load(t, c.scenario, c.set))
		for word := range strings.SplitSeq(c.words, "|") {
			_, input := errors.AsType[*fault.Input](err)
			if !input || !strings.Contains(err.Error(), word) {
				t.Errorf("%s: want an input error with %q, got %v", c.set, word, err)
			}
		}
	}
}

func benchmarkSlovenia(b *testing.B, sets ...string) {
	for b.Loop() {
		solveReform(b, baseline(b, "slovenia", sets...), "retire-at-65", twoThreads)
	}
}

func BenchmarkSloveniaPreset(b *testing.B) { benchmarkSlovenia(b) }

func BenchmarkSloveniaEurostatAnnual(b *testing.B) {
	benchmarkSlovenia(b, published(b, "calibration.sam", eurostatMatrix), "time.period=1", "time.horizon=200")
}

package study_test

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

// agreement is the largest difference allowed: absolute, or relative where the reference is in
// levels. An equivalent variation is compared as a share.
const agreement = 1e-8

// againstAnswers compares with the few figures of an economy in testdata, and then with the other
// solver's whole answer where that is at hand.
func againstAnswers(t *testing.T, economy string, compare func(t *testing.T, folder string)) {
	t.Run("extract", func(t *testing.T) { compare(t, filepath.Join("testdata", "reference", economy)) })
	t.Run("whole", func(t *testing.T) { compare(t, sharedtest.Path(t, "reference", economy)) })
}

// answer is one of another solver's files.
type answer struct {
	header []string
	rows   [][]float64
}

// readAnswer reads a file. The names of any types become their indices.
func readAnswer(t *testing.T, folder, name string, types ...string) answer {
	t.Helper()
	f, err := os.Open(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = f.Close() }()
	records, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	a := answer{header: records[0]}
	for _, record := range records[1:] {
		row := make([]float64, len(record))
		for i, cell := range record {
			if slices.Contains(types, cell) {
				cell = strconv.Itoa(slices.Index(types, cell))
			}
			row[i], err = strconv.ParseFloat(cell, 64)
			if err != nil {
				t.Fatal(err)
			}
		}
		a.rows = append(a.rows, row)
	}
	return a
}

// figure returns our value for a column of a reference macro.csv, detrended and for so many people.
func figure(t *testing.T, run *study.Run, column string, period int, heads float64) float64 {
	b := &run.Result.Accounts[period]
	money := b.Unit * heads
	ours, ok := map[string]float64{
		"capital_in_use":     b.Factors.Capital / heads,
		"labour":             b.Labour / heads,
		"population":         b.Population,
		"gdp":                b.Output / money,
		"consumption":        b.Demand.Consumption / money,
		"investment":         b.Investment / money,
		"public_consumption": b.PublicConsumption / money,
		"pensions":           b.Pensions / money,
		"bridge_benefits":    b.Spending.Transfers / money,
		"earnings_tax":       b.Revenue.Income / money,
		"contributions":      b.Contributions / money,
		"workers":            b.Workers / heads,
		"inheritance":        b.Inheritance / b.Adults / b.Unit,
		"bequests":           b.Inheritance / money,
		"authority_debt":     run.Result.Accounts[max(0, period-1)].AuthorityDebt / money,
		"pension":            b.Pensions / (b.Adults - b.Active) / b.Unit,
		"wage":               b.Wage / b.Unit,
		"interest_rate":      b.Interest,
		"consumption_tax":    b.ConsumptionTax,
		"labour_tax":         b.LabourTax,
		"capital_tax":        b.CapitalTax,
		"contribution_rate":  b.ContributionRate(),
	}[column]
	if !ok {
		t.Fatalf("the reference has a column %q that is not compared", column)
	}
	return ours
}

// comparePath compares every column in every period, absolutely or relative to the reference.
func comparePath(t *testing.T, run *study.Run, a answer, perEntrant, relative bool) *worst {
	w := &worst{}
	for _, row := range a.rows {
		period := int(row[0])
		heads := 1.0
		if perEntrant {
			heads = personAt(run.Result, calendar.Period(period), 0, 0).People
		}
		for i, column := range a.header[1:] {
			scale := 1.0
			if relative {
				scale = math.Abs(row[i+1])
			}
			w.add(column, period, figure(t, run, column, period, heads), row[i+1], scale)
		}
	}
	return w
}

// compareCohorts compares a column of a reference welfare.csv, whose rows start with the period of entry.
func compareCohorts(run *study.Run, a answer, column string, scale float64, ours func(result.Welfare) float64) *worst {
	w := &worst{}
	i := slices.Index(a.header, column)
	for _, row := range a.rows {
		w.add(column, int(row[0]), ours(run.Result.CohortWelfare(calendar.Period(row[0]))[0]), row[i], scale)
	}
	return w
}

// compareGains compares a column of equivalent variations in per cent.
func compareGains(run *study.Run, a answer, column string) *worst {
	return compareCohorts(run, a, column, 100, func(w result.Welfare) float64 { return 100 * w.Equivalent })
}

// compareLifeCycle compares the detrended life of those who enter a baseline in its base year.
func compareLifeCycle(run *result.Run, a answer, relative bool) *worst {
	w := &worst{}
	for _, row := range a.rows {
		j := int(row[0]) - int(run.EntryAge)
		step := run.CohortLives(0)[0].Steps[j]
		price := run.Accounts[j].Consumption / run.Accounts[j].Demand.Consumption
		figures := map[string]float64{"consumption": step.Consumption / price / run.Units[j]}
		if j+1 < int(run.AgeGroups) {
			figures["assets"] = run.CohortLives(0)[0].Steps[j+1].OpeningAssets / run.Units[j+1]
		} else {
			figures["assets"] = step.Assets / run.Units[j]
		}
		if step.Working > 0 { // solveOLG lists hours that the retired do not work
			figures["hours"] = step.Hours / step.Working
		}
		for column, ours := range figures {
			wanted := row[slices.Index(a.header, column)]
			scale := 1.0
			if relative && math.Abs(wanted) > 1e-9 {
				scale = math.Abs(wanted)
			}
			w.add(column, int(row[0]), ours, wanted, scale)
		}
	}
	return w
}

func TestAgreesWithFehrAndKindermann(t *testing.T) {
	for _, name := range []string{"fk3-tax", "fk3-labour-pension", "fk3-survival-pension", "fk3-annuities"} {
		t.Run(name, func(t *testing.T) {
			run := compensated(t, baseline(t, name), "reform")
			againstAnswers(t, name, func(t *testing.T, folder string) {
				welfare := readAnswer(t, folder, "welfare.csv")
				comparePath(t, run, readAnswer(t, folder, "macro.csv"), true, false).within(t, agreement)
				compareGains(run, welfare, "ev_percent").within(t, agreement)

				comparePath(t, run.Compensated, readAnswer(t, folder, "macro_compensated.csv"), true, false).within(t, agreement)
				compareCohorts(run.Compensated, welfare, "transfer", 1, func(w result.Welfare) float64 { return w.Transfer }).within(t, agreement)
				if run.Result.Scenario.Households.Utility != "ces" { // the book's measure scales leisure too
					compareGains(run.Compensated, welfare, "hev_compensated_percent").within(t, agreement)
				}
			})
		})
	}
}

func TestAgreesWithDynare(t *testing.T) {
	const name = "dynare-60"
	run := solveReform(t, baseline(t, name), "reform", twoThreads)
	againstAnswers(t, name, func(t *testing.T, folder string) {
		comparePath(t, run, readAnswer(t, folder, "macro.csv"), true, false).within(t, agreement)
		compareGains(run, readAnswer(t, folder, "welfare.csv"), "ev_percent").within(t, agreement)
		compareLifeCycle(run.Result.Before, readAnswer(t, folder, "lifecycle.csv"), false).within(t, agreement)
	})
}

func TestAgreesWithSolveOLG(t *testing.T) {
	const name = "solveolg-100"
	run := solveReform(t, baseline(t, name), "reform", twoThreads)
	againstAnswers(t, name, func(t *testing.T, folder string) {
		comparePath(t, run, readAnswer(t, folder, "macro.csv"), false, true).within(t, agreement)
		compareLifeCycle(run.Result.Before, readAnswer(t, folder, "lifecycle.csv"), true).within(t, agreement)
	})
}

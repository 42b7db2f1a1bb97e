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

// answer is one of another solver's files.
type answer struct {
	header []string
	rows   [][]float64
}

func readAnswer(t *testing.T, economy, name string) answer {
	t.Helper()
	f, err := os.Open(sharedtest.Path(t, "reference", economy, name))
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
	b := &run.Path.Books[period]
	money := b.Unit * heads
	switch column {
	case "capital_in_use":
		return b.Factors.Capital / heads
	case "labour":
		return b.Labour / heads
	case "population":
		return b.Population
	case "gdp":
		return b.Output / money
	case "consumption":
		return b.Demand.Consumption / money
	case "investment":
		return b.Investment / money
	case "public_consumption":
		return b.PublicConsumption / money
	case "pensions":
		return b.Pensions / money
	case "bequests":
		return b.Inheritance / money
	case "authority_debt":
		return run.Path.Books[max(0, period-1)].AuthorityDebt / money
	case "pension":
		return b.Pensions / (b.Adults - b.Active) / b.Unit
	case "wage":
		return b.Wage / b.Unit
	case "interest_rate":
		return b.Interest
	case "consumption_tax":
		return b.ConsumptionTax
	case "labour_tax":
		return b.LabourTax
	case "capital_tax":
		return b.CapitalTax
	case "contribution_rate":
		return b.ContributionRate()
	}
	t.Fatalf("the reference has a column %q that is not compared", column)
	return 0
}

// comparePath compares every column in every period, absolutely or relative to the reference.
func comparePath(t *testing.T, run *study.Run, a answer, perEntrant, relative bool) *worst {
	w := &worst{}
	for _, row := range a.rows {
		period := int(row[0])
		heads := 1.0
		if perEntrant {
			heads = run.Model.Households.Types[0].Group.People.At(period, 0)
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

// compareCohorts compares a column of a reference welfare.csv, whose rows start with the oldest cohort.
func compareCohorts(t *testing.T, run *study.Run, a answer, column string, ours func(olg.Welfare) float64) *worst {
	w := &worst{}
	i := slices.Index(a.header, column)
	for k, row := range a.rows {
		welfare := run.Path.Welfare()[k]
		cohort := welfare.BirthYear + run.Model.EntryAge
		if cohort != int(row[0]) {
			t.Fatalf("row %d is cohort %d, want %v", k, cohort, row[0])
		}
		w.add(column, int(row[0]), ours(welfare), row[i], 1)
	}
	return w
}

func compareLifeCycle(run *study.Run, a answer, relative bool) *worst {
	w := &worst{}
	run.Path.Lives(func(l *olg.Life) {
		if l.Entry() != 0 {
			return
		}
		for j, row := range a.rows {
			for column, ours := range map[string]float64{"consumption": l.Plan.Consumption[j], "hours": l.Plan.Hours[j], "assets": l.Plan.Assets[j]} {
				wanted := row[slices.Index(a.header, column)]
				scale := 1.0
				if column == "hours" && l.Member.Working[j] == 0 {
					continue // solveOLG lists hours that the retired do not work
				}
				if relative && math.Abs(wanted) > 1e-9 {
					scale = math.Abs(wanted)
				}
				w.add(column, int(row[0]), ours, wanted, scale)
			}
		}
	})
	return w
}

func percent(w olg.Welfare) float64 { return 100 * w.Equivalent }

func TestAgreesWithFehrAndKindermann(t *testing.T) {
	for _, name := range []string{"fk3-tax", "fk3-labour-pension", "fk3-survival-pension", "fk3-annuities"} {
		t.Run(name, func(t *testing.T) {
			macro := readAnswer(t, name, "macro.csv")
			welfare := readAnswer(t, name, "welfare.csv")
			run := compensated(t, baseline(t, name), "reform")
			comparePath(t, run, macro, true, false).within(t, 1e-8)
			compareCohorts(t, run, welfare, "ev_percent", percent).within(t, 1e-6)

			comparePath(t, run.Compensated, readAnswer(t, name, "macro_compensated.csv"), true, false).within(t, 1e-8)
			compareCohorts(t, run.Compensated, welfare, "transfer", func(w olg.Welfare) float64 { return w.Transfer }).within(t, 1e-8)
			if run.Scenario.Households.Utility != "ces" { // the book's measure scales leisure too
				compareCohorts(t, run.Compensated, welfare, "hev_compensated_percent", percent).within(t, 1e-6)
			}
		})
	}
}

func TestAgreesWithDynare(t *testing.T) {
	const name = "dynare-60"
	macro := readAnswer(t, name, "macro.csv")
	run := solveReform(t, baseline(t, name), "reform", twoThreads)
	comparePath(t, run, macro, true, false).within(t, 1e-8)
	compareCohorts(t, run, readAnswer(t, name, "welfare.csv"), "ev_percent", percent).within(t, 1e-6)
	compareLifeCycle(run.Before, readAnswer(t, name, "lifecycle.csv"), false).within(t, 1e-8)
}

func TestAgreesWithSolveOLG(t *testing.T) {
	const name = "solveolg-100"
	macro := readAnswer(t, name, "macro.csv")
	run := solveReform(t, baseline(t, name), "reform", twoThreads)
	comparePath(t, run, macro, false, true).within(t, 1e-6)
	compareLifeCycle(run.Before, readAnswer(t, name, "lifecycle.csv"), true).within(t, 1e-6)
}

package actuarial

import (
	"bytes"
	"encoding/csv"
	"math"
	"strconv"
	"testing"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension"
)

// columns returns a table's numbers by heading, as its file has them.
func columns(t *testing.T, table *tabular.Table) map[string][]float64 {
	t.Helper()
	var file bytes.Buffer
	if err := tabular.Write(&file, tabular.CSV, table); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(&file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	all := map[string][]float64{}
	for _, row := range rows[1:] {
		for i, cell := range row {
			number, _ := strconv.ParseFloat(cell, 64)
			all[rows[0][i]] = append(all[rows[0][i]], number)
		}
	}
	return all
}

// The preset's prices rise by 3% a year, and its reserve earns 3.5% more.
func TestAtCurrentPricesTheReserveEarnsTheNominalRate(t *testing.T) {
	s, err := scenario.Load("ilo", []string{"projection.years=20"})
	if err != nil {
		t.Fatal(err)
	}
	var all []*result.Projection
	if err := pension.ProjectInto(&all, s, nil); err != nil {
		t.Fatal(err)
	}
	for _, table := range []*tabular.Table{currentPensionTable(all[0]), currentAccountTable(all[0])} {
		c := columns(t, table)
		for year := 1; year < 20; year++ {
			constant := &all[0].Schemes[0].Years[year]
			prices := math.Pow(1.03, float64(year))
			flow := prices * constant.CashFlow()
			opening := c["reserve"][year-1]
			for column, want := range map[string]float64{
				"benefits":          prices * constant.Benefits,
				"investment_income": (1.03*1.035-1)*opening + (math.Sqrt(1.035)-1)*flow,
				"reserve":           opening + c["investment_income"][year] + flow,
			} {
				if math.Abs(c[column][year]/want-1) > 1e-12 {
					t.Errorf("%s: %s in year %d is %g, want %g", table.Name, column, year, c[column][year], want)
				}
			}
		}
	}
}

package cli

import (
	"cmp"
	"fmt"
	"math"

	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/internal/report/tabular"
)

const matrixUnits = "the file's units"

func matrixFigures(m *sam.SAM) []tabular.Figure {
	t := m.Totals()
	return []tabular.Figure{
		{Key: "output", Value: t.Output}, {Key: "value_added", Value: t.ValueAdded}, {Key: "gdp", Value: t.GDP},
		{Key: "largest_imbalance", Value: largestImbalance(m)},
	}
}

func largestImbalance(m *sam.SAM) float64 {
	gaps := m.Imbalances()
	if len(gaps) > 0 {
		return math.Abs(gaps[0].Gap)
	}
	return 0
}

// matrixMoney shows the largest account to six or seven digits.
func matrixMoney(m *sam.SAM) tabular.Format {
	largest := 1e-6
	for i := range m.Accounts {
		largest = max(largest, m.Receipts(i))
	}
	return tabular.Grouped(6 - int(math.Ceil(math.Log10(largest)-0.5)))
}

func totalsTable(m *sam.SAM) *tabular.Table {
	t := &tabular.Table{
		Name: "totals", Title: "Totals", Units: matrixUnits,
		Definition: "GDP is value added plus net taxes on products.",
		Columns:    []tabular.Column{tabular.Text("total", "Total"), tabular.Number("value", "Value", matrixMoney(m))},
	}
	totals := m.Totals()
	t.Row().Text("Output").Num(totals.Output)
	t.Row().Text("Value added").Num(totals.ValueAdded)
	if totals.Labour != 0 {
		t.Row().Text("Compensation of labour").Num(totals.Labour)
	}
	t.Row().Text("GDP").Num(totals.GDP)
	t.Row().Text("Largest imbalance").NumAs(tabular.General(), largestImbalance(m))
	return t
}

func accountsTable(m *sam.SAM) *tabular.Table {
	money := matrixMoney(m)
	t := &tabular.Table{
		Name: "accounts", Title: "Accounts", Units: matrixUnits,
		Notes: []string{"To change a role, give --map a table with the columns account and role."},
		Columns: []tabular.Column{
			tabular.Text("account", "Account"), tabular.Text("role", "Role"),
			tabular.Number("receipts", "Receipts", money), tabular.Number("payments", "Payments", money),
			tabular.Text("label", "Label"),
		},
	}
	for i, a := range m.Accounts {
		label := a.Label
		if a.Group != "" {
			label = "[" + a.Group + "] " + label
		}
		t.Row().Text(a.Code, cmp.Or(string(a.Role), "unknown")).Num(m.Receipts(i), m.Payments(i)).Text(fmt.Sprintf("%.40s", label))
	}
	return t
}

func imbalanceTable(m *sam.SAM) *tabular.Table {
	t := &tabular.Table{
		Name: "imbalances", Title: "Imbalances", Units: matrixUnits, Definition: "Receipts less payments.",
		Columns: []tabular.Column{
			tabular.Text("account", "Account"), tabular.Number("gap", "Gap", tabular.General()),
			tabular.Number("percent_of_gdp", "% of GDP", tabular.Signed(4)), tabular.Text("verdict", "Verdict"),
		},
		Notes: []string{"Every account balances."},
	}
	gdp := m.Totals().GDP
	for _, b := range m.Imbalances() {
		verdict := "too large"
		if b.Rounding {
			verdict = "rounding"
		}
		t.Row().Text(m.Accounts[b.Account].Code).Num(b.Gap, 100*b.Gap/gdp).Text(verdict)
		t.Notes = []string{fmt.Sprintf("Rounding is at most %g%% of GDP, and small for its account. Calibration closes it with a warning.", 100*sam.RoundingShare)}
	}
	return t
}

func changesTable(m, balanced *sam.SAM) *tabular.Table {
	const shown = 20
	money := matrixMoney(m)
	t := &tabular.Table{
		Name: "changes", Title: "Largest changes", Units: matrixUnits, Definition: "The column pays the row.",
		Columns: []tabular.Column{
			tabular.Text("row", "Row"), tabular.Text("column", "Column"),
			tabular.Number("before", "Before", money), tabular.Number("after", "After", money),
			tabular.Number("change", "Change", tabular.General()), tabular.Number("change_percent", "Change, %", tabular.Signed(3)),
		},
		Notes: []string{"The matrix was balanced already."},
	}
	changes := m.Changes(balanced)
	most := 0.0
	for k, c := range changes {
		percent := 100 * (c.After/c.Before - 1)
		most = max(most, math.Abs(percent))
		if k < shown {
			t.Row().Text(m.Accounts[c.Row].Code, m.Accounts[c.Column].Code).Num(c.Before, c.After, c.After-c.Before, percent)
		}
	}
	if len(changes) > 0 {
		t.Notes = []string{fmt.Sprintf("%d cells changed, none by more than %.3g%%.", len(changes), most)}
	}
	return t
}

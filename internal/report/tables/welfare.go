package tables

import (
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
)

// Welfare shows what a reform is worth to selected birth cohorts of each type.
func Welfare(run *study.Run) *tabular.Table {
	m, rows := run.Model, run.Welfare()
	t := &tabular.Table{
		Name: "welfare-" + run.Name, Title: "Welfare by birth cohort: " + run.Name, Units: "% of remaining lifetime consumption",
		Definition: "The uniform change in consumption without the reform that gives the same utility as the reform.",
		Columns:    []tabular.Column{tabular.Year("birth_year", "Born")},
	}
	types := len(m.Households.Types)
	for _, kind := range m.Households.Types {
		t.Columns = append(t.Columns, tabular.Number(kind.Name, kind.Name, tabular.Signed(2)))
	}
	for i := 0; i < min(len(rows)/types, 2*m.Ages); i += max(1, m.Ages/6) {
		row := t.Row().Int(rows[i*types].BirthYear)
		for _, w := range rows[i*types : (i+1)*types] {
			row.Num(100 * w.Equivalent)
		}
	}
	return t
}

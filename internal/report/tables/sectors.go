package tables

import (
	"slices"

	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// SAM shows how closely a baseline's first period reproduces its SAM. It is empty without one.
func SAM(run *result.Run) []*tabular.Table {
	c := run.SAM
	if c == nil {
		return nil
	}
	t := &tabular.Table{
		Name: "matrix", Title: "The matrix, rebuilt from the solved base year", Units: "the cell that differs most, in the matrix's money",
		Columns: []tabular.Column{
			tabular.Text("row", "Row"), tabular.Text("column", "Column"), tabular.Number("input", "Input", tabular.General()),
			tabular.Number("rebuilt", "Rebuilt", tabular.General()), tabular.Number("difference", "Difference over GDP", tabular.Scientific(1)),
		},
	}
	t.Row().Text(c.Input.Accounts[c.Row].Code, c.Input.Accounts[c.Column].Code).Num(c.Input.Cells[c.Row][c.Column], c.Rebuilt.Cells[c.Row][c.Column], c.Largest)
	return []*tabular.Table{t}
}

// SecondPillar shows, for selected cohorts, the mandatory rate of each scheme that asks one of anybody.
func SecondPillar(run *result.Run) (all []*tabular.Table) {
	for i, scheme := range run.Schemes {
		if !scheme.Mandatory {
			continue
		}
		t := &tabular.Table{
			Name: "mandatory-" + scheme.Name + "-" + run.Name, Title: "Mandatory saving in " + scheme.Name + ": " + run.Name, Units: "%, least and most over types",
			Definition: "The rate on earnings that brings a cohort's total pension to its target, and the share of that saving's worth that the borrowing limit destroys.",
			Columns: []tabular.Column{
				tabular.Year("birth_year", "Born"),
				tabular.Number("least_rate", "Rate, least", tabular.Fixed(2)), tabular.Number("most_rate", "Rate, most", tabular.Fixed(2)),
				tabular.Number("least_shadow_price", "Shadow price, least", tabular.Fixed(2)), tabular.Number("most_shadow_price", "Shadow price, most", tabular.Fixed(2)),
			},
		}
		const rows, apart = 8, 10
		savers := analysis.Savers(run, i)
		for len(savers) > 0 && t.Len() < rows {
			born := savers[0].BirthYear
			var rates, prices []float64
			for _, s := range savers {
				if s.BirthYear == born {
					rates = append(rates, 100*s.Mandatory)
					prices = append(prices, 100*s.ShadowPrice)
				}
			}
			t.Row().Int(int(born)).Num(slices.Min(rates), slices.Max(rates), slices.Min(prices), slices.Max(prices))
			savers = slices.DeleteFunc(savers, func(s analysis.Saver) bool { return s.BirthYear < born+apart })
		}
		all = append(all, t)
	}
	return all
}

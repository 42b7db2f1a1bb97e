package tabular_test

import (
	"fmt"
	"os"

	"github.com/overlap/overlap/internal/report/tabular"
)

func Example() {
	t := &tabular.Table{
		Name: "harvest", Title: "Harvest", Units: "tonnes", Definition: "Fruit picked in the year.",
		Columns: []tabular.Column{
			tabular.Year("year", "Year"),
			tabular.Text("fruit", "Fruit"),
			tabular.Number("picked", "Picked", tabular.Grouped(0)),
			tabular.Number("change", "Change, %", tabular.Signed(2)),
		},
	}
	t.Row().Int(2030).Text("apples").Num(12345.6, 0.254)
	t.Row().Int(2031).Text("figs").Num(70, -0.001)
	t.Row().Int(2032).Blank().Num(5)
	if err := tabular.Write(os.Stdout, tabular.Terminal, t); err != nil {
		fmt.Println(err)
	}
	// Output:
	// Harvest (tonnes)
	// Fruit picked in the year.
	//
	// Year  Fruit   Picked  Change, %
	// ----  ------  ------  ---------
	// 2030  apples  12,346      +0.25
	// 2031  figs        70       0.00
	// 2032               5
}

package page_test

import (
	"fmt"

	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/page"
)

func Example() {
	years := []float64{2030, 2031, 2032}
	harvest := &chart.Chart{Name: "harvest", Title: "Harvest", Units: "tonnes", Plot: chart.Lines{Series: []chart.Series{
		{Name: "Baseline", X: years, Y: []float64{10, 11, 12}, Baseline: true},
		{Name: "Irrigated", X: years, Y: []float64{10, 13, 15}},
	}}}
	report := &page.Page{
		Title:    "Irrigating the orchard",
		Summary:  []string{"The harvest is a quarter larger by 2032."},
		Sections: []page.Section{{Title: "Fruit", Blocks: []page.Block{page.Charts{harvest}}}},
	}
	for _, file := range report.Files() { // for folder.Write
		fmt.Println(file.Path)
	}
	// Output:
	// report.html
	// charts/harvest.pdf
	// charts/harvest.svg
}

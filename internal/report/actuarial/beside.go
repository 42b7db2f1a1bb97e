package actuarial

import (
	"path"

	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
)

// Beside sets a run's pensions beside their projection at fixed hours and prices. The file is
// that projection's pensions.csv. A run without groups of members has neither.
func Beside(run *study.Run) ([]*tabular.Table, []folder.File) {
	v := run.Projection()
	if v == nil {
		return nil, nil
	}
	periods := selected(v, min(len(v.Totals), run.Scenario.Projection.Years))
	table := byYear(&tabular.Table{
		Name: "projection-" + run.Name, Title: "What behaviour and prices add: " + run.Name, Units: "% of the projection's insured earnings",
		Definition: "All schemes, as overlap project has them at fixed hours and prices, and in equilibrium.",
	}, v, periods)
	compare := func(name string, projected func(scheme, t int) float64, solved func(t int) float64) {
		sum := func(t int) (sum float64) {
			for scheme := range v.Schemes {
				sum += projected(scheme, t)
			}
			return sum
		}
		addRow(table, name+", projected", periods, func(t int) float64 { return 100 * sum(t) / v.Totals[t].Earnings })
		addRow(table, name+", in equilibrium", periods, func(t int) float64 { return 100 * solved(t) / v.Totals[t].Earnings })
	}
	books := run.Path.Books
	compare("Contributions", func(s, t int) float64 { return v.Schemes[s].Years[t].Contributions }, func(t int) float64 { return books[t].Contributions })
	compare("Benefits", func(s, t int) float64 { return v.Schemes[s].Years[t].Benefits }, func(t int) float64 { return books[t].Pensions })
	return []*tabular.Table{table}, []folder.File{csvFile(path.Join(run.Name, "projection.csv"), pensionTable(v))}
}

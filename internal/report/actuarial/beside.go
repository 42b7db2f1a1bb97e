package actuarial

import (
	"path"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// Beside sets a run's pensions beside their projection at fixed hours and prices. The file is
// that projection's pensions.csv. A run without groups of members has neither.
func Beside(v *result.Projection, solved func(t calendar.Period) (contributions, benefits float64)) ([]*tabular.Table, []folder.File) {
	if v == nil {
		return nil, nil
	}
	periods := selected(v, min(v.Horizon(), calendar.Period(v.Scenario.Projection.Years)))
	table := byYear(&tabular.Table{
		Name: "projection-" + v.Name, Title: "What behaviour and prices add: " + v.Name, Units: "% of the projection's insured earnings",
		Definition: "All schemes, as overlap project has them at fixed hours and prices, and in equilibrium.",
	}, v, periods)
	compare := func(name string, projected func(scheme int, t calendar.Period) float64, solved func(t calendar.Period) float64) {
		sum := func(t calendar.Period) (sum float64) {
			for scheme := range v.Schemes {
				sum += projected(scheme, t)
			}
			return sum
		}
		addRow(table, name+", projected", periods, func(t calendar.Period) float64 { return 100 * sum(t) / v.Totals[t].Earnings })
		addRow(table, name+", in equilibrium", periods, func(t calendar.Period) float64 { return 100 * solved(t) / v.Totals[t].Earnings })
	}
	compare("Contributions", func(s int, t calendar.Period) float64 { return v.Schemes[s].Years[t].Contributions }, func(t calendar.Period) float64 {
		contributions, _ := solved(t)
		return contributions
	})
	compare("Benefits", func(s int, t calendar.Period) float64 { return v.Schemes[s].Years[t].Benefits }, func(t calendar.Period) float64 {
		_, benefits := solved(t)
		return benefits
	})
	return []*tabular.Table{table}, []folder.File{csvFile(path.Join(v.Name, "projection.csv"), pensionTable(v))}
}

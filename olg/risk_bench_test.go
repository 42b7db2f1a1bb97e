package olg_test

import (
	"testing"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
)

// BenchmarkALifeAtRisk solves the one cohort of a stationary economy, and gives the time for each node of its grid.
func BenchmarkALifeAtRisk(b *testing.B) {
	for preset, sets := range map[string][]string{
		"fk-risk":        {"households.risk.accuracy=1.5"},
		"fk-risk-points": {"households.risk.accuracy=1"},
		"usa-risk":       {"households.risk.accuracy=0.25", "time.horizon=15"},
	} {
		b.Run(preset, func(b *testing.B) {
			_, baseline, err := calibration.Calibrate(b.Context(), must(scenario.Load(preset, sets)), olg.Options{})
			if err != nil {
				b.Fatal(err)
			}
			e := baseline.Economy().Stationary
			grid := e.Model.Grid
			grid.Fineness = max(grid.Fineness, 0.5)
			e.Regrid(grid)
			var nodes float64
			for b.Loop() {
				e.Firms.Labour.Values[0] += 1e-9
				e.Evaluate(1e-8)
				nodes += e.Households.TakeEffort().Work
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/nodes, "ns/node")
		})
	}
}

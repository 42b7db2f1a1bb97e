//go:build unix

package bench

import (
	"encoding/csv"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/overlap/overlap/internal/sharedtest"
)

// column reads one of a CSV file.
func column(b *testing.B, name string, path ...string) (values []float64) {
	b.Helper()
	f, err := os.Open(filepath.Join(path...))
	if err != nil {
		b.Fatal(err)
	}
	defer func() { _ = f.Close() }()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil {
		b.Fatal(err)
	}
	for _, row := range rows[1:] {
		value, err := strconv.ParseFloat(row[slices.Index(rows[0], name)], 64)
		if err != nil {
			b.Fatal(err)
		}
		values = append(values, value)
	}
	return values
}

// BenchmarkRisk times Fehr and Kindermann's economies on grids whose errors are no larger than their programs', and gives
// those errors against the answers on much finer grids.
func BenchmarkRisk(b *testing.B) {
	program := build(b)
	for economy, accuracy := range map[string]string{"fk-risk": "1.5", "fk-risk-points": "0.5"} {
		b.Run(economy, func(b *testing.B) {
			args := []string{"run", economy, "--reform", "reform", "--threads", "2", "--set", "households.risk.accuracy=" + accuracy}
			theirs := sharedtest.Path(b, "reference", economy)
			ours := filepath.Join(b.TempDir(), "out")
			once(b, exec.Command(program, append(args, "--out", ours)...))
			measure(b, program, args...)

			var quantities, welfare float64
			for _, name := range [][2]string{{"output", "gdp"}, {"labour", "labour"}, {"investment", "investment"}, {"pensions", "pensions"}} {
				got := column(b, name[0], ours, "reform", "macro.csv")
				for t, want := range column(b, name[1], theirs, "macro.csv") {
					quantities = max(quantities, math.Abs(got[t]/math.Pow(1.01, float64(5*t))/want-1))
				}
			}
			got := column(b, "ev_cohort_percent", ours, "reform", "welfare.csv")
			for cohort, want := range column(b, "ev_percent", theirs, "welfare.csv") {
				welfare = max(welfare, math.Abs(got[2*cohort]-want))
			}
			b.ReportMetric(quantities, "error-in-quantities")
			b.ReportMetric(welfare, "error-in-points")
		})
	}
}

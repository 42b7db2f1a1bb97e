package study_test

import (
	"fmt"
	"testing"

	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// BenchmarkSolve is for profiling: a baseline, one reform and its welfare, within the process.
// The figures in docs/performance.md are of whole processes, from package bench.
func BenchmarkSolve(b *testing.B) {
	for _, c := range [][2]string{{"sweden", "retire-at-68"}, {"dynare-60", "reform"}, {"solveolg-100", "reform"}} {
		b.Run(c[0], func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				solveReform(b, baseline(b, c[0]), c[1], plainRun)
			}
		})
	}
}

// BenchmarkMove solves reforms as the page does when a slider moves by uneven steps, with and without the earlier ones.
func BenchmarkMove(b *testing.B) {
	factors := []float64{0.97, 0.92, 0.94, 0.87, 0.9, 0.99, 0.85, 0.95}
	for _, name := range []string{"sweden", "sweden-2025"} {
		for _, start := range []string{"cold", "near"} {
			b.Run(name+"/"+start, func(b *testing.B) {
				base := baseline(b, name)
				o := plainRun
				if base.Result.Diverse() {
					o.Detail |= result.WithDirect
				}
				move := func(factor float64) *study.Run {
					return solveReform(b, base, file(b, "reform", fmt.Sprintf("pension.schemes.income.benefit_factor = { 2030 = 1, 2035 = %g }", factor)), o)
				}
				last := move(0.98)
				var moves, passes int
				for b.Loop() {
					if start == "near" {
						o.Near = []*study.Run{last}
					}
					last = move(factors[moves%len(factors)])
					passes += last.Result.Checks.Evaluations
					moves++
				}
				b.ReportMetric(float64(passes)/float64(moves), "passes")
			})
		}
	}
}

// BenchmarkWelfare finds the welfare of all cohorts under a solved reform of Sweden.
func BenchmarkWelfare(b *testing.B) {
	run := solveReform(b, baseline(b, "sweden"), "retire-at-68", plainRun)
	for b.Loop() {
		run.Result.Welfare = nil
		if err := run.AddDetail(plainRun); err != nil {
			b.Fatal(err)
		}
	}
}

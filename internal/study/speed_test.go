package study_test

import "testing"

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

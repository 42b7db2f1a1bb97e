//go:build unix

package bench

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// BenchmarkSweep times 1,000 Swedish reform cases. With OVERLAP_BEFORE, that program runs them too, in between two of our runs.
func BenchmarkSweep(b *testing.B) {
	program := build(b)
	seconds := func(program string) float64 {
		return once(b, exec.Command(program, "sweep", "sweden", "--reform", "retire-at-68", "--threads", "2", "--out", filepath.Join(b.TempDir(), "out"),
			"--vary", "pension.retirement_age={2029=65, 2035=65.1:69:0.1}", "--vary", "pension.schemes.premium.contribution_rate=0.026:0.05:0.001")).seconds
	}
	for b.Loop() {
		ours := seconds(program)
		other := os.Getenv("OVERLAP_BEFORE")
		if other != "" {
			theirs := seconds(other)
			ours = (ours + seconds(program)) / 2
			b.ReportMetric(ours/theirs, "times-as-long")
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(ours, "s")
	}
}

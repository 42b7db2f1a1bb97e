package bench

import (
	"io"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/cli"
)

// BenchmarkUsualWork is the mix of commands from whose profile the compiler optimises the program: see scripts/profile.
func BenchmarkUsualWork(b *testing.B) {
	for b.Loop() {
		for _, c := range []struct {
			times   int
			command string
		}{
			{1, "run sweden-2025 --reform later-retirement"},
			{1, "run usa --reform normal-age-69 --set time.horizon=80"},
			{8, "run sweden --reform retire-at-68"},
			{2, "run sweden --reform more-funding --compensate --out " + b.TempDir()},
			{50, "run dynare-60 --reform reform"},
			{50, "run solveolg-100 --reform reform"},
			{5, "run slovenia --reform retire-at-65"},
			{2, "run denmark --reform higher-contributions"},
			{2, "run lithuania --reform retire-at-65"},
		} {
			for range c.times {
				status := cli.Main(strings.Fields(c.command), io.Discard, io.Discard)
				if status != 0 {
					b.Fatalf("%s ends with status %d", c.command, status)
				}
			}
		}
	}
}

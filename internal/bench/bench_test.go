//go:build unix

package bench

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/overlap/overlap/internal/sharedtest"
)

func build(b *testing.B) string {
	b.Helper()
	program := filepath.Join(b.TempDir(), "overlap")
	if out, err := exec.Command("go", "build", "-o", program, "../../cmd/overlap").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	return program
}

// cost is what one process took.
type cost struct {
	seconds, megabytes float64
	output             []byte
	processor          float64 // seconds, on all threads
}

func once(b *testing.B, cmd *exec.Cmd) cost {
	b.Helper()
	var problems bytes.Buffer
	cmd.Stderr = &problems
	started := time.Now()
	output, err := cmd.Output()
	if err != nil {
		b.Fatalf("%v: %s%s", err, output, &problems)
	}
	processor := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	return cost{time.Since(started).Seconds(), float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024, output, processor.Seconds()}
}

// measure runs a command again and again, and reports its median time and its peak memory on Linux.
func measure(b *testing.B, program string, args ...string) (median cost) {
	b.Helper()
	var times []float64
	for b.Loop() {
		c := once(b, exec.Command(program, args...))
		times = append(times, c.seconds)
		median.megabytes = max(median.megabytes, c.megabytes)
		median.output = c.output
	}
	slices.Sort(times)
	median.seconds = times[len(times)/2]
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median.seconds, "s")
	b.ReportMetric(median.megabytes, "MB")
	return median
}

var sweden = []string{"run", "sweden", "--reform", "retire-at-68", "--threads", "2"}

var sweden2025 = []string{"run", "sweden-2025", "--reform", "later-retirement", "--threads", "2"}

// twentyTypes splits each of Sweden's two types into ten that differ in efficiency.
func twentyTypes() []string {
	sets := []string{"--set", "households.types.men=false", "--set", "households.types.women=false"}
	for i := range 20 {
		sets = append(sets, "--set", fmt.Sprintf("households.types.t%d={sex=%q,share=0.1,efficiency=%g}", i, []string{"male", "female"}[i%2], 0.525+0.05*float64(i)))
	}
	return sets
}

func BenchmarkRun(b *testing.B) {
	program := build(b)
	for _, c := range []struct {
		name string
		args []string
	}{
		{"sweden", sweden},
		{"sweden-out", slices.Concat(sweden, []string{"--out", filepath.Join(b.TempDir(), "out")})},
		{"sweden-closed", slices.Concat(sweden, []string{"--set", "world.open=false"})},
		{"sweden-compensated", slices.Concat(sweden, []string{"--compensate"})},
		{"sweden-3000-years", slices.Concat(sweden, []string{"--set", "time.horizon=3000"})},
		{"sweden-20-types", slices.Concat(sweden, twentyTypes())},
		{"sweden-2025", sweden2025},
		{"sweden-2025-out", slices.Concat(sweden2025, []string{"--out", filepath.Join(b.TempDir(), "out")})},
		{"retirement-60", []string{"run", "retirement-60", "--reform", "reform", "--threads", "2"}},
		{"solveolg-100", []string{"run", "solveolg-100", "--reform", "reform", "--threads", "2"}},
		{"og-core-size", []string{"run", "testdata/og-core-size.toml", "--reform", "retire-at-68", "--threads", "2"}},
		{"slovenia", []string{"run", "slovenia", "--reform", "retire-at-65", "--threads", "2"}},
		{"denmark", []string{"run", "denmark", "--reform", "higher-contributions", "--threads", "2"}},
		{"lithuania", []string{"run", "lithuania", "--reform", "retire-at-65", "--threads", "2"}},
	} {
		b.Run(c.name, func(b *testing.B) { measure(b, program, c.args...) })
	}
}

// BenchmarkChosenRetirement sets sweden-2025 beside sweden, in turns. With OVERLAP_BEFORE, sweden is run by that program.
func BenchmarkChosenRetirement(b *testing.B) {
	program := build(b)
	other := cmp.Or(os.Getenv("OVERLAP_BEFORE"), program)
	var ratios []float64
	var megabytes float64
	for b.Loop() {
		before := once(b, exec.Command(other, sweden...))
		chosen := once(b, exec.Command(program, sweden2025...))
		after := once(b, exec.Command(other, sweden...))
		ratios = append(ratios, 2*chosen.seconds/(before.seconds+after.seconds))
		megabytes = max(megabytes, chosen.megabytes)
	}
	slices.Sort(ratios)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ratios[len(ratios)/2], "times-as-long")
	b.ReportMetric(megabytes, "MB")
}

// BenchmarkThreads alternates one thread and two, since a shared machine's speed drifts.
func BenchmarkThreads(b *testing.B) {
	program := build(b)
	args := slices.Concat(sweden, twentyTypes(), []string{"--format", "json", "--threads"})
	var ratios []float64
	for b.Loop() {
		one := once(b, exec.Command(program, append(args, "1")...))
		two := once(b, exec.Command(program, append(args, "2")...))
		if !bytes.Equal(one.output, two.output) {
			b.Fatal("the output depends on the number of threads")
		}
		ratios = append(ratios, one.seconds/two.seconds)
	}
	slices.Sort(ratios)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ratios[len(ratios)/2], "times-faster")
}

// BenchmarkDynare needs Debian's dynare, octave and libopenblas0-pthread.
func BenchmarkDynare(b *testing.B) {
	model := sharedtest.Path(b, "reference", "dynare-60")
	folder := b.TempDir()
	if _, err := exec.LookPath("octave"); err != nil {
		b.Skip("needs Dynare and Octave")
	}
	if err := os.CopyFS(folder, os.DirFS(model)); err != nil {
		b.Fatal(err)
	}
	cmd := exec.Command("octave", "--no-gui", "-q", "--eval", "dynare model nolog")
	cmd.Dir = folder
	theirs := once(b, cmd)
	ours := measure(b, build(b), "run", "dynare-60", "--reform", "reform", "--threads", "2")
	b.ReportMetric(theirs.seconds, "dynare-s")
	b.ReportMetric(theirs.seconds/ours.seconds, "times-faster")
}

// BenchmarkCountries sets one reform of each other country under today's law beside that of sweden-2025, in turns.
func BenchmarkCountries(b *testing.B) {
	program := build(b)
	for _, c := range [][2]string{{"usa", "normal-age-69"}, {"germany", "level-48"}} {
		b.Run(c[0], func(b *testing.B) {
			var ratios []float64
			var last cost
			for b.Loop() {
				sweden := once(b, exec.Command(program, sweden2025...))
				last = once(b, exec.Command(program, "run", c[0], "--reform", c[1], "--threads", "2"))
				ratios = append(ratios, last.seconds/sweden.seconds)
			}
			slices.Sort(ratios)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ratios[len(ratios)/2], "times-as-long")
			b.ReportMetric(last.seconds, "s")
			b.ReportMetric(last.megabytes, "MB")
		})
	}
}

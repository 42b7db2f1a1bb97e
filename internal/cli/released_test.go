package cli

import (
	"math"
	"path/filepath"
	"strconv"
	"testing"
)

func TestReleasedFilesGiveTheReleasedNumbers(t *testing.T) {
	t.Chdir("testdata/released")
	kept, err := filepath.Glob("results/*/*.csv")
	if err != nil || len(kept) == 0 {
		t.Fatalf("there are no released results: %v", err)
	}
	for name, args := range map[string][]string{
		"scenario and reform": {"run", "scenario.toml", "--reform", "later.toml", "--compensate"},
		"folder of results":   {"run", "results"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			succeed(t, append(args, "--out", filepath.Join(dir, "results"))...)
			for _, file := range kept {
				requireSameNumbers(t, filepath.Join(dir, file), file)
			}
		})
	}
}

// requireSameNumbers compares every cell of a released CSV file. Later versions may add columns.
// A figure may move by 1e-8, relative if it is above one: the agreement asked of other solvers.
func requireSameNumbers(t *testing.T, file, released string) {
	t.Helper()
	got := csvRows(t, file)
	want := csvRows(t, released)
	if len(got) != len(want) || len(want) == 0 {
		t.Fatalf("%s has %d rows, and had %d", released, len(got), len(want))
	}
	for i, row := range want {
		for column, was := range row {
			now := got[i][column]
			x, err := strconv.ParseFloat(was, 64)
			if now != was && (err != nil || !(math.Abs(asFloat(t, now)-x) <= 1e-8*max(1, math.Abs(x)))) {
				t.Fatalf("%s, row %d: %s is %s, and was %s", released, i+1, column, now, was)
			}
		}
	}
}

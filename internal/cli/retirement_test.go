package cli

import (
	"math"
	"path/filepath"
	"strings"
	"testing"
)

// The expected figures are those of the independent solution of retirement-60.
func TestTheFilesShowWhenPeopleRetire(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "results")
	var stdout, stderr strings.Builder
	if Main([]string{"run", "retirement-60", "--reform", "reform", "--out", dir}, &stdout, &stderr) != statusDone {
		t.Fatal(&stderr)
	}
	said := strings.Join(strings.Fields(stdout.String()), " ")
	for _, words := range []string{"Those gains are totals", "By the direct effect", "the lowest lifetime earnings", "the mean exit age rises", "Welfare by lifetime earnings"} {
		if !strings.Contains(said, words) {
			t.Errorf("the answer lacks %q", words)
		}
	}
	want := map[string][2]float64{"low": {62.065826030358, 62.550811964896}, "high": {66.228637621157, 66.357717373515}}
	exits := map[string]float64{"low": 25, "high": 25}
	claims := map[string]float64{"low": 25, "high": 25}
	for _, row := range csvRows(t, filepath.Join(dir, "baseline", "lifecycle.csv")) {
		if row["year"] == "5" && asFloat(t, row["age"]) >= 25 {
			exits[row["type"]] += asFloat(t, row["employed"])
			claims[row["type"]] += 1 - asFloat(t, row["claimed"])
		}
	}
	rows := csvRows(t, filepath.Join(dir, "reform", "retirement.csv"))
	for _, row := range rows[:2] {
		kind := row["type"]
		for i, got := range []float64{asFloat(t, row["exit_age"]), asFloat(t, row["claiming_age"]), exits[kind], claims[kind]} {
			if !(math.Abs(got-want[kind][i%2]) < 1e-7) {
				t.Errorf("%s: age %d of the four is %.12g, not %.12g", kind, i, got, want[kind][i%2])
			}
		}
	}
	if len(rows) != len(csvRows(t, filepath.Join(dir, "reform", "welfare.csv"))) {
		t.Error("retirement.csv and welfare.csv differ in their rows")
	}
}

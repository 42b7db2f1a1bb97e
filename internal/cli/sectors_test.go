package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/internal/programtest"
	"github.com/overlap/overlap/internal/sharedtest"
)

func readOrStop(tb testing.TB, path string) []byte {
	tb.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return content
}

func saveOrStop(tb testing.TB, path string, content []byte) {
	tb.Helper()
	if err := os.WriteFile(path, content, 0o600); err != nil {
		tb.Fatal(err)
	}
}

// withWarnings runs a command that may warn, and returns its status and both outputs.
func withWarnings(args ...string) (status int, output, messages string) {
	var stdout, stderr bytes.Buffer
	status = Main(args, &stdout, &stderr)
	return status, stdout.String(), stderr.String()
}

func TestTheWalkFromADownloadedTableToAWelfareTable(t *testing.T) {
	table := readOrStop(t, sharedtest.Path(t, "data/sam-io/eurostat_siot_SI_2010_long.csv"))
	walk, _, _ := strings.Cut(manual(t, "sectors.md"), "## Production and trade")
	saveOrStop(t, "siot.csv", table)
	output := follow(t, walk, anyWarnings)
	if !strings.Contains(output, "Welfare by year of birth") {
		t.Errorf("the walk ends with\n%s", output)
	}

	var both [2]*sam.SAM
	for i, name := range []string{"fit/sam-input.csv", "fit/sam-rebuilt.csv"} {
		var err error
		both[i], err = sam.Read(sam.Source{File: sam.File{Name: name, Content: readOrStop(t, name)}})
		if err != nil {
			t.Fatal(err)
		}
	}
	for i, row := range both[0].Cells {
		for j, cell := range row {
			gap := (both[1].Cells[i][j] - cell) / both[0].Totals().GDP
			if !(gap*gap <= 1e-16) {
				t.Errorf("cell %d, %d differs by %.1e of GDP", i, j, gap)
			}
		}
	}
}

// sumsByYear adds up a column of a results file.
func sumsByYear(tb testing.TB, path, column string) map[string]float64 {
	tb.Helper()
	lines := strings.Split(strings.TrimSpace(string(readOrStop(tb, path))), "\n")
	before, _, _ := strings.Cut(lines[0]+",", ","+column+",")
	sums := map[string]float64{}
	for _, line := range lines[1:] {
		cells := strings.Split(line, ",")
		value, err := strconv.ParseFloat(cells[strings.Count(before, ",")+1], 64)
		if err != nil {
			tb.Fatal(err)
		}
		sums[cells[0]] += value
	}
	return sums
}

func TestSloveniasReformsPassTheAuditAndItsSectorsAddUp(t *testing.T) {
	out := filepath.Join(t.TempDir(), "out")
	output := succeed(t, "run", "slovenia", "--out", out,
		"--reform", "retire-at-65", "--reform", "weaker-indexation", "--reform", "mandatory-second-pillar", "--reform", "vat-financing")
	if !strings.Contains(output, "Shadow price") {
		t.Errorf("the mandatory rates are not shown:\n%s", output)
	}
	programtest.Run(t, "", "python3", sharedtest.Path(t, "bin/audit"), out)
	macro := filepath.Join(out, "retire-at-65", "macro.csv")
	sectors := filepath.Join(out, "retire-at-65", "sectors.csv")
	employed := sumsByYear(t, sectors, "labour")
	for year, supplied := range sumsByYear(t, macro, "labour") {
		gap := employed[year]/supplied - 1
		if !(gap*gap <= 1e-16) {
			t.Errorf("in %s the sectors employ %g, and households supply %g", year, employed[year], supplied)
		}
	}
}

func TestOnePerCentMoreInTheLargestCellIsRefused(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "copy")
	succeed(t, "init", dir, "--preset", "slovenia")
	matrix := filepath.Join(dir, "sam.csv")
	saveOrStop(t, matrix, bytes.Replace(readOrStop(t, matrix), []byte("19146e6"), []byte("19337.46e6"), 1))
	status, _, message := withWarnings("run", filepath.Join(dir, "scenario.toml"))
	if status != 2 || !strings.Contains(message, "household") || !strings.Contains(message, "labour") || !strings.Contains(message, "sam balance") {
		t.Errorf("status %d: %s", status, message)
	}
}

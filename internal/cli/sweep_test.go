package cli

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

func putFile(tb testing.TB, name, content string) {
	tb.Helper()
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		tb.Fatal(err)
	}
}

// filesIn returns the contents of every file under a folder.
func filesIn(tb testing.TB, dir string) map[string]string {
	tb.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(content)
		return err
	})
	if err != nil {
		tb.Fatal(err)
	}
	return files
}

func requireSameFolders(tb testing.TB, got, want string) {
	tb.Helper()
	a := filesIn(tb, got)
	b := filesIn(tb, want)
	if maps.Equal(a, b) && a["cases.csv"] != "" {
		return
	}
	maps.DeleteFunc(a, func(name, content string) bool { return b[name] == content })
	tb.Errorf("%s differs from %s in %q", got, want, slices.Sorted(maps.Keys(a)))
}

// csvRows reads a CSV file's rows by their headings.
func csvRows(tb testing.TB, name string) (rows []map[string]string) {
	tb.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		tb.Fatal(err)
	}
	records, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil {
		tb.Fatal(err)
	}
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, heading := range records[0] {
			row[heading] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func asFloat(tb testing.TB, text string) float64 {
	tb.Helper()
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		tb.Fatal(err)
	}
	return x
}

// singleRun runs one reform from a file, and returns its headline results and its macro.csv.
func singleRun(t *testing.T, preset, reform string, more ...string) (headlines map[string]float64, macro []map[string]string) {
	t.Helper()
	putFile(t, "single.toml", reform)
	printed := succeed(t, slices.Concat([]string{"run", preset, "--reform", "single.toml", "--out", "single", "--format", "json"}, more)...)
	var figures map[string]json.RawMessage
	if err := json.Unmarshal([]byte(printed), &figures); err != nil {
		t.Fatal(err)
	}
	headlines = map[string]float64{}
	for name, value := range figures {
		headlines[name], _ = strconv.ParseFloat(string(value), 64)
	}
	return headlines, csvRows(t, "single/single/macro.csv")
}

const flatPension = "announced = 1\n[pension.schemes.flat]\nkind = 'flat'\nindexation = 'wage_rate'\nclosure = 'contribution_rate'\n"

func TestEachRowOfASweepEqualsTheSingleRun(t *testing.T) {
	t.Chdir(t.TempDir())
	const elasticity, amount = "households.intertemporal_elasticity", "pension.schemes.flat.amount"
	succeed(t, "sweep", "fk3-labour-pension", "--reform", "reform", "--compensate", "--draws", "3", "--out", "sweep",
		"--vary", amount+"=0.1:0.5", "--vary", elasticity+"=normal(0.5,0.05)", "--vary", "demography.births=walk(0.02)")
	paths := csvRows(t, "sweep/paths.csv")
	for i, row := range csvRows(t, "sweep/cases.csv") {
		headlines, macro := singleRun(t, "fk3-labour-pension", flatPension+"amount = "+row[amount], "--compensate",
			"--set", elasticity+"="+row[elasticity], "--set", paths[i]["key"]+"="+paths[i]["value"])
		for _, name := range []string{"s2", "ev_adults_percent", "ev_compensated_percent"} {
			if asFloat(t, row[name]) != headlines[name] {
				t.Errorf("case %d: %s is %s, and %v in a single run", i+1, name, row[name], headlines[name])
			}
		}
		for _, name := range []string{"gdp", "consumption_tax", "contribution_rate"} {
			if row[name+"@40"] != macro[40][name] {
				t.Errorf("case %d: %s is %s, and %s in a single run", i+1, name, row[name+"@40"], macro[40][name])
			}
		}
	}
}

func TestTheAnswerOfFindMeetsTheTargetInASingleRun(t *testing.T) {
	t.Chdir(t.TempDir())
	find := func(preset, key, target string) (value float64) {
		var answer struct{ Value, Solves float64 }
		printed := succeed(t, "find", preset, "--reform", "reform", "--vary", key, "--target", target, "--format", "json")
		if err := json.Unmarshal([]byte(printed), &answer); err != nil || answer.Solves > 12 {
			t.Errorf("%s: %v, in %g solves", target, err, answer.Solves)
		}
		return answer.Value
	}
	near := func(what string, got, want float64) {
		if math.Abs(got-want) > 1e-6 {
			t.Errorf("%s is %v, want %v", what, got, want)
		}
	}
	amount := func(x float64) string { return fmt.Sprint(flatPension, "amount = ", x) }

	_, macro := singleRun(t, "fk3-labour-pension", amount(find("fk3-labour-pension", "pension.schemes.flat.amount", "contribution_rate@30=10%")))
	near("the contribution rate", asFloat(t, macro[30]["contribution_rate"]), 0.1)

	elasticity := find("fk3-labour-pension", "households.intertemporal_elasticity", "ev_long_run_percent=-15")
	headlines, _ := singleRun(t, "fk3-labour-pension", amount(0.5), "--set", fmt.Sprint("households.intertemporal_elasticity=", elasticity))
	near("the gain in the long run", headlines["ev_long_run_percent"], -15)

	const dynare = "announced = 1\ntax.capital = 0.15\npension.schemes.notional.contribution_rate = 0.10\n"
	age := find("dynare-60", "pension.retirement_age={2=65, 8=60:64}", "hours@40=baseline")
	_, macro = singleRun(t, "dynare-60", fmt.Sprintf("%spension.retirement_age = {2=65, 8=%v}", dynare, age))
	near("hours", asFloat(t, macro[40]["hours"]), asFloat(t, csvRows(t, "single/baseline/macro.csv")[40]["hours"]))

	best := find("fk3-labour-pension", "tax.capital=-0.3:0.5", "ev_compensated_percent=max")
	gain := func(tax float64) float64 {
		headlines, _ := singleRun(t, "fk3-labour-pension", fmt.Sprint(amount(0.5), "\n[tax]\ncapital = ", tax), "--compensate")
		return headlines["ev_compensated_percent"]
	}
	top := gain(best)
	if gain(best-0.001) >= top || gain(best+0.001) >= top {
		t.Errorf("a capital tax of %v does not give the greatest gain", best)
	}
}

// manyCases has a grid key, a structural key, a random path, and some cases that fail.
func manyCases(draws int, more ...string) []string {
	return append([]string{"sweep", "fk3-labour-pension", "--reform", "mine.toml", "--draws", strconv.Itoa(draws), "--vary", "pension.schemes.flat.amount=-0.05:0.5",
		"--vary", "households.intertemporal_elasticity=0.4,0.6", "--vary", "demography.births=ar1(0.02,0.5)"}, more...)
}

func TestASweepGivesTheSameBytesHoweverItIsRun(t *testing.T) {
	t.Chdir(t.TempDir())
	const draws = 60
	putFile(t, "mine.toml", flatPension)
	succeed(t, manyCases(draws, "--out", "one", "--threads", "1", "--quiet")...)
	succeed(t, manyCases(draws, "--out", "two", "--threads", "2", "--quiet")...)
	requireSameFolders(t, "two", "one")

	finished := func() int {
		cases, _ := filepath.Glob("resumed/.overlap-sweep/cases/[0-9]*")
		return len(cases)
	}
	signals := []os.Signal{os.Kill, os.Interrupt}
	if runtime.GOOS == "windows" {
		signals = signals[:1]
	}
	for _, signal := range signals {
		cmd := exec.CommandContext(t.Context(), "overlap", manyCases(draws, "--out", "resumed", "--threads", "1")...)
		before := finished()
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for deadline := time.Now().Add(time.Minute); finished() < before+3 && time.Now().Before(deadline); {
			time.Sleep(time.Millisecond)
		}
		if err := cmd.Process.Signal(signal); err != nil || cmd.Wait() == nil {
			t.Fatalf("%v did not stop the sweep: %v", signal, err)
		}
	}
	if _, err := os.Stat("resumed/cases.csv"); err == nil {
		t.Error("an unfinished sweep wrote cases.csv")
	}

	attempt := func(args []string, status int, pattern string) {
		t.Helper()
		var stdout, stderr strings.Builder
		got := Main(args, &stdout, &stderr)
		if got != status || !regexp.MustCompile(pattern).MatchString(stderr.String()) {
			t.Fatalf("status %d: %s", got, &stderr)
		}
	}
	attempt(manyCases(draws, "--out", "resumed", "--seed", "2"), statusBadInput, "cannot resume.*other arguments")
	putFile(t, "mine.toml", flatPension+"[tax]\nlabour = 0.1\n")
	attempt(manyCases(draws, "--out", "resumed"), statusBadInput, "cannot resume.*mine.toml changed")
	if err := os.CopyFS("restarted", os.DirFS("resumed")); err != nil {
		t.Fatal(err)
	}
	attempt(manyCases(2, "--out", "restarted", "--restart"), statusDone, "")
	putFile(t, "mine.toml", flatPension)
	attempt(manyCases(draws, "--out", "resumed"), statusDone, fmt.Sprintf("resuming: %d of", finished()))
	requireSameFolders(t, "resumed", "one")

	putFile(t, "mine.toml", "no longer a reform")
	succeed(t, "sweep", "one", "--out", "replayed", "--quiet")
	requireSameFolders(t, "replayed", "one")
}

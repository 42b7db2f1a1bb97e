package official

import (
	"encoding/csv"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

var all = flag.Bool("all", false, "also score every provision, and solve the variants that explain a gap")

// slowUnlessAll marks a slow test that -all asks for too.
func slowUnlessAll(t *testing.T) {
	t.Helper()
	if !*all {
		sharedtest.Slow(t)
	}
}

var withLives = study.Options{Threads: 2, Detail: result.WithLives}

// row is one line of a published table.
type row struct{ header, cells []string }

func (r row) text(column string) string { return r.cells[slices.Index(r.header, column)] }

// number is zero for an empty cell.
func (r row) number(column string) float64 {
	x, _ := strconv.ParseFloat(r.text(column), 64)
	return x
}

func published(t *testing.T, name string) (rows []row) {
	t.Helper()
	content, err := os.ReadFile(sharedtest.Path(t, "data", "official", name))
	if err != nil {
		t.Fatal(err)
	}
	lines, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, cells := range lines[1:] {
		rows = append(rows, row{lines[0], cells})
	}
	return rows
}

// byYear returns the rows whose first cell is one of some words, or all rows if there are none.
func byYear(rows []row, words ...string) map[calendar.Year]row {
	years := map[calendar.Year]row{}
	for _, r := range rows {
		if len(words) == 0 || slices.Contains(words, r.cells[0]) {
			years[calendar.Year(r.number("year"))] = r
		}
	}
	return years
}

// inline writes values by year or by age as a TOML table.
func inline[Key ~int](values map[Key]float64) string {
	var entries []string
	for _, key := range slices.Sorted(maps.Keys(values)) {
		entries = append(entries, fmt.Sprintf("%d = %.12g", key, values[key]))
	}
	return "{ " + strings.Join(entries, ", ") + " }"
}

// lawOf returns the lines of a preset from the first that starts with some words, up to one that starts with others.
func lawOf(t *testing.T, preset, from, until string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("..", "..", "data", "internal", "presets", preset, "scenario.toml"))
	if err != nil {
		t.Fatal(err)
	}
	_, rest, found := strings.Cut(string(content), "\n"+from)
	law, _, ended := strings.Cut(rest, "\n"+until)
	if !found || !ended {
		t.Fatalf("%s has no lines from %q to %q", preset, from, until)
	}
	return from + law + "\n"
}

func ask(t *testing.T, scenario string, reforms ...string) study.Question {
	t.Helper()
	q, err := study.Ask(scenario, nil, reforms)
	if err != nil {
		t.Fatal(err)
	}
	return q
}

func solve(t *testing.T, o study.Options, scenario string, reforms ...string) *result.Study {
	t.Helper()
	s, err := ask(t, scenario, reforms...).Solve(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return s.Result()
}

// solveText solves the baseline of a scenario that is given as the text of its file.
func solveText(t *testing.T, text string) *result.Run {
	t.Helper()
	path := filepath.Join(t.TempDir(), "scenario.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return solve(t, withLives, path).Baseline
}

// flowsAt returns a type's earnings and pension, in money, at an age in a year.
func flowsAt(run *result.Run, kind int, year calendar.Year, age calendar.Age) (earnings, pension float64) {
	life, step := run.LifeAt(run.Period(year), kind, calendar.AgeGroup(age-run.EntryAge))
	return life.Steps[step].Earnings, life.Pension(step)
}

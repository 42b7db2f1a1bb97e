package study_test

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

var namedTable = regexp.MustCompile(`^\[((?:pension\.schemes|households\.types|projection\.groups)\.[^.\]]+)`)

// reordered returns a scenario's text with its schemes, types and groups in another order.
func reordered(text string, reorder func([]string)) string {
	var names []string
	tables := map[string]string{}
	name := ""
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "[") {
			name = ""
		}
		match := namedTable.FindStringSubmatch(line)
		if match != nil {
			name = match[1]
		}
		if name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
		tables[name] += line
	}
	reorder(names)
	text = tables[""]
	for _, name := range names {
		text += tables[name]
	}
	return text
}

// figuresByName returns a run's figures by period, under names that do not depend on any order.
func figuresByName(run *result.Run) map[string][]float64 {
	figures := map[string][]float64{}
	for _, a := range run.Accounts {
		figures["economy"] = append(figures["economy"], a.GDP/run.Accounts[0].GDP/a.Unit*run.Money, a.Consumption/a.GDP, a.ConsumptionTax)
		for i, s := range a.Schemes {
			name := "the scheme " + run.Schemes[i].Name
			figures[name] = append(figures[name], s.Contributions/a.GDP, s.Benefits/a.GDP, s.Reserve/a.GDP)
		}
	}
	for _, w := range run.Welfare {
		name := "the type " + run.Types[w.Type].Name
		figures[name] = append(figures[name], w.Equivalent)
	}
	return figures
}

func TestTheOrderOfSchemesTypesAndGroupsChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 1))
	shuffle := func(names []string) {
		random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	}
	quick := map[string][]string{
		"sweden":      {"time.period=5", "closure.instrument=contribution_rate"}, // of a scheme that is not named
		"ilo":         {"households.utility=fixed_hours", "time.horizon=15"},
		"lithuania":   {"households.utility=fixed_hours", "time.horizon=15"},
		"denmark":     {"time.horizon=20"},
		"sweden-2025": {"time.period=5", "time.horizon=60"},
	}
	for _, name := range []string{"fk-risk", "fk-risk-points", "usa-risk"} {
		quick[name] = sharedtest.FewerTypes(name)
	}
	for _, preset := range scenario.Presets() {
		t.Run(preset.Name, func(t *testing.T) {
			sharedtest.SlowPreset(t, preset.Name)
			dir := filepath.Join(t.TempDir(), "copy")
			if err := scenario.Init(dir, preset.Name); err != nil {
				t.Fatal(err)
			}
			path := filepath.Join(dir, "scenario.toml")
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			solve := func(text string) map[string][]float64 {
				if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
					t.Fatal(err)
				}
				base, err := study.Baseline(t.Context(), load(t, path, append([]string{"time.horizon=50"}, quick[preset.Name]...)...), plainRun)
				if err != nil {
					t.Fatal(err)
				}
				return figuresByName(solveReform(t, base, preset.Reforms[0].Name, plainRun).Result)
			}
			want := solve(string(text))
			var w worst
			unnamed := strings.ReplaceAll(string(text), "\ntests = \"income\"", "")
			for _, other := range slices.Compact([]string{reordered(unnamed, slices.Reverse), reordered(unnamed, shuffle)}) {
				got := solve(other)
				for name, figures := range want {
					for i, figure := range figures {
						w.add(name, i, got[name][i], figure, max(1, math.Abs(figure)))
					}
				}
			}
			w.within(t, 1e-8)
		})
	}
}

package analysis

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

func solve(preset string, sets, reforms []string) (*result.Study, error) {
	q, err := study.Ask(preset, sets, reforms)
	if err != nil {
		return nil, err
	}
	s, err := q.Solve(context.Background(), study.Options{Threads: runtime.GOMAXPROCS(0), Detail: result.WithLives | result.WithStages})
	if err != nil {
		return nil, err
	}
	return s.Result(), nil
}

// solved returns a preset's baseline or, if its TOML is given, a reform of it.
func solved(t *testing.T, preset, reform string, sets ...string) *result.Run {
	t.Helper()
	var reforms []string
	if reform != "" {
		reforms = []string{filepath.Join(t.TempDir(), "trial.toml")}
		if err := os.WriteFile(reforms[0], []byte(reform), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	s, err := solve(preset, sets, reforms)
	if err != nil {
		t.Fatal(err)
	}
	return s.Runs()[len(reforms)]
}

// presets holds each preset that has been solved with its first reform.
var presets = map[string]*result.Study{}

// everyRun tests the baseline and the first reform of each preset.
func everyRun(t *testing.T, test func(*testing.T, *result.Run)) {
	t.Helper()
	for _, p := range scenario.Presets() {
		t.Run(p.Name, func(t *testing.T) {
			sharedtest.SlowPreset(t, p.Name)
			if presets[p.Name] == nil {
				s, err := solve(p.Name, sharedtest.FewerTypes(p.Name), []string{p.Reforms[0].Name})
				if err != nil {
					t.Fatal(err)
				}
				presets[p.Name] = s
			}
			for _, run := range presets[p.Name].Runs() {
				t.Run(run.Name, func(t *testing.T) { test(t, run) })
			}
		})
	}
}

// person is a step of the first type's life, with its pension.
type person struct {
	result.Step
	Pension float64
}

func personAt(run *result.Run, t calendar.Period, age calendar.AgeGroup) person {
	l, step := run.LifeAt(t, 0, age)
	return person{l.Steps[step], l.Pension(step)}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.12g, not %.12g", what, got, want)
	}
}

// In the three-period economies each cohort is a fifth larger than the last, and works for two periods.
const cohortGrowth = 0.2

// halfTheWage is a pay-as-you-go pension for those economies.
var halfTheWage = []string{
	"pension.schemes.flat.kind=flat", "pension.schemes.flat.amount=0.5",
	"pension.schemes.flat.indexation=wage_rate", "pension.schemes.flat.closure=contribution_rate",
}

// smallOpen returns the settings that open such an economy, at a rate above its growth, and some more.
func smallOpen(more ...string) []string {
	return append([]string{"world.open=true", "world.interest_rate=0.2", "demography.cohort_growth=0.1", "government.consumption=0.1"}, more...)
}

// One plus that rate, and one plus that growth.
const worldReturn, slowGrowth = 1.2, 1.1

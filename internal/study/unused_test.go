package study_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/internal/study"
)

// warned returns all that a command warns of, for a preset with some --set and the text of a reform.
func warned(t *testing.T, command, preset, set, reform string) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "r.toml")
	if err := os.WriteFile(file, []byte(reform), 0o600); err != nil {
		t.Fatal(err)
	}
	q, err := study.Ask(preset, strings.Fields(set), []string{file})
	if err != nil {
		t.Fatal(err)
	}
	warnings := q.Warnings()
	switch command {
	case "check":
		outline, err := calibration.Check(q.Scenario, q.Reforms...)
		if err != nil {
			t.Fatal(err)
		}
		warnings = append(append(warnings, outline.Warnings...), q.Foresee()...)
	case "project":
		all, err := q.Project(t.Context(), study.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		warnings = append(append(warnings, all[0].Warnings...), all[1].Warnings...)
	default:
		s, err := q.Solve(t.Context(), study.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		warnings = append(append(warnings, s.Baseline.Result.Warnings...), s.Reforms[0].Result.Warnings...)
	}
	return strings.Join(warnings, "\n")
}

func TestWhatIsGivenInVainIsNamed(t *testing.T) {
	const (
		tax   = "tax.labour = 0.25"
		short = "time.period=5 time.horizon=100"
	)
	for _, c := range []struct{ command, preset, set, reform, want string }{
		{"check", "denmark", "", tax, ""},
		{"check", "denmark", "time.base_year=2018", tax, ""},
		{"check", "denmark", "time.base_year=2021", tax, "still describe 2018 and are only relabelled: demography.population"},
		{"check", "denmark", "pension.retirement_age.female={1950=63,1960=66}", tax, "retirement_age.female lie before the base year, 2018"},
		{"check", "denmark", "time.horizon=100", "tax.labour = { 2030 = 0.2, 2200 = 0.3 }", "a knot at 2200, after the last year, 2117"},
		{"check", "denmark", "", "", "gives no key a new value"},
		{"check", "denmark", "tax.labour=0.25", tax, "gives no key a new value"},
		{"check", "denmark", "", `closure.instrument = "income_tax"`, "also moves the stated tax on interest"},
		{"check", "denmark", "tax.labour=0.25 tax.capital=0.25", `closure.instrument = "income_tax"`, ""},
		{"check", "ilo", "time.horizon=30", tax, "overlap project does not use tax.labour"},
		{"project", "ilo", "projection.years=20", tax, "overlap project does not use tax.labour"},
		{"project", "ilo", "projection.years=20", "projection.collection_rate = { 2060 = 0.5 }", "after the last year, 2039"},
		{"project", "sweden", short, tax, "shows little or nothing of tax.labour"},
		{"project", "sweden", short, "", "changes nothing in the schemes' accounts"},
		{"run", "sweden", short, `closure.instrument = "labour_tax"`, "the reform changes nothing"},
		{"run", "sweden", short + " projection.years=50", tax, "overlap run does not use projection.years"},
	} {
		got := warned(t, c.command, c.preset, c.set, c.reform)
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s %s %s with %q warns of %q, want %q", c.command, c.preset, c.set, c.reform, got, c.want)
		}
	}
}

func TestAWindowOfExitsThatIsTooNarrowIsWarnedOf(t *testing.T) {
	const chosen = "households.retirement=chosen households.exit.first_age=60 "
	for _, c := range []struct{ set, reform, want string }{
		{"households.exit.last_age=68 households.exit.pull=1", "pension.retirement_age = 70", "the customary age is above households.exit.last_age"},
		{"households.exit.last_age=60 households.exit.forced=0.1", "tax.labour = 0.2", "households.exit.forced has no effect, because everyone stops at 60"},
	} {
		got := warned(t, "check", "sweden", chosen+c.set, c.reform)
		if !strings.Contains(got, c.want) {
			t.Errorf("with %s the warnings are %q, want %q", c.set, got, c.want)
		}
	}
	got := warned(t, "check", "sweden", chosen+"households.exit.last_age=70 households.exit.pull=1", "pension.retirement_age = 70")
	if strings.Contains(got, "customary") {
		t.Errorf("a wide enough window draws %q", got)
	}
}

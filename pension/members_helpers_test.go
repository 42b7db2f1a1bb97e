package pension_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension"
	"github.com/overlap/overlap/pension/internal/projection"
)

// plain is a stationary population of men, of whom 1000 are born a year and 2% die at every age.
// All work from 20 to 60 for a salary of 100.
const plain = `format = 1
time.base_year = 2020
demography = { last_age = 90, mortality = 0.02, births = 2000 }
pension.retirement_age = 60
[projection]
first_age = 20
years = 110
[projection.groups.men]
sex = "male"
salary = 100
[pension.schemes.main]
kind = "defined_benefit"
contribution_rate = 0.1
old_age.pension = "0.015 * service * reference"
`

// folder writes files, given as name and text in turn, and returns the path of the first.
func folder(tb testing.TB, files ...string) string {
	tb.Helper()
	dir := tb.TempDir()
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(filepath.Join(dir, files[i]), []byte(files[i+1]), 0o600); err != nil {
			tb.Fatal(err)
		}
	}
	return filepath.Join(dir, files[0])
}

func tryProject(path string, sets ...string) (*projection.Ledger, error) {
	s, err := scenario.Load(path, sets)
	if err != nil {
		return nil, err
	}
	return pension.ProjectLedger(s)
}

func project(tb testing.TB, path string, sets ...string) *projection.Ledger {
	tb.Helper()
	l, err := tryProject(path, sets...)
	if err != nil {
		tb.Fatal(err)
	}
	return l
}

// vary projects the plain scheme with some keys changed.
func vary(tb testing.TB, sets ...string) *projection.Ledger {
	tb.Helper()
	return project(tb, folder(tb, "plain.toml", plain), sets...)
}

func longTerm(l *projection.Ledger) result.LongTermAccount {
	p := result.Projection{Scenario: new(scenario.Scenario)}
	l.Report(&p)
	return p.LongTerm
}

func near(tb testing.TB, what string, got, want, tolerance float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		tb.Errorf("%s: got %.12g, want %.12g", what, got, want)
	}
}

// geometric returns the sum of ratio^k for k from one number up to, not including, another.
func geometric(ratio float64, from, to int) float64 {
	return (math.Pow(ratio, float64(from)) - math.Pow(ratio, float64(to))) / (1 - ratio)
}

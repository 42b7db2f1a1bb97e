package keytest

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/study"
)

// solved returns the reform's run, and the warnings of both runs.
func solved(t *testing.T, s subject, reformSets ...string) (*study.Run, string) {
	t.Helper()
	q, err := (&bench{subject: s}).ask(nil, reformSets)
	if err != nil {
		t.Fatal(err)
	}
	answer, err := q.Solve(t.Context(), oneThread)
	if err != nil {
		t.Fatal(err)
	}
	return answer.Reforms[0], strings.Join(append(answer.Baseline.Result.Warnings, answer.Reforms[0].Result.Warnings...), "\n")
}

func sameEconomy(a, b *study.Run) bool {
	for i, period := range a.Result.Accounts {
		other := &b.Result.Accounts[i]
		if math.Abs(period.Consumption-other.Consumption)+math.Abs(period.Capital-other.Capital) > 1e-7*period.GDP {
			return false
		}
	}
	return true
}

// The stated value of a closing instrument moves the column that measures from it, so the test of all keys passes it.
func TestAStatedValueThatTheClosureUndoesDrawsAWarning(t *testing.T) {
	for _, c := range []struct{ closure, set string }{
		{"closure.instrument=consumption_tax", "tax.consumption=0.1"},
		{"closure.instrument=consumption_tax", "tax.consumption={2030=0.1, 2060=0.2}"},
		{"closure.instrument=consumption_tax", "tax.labour=0.1"},
		{"closure.rule=smooth", "tax.consumption=0.1"},
		{"closure.rule=smooth", "tax.consumption={2030=0.1, 2060=0.2}"},
		{"closure.instrument=labour_tax", "tax.labour=0.1"},
		{"closure.instrument=income_tax", "tax.labour=0.1"},
		{"closure.instrument=capital_tax", "tax.capital=0.1"},
		{"closure.instrument=lump_sum", "tax.lump_sum=0.01"},
		{"closure.instrument=public_consumption", "government.flat_consumption=0.04"},
		{"closure.instrument=contribution_rate", "pension.schemes.notional.contribution_rate=0.12"},
		{"closure={instrument='contribution_rate', scheme='basic'}", "pension.schemes.basic.contribution_rate=0.02"},
		{"closure={instrument='benefits', scheme='notional'}", "pension.schemes.notional.benefit_factor=0.9"},
		{"pension.schemes.basic.closure=benefits", "pension.schemes.basic.benefit_factor=0.9"},
		{"pension.schemes.basic.closure=contribution_rate", "pension.schemes.basic.contribution_rate=0.02"},
		{"pension.schemes.notional.closure=contribution_rate", "pension.schemes.notional.contribution_rate=0.12"},
		{"calibration.budget=true", "tax.consumption=0.1"},
	} {
		plain := file("textbook", "", c.closure)
		without, _ := solved(t, plain)
		for _, inReform := range []bool{false, true} {
			s := file("textbook", "", c.closure, c.set)
			reformSets := []string(nil)
			if inReform {
				s = plain
				reformSets = []string{c.set}
			}
			with, warnings := solved(t, s, reformSets...)
			same := sameEconomy(with, without)
			warned := strings.Contains(warnings, "does not change the economy")
			if same != warned {
				t.Errorf("%s, then %s %s: the economy is the same: %t; warned: %t", c.closure, c.set, where(inReform), same, warned)
			}
		}
	}
}

func TestAKeyThatAMatrixOverridesDrawsAWarningInAFile(t *testing.T) {
	table, err := filepath.Abs("testdata/table.toml")
	if err != nil {
		t.Fatal(err)
	}
	own := filepath.Join(t.TempDir(), "own.toml")
	if err := os.WriteFile(own, []byte("format = 1\nextends = '"+table+"'\nfirms.productivity = 2\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, warnings := solved(t, subject{scenario: own})
	if !strings.Contains(warnings, "own.toml:3: firms.productivity has no effect") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestAProjectionKeepsTheRatesThatAMatrixFitted(t *testing.T) {
	s := file("slovenia", "")
	q, err := (&bench{subject: s}).ask(nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	all, err := q.Project(t.Context(), oneThread)
	if err != nil {
		t.Fatal(err)
	}
	run, _ := solved(t, s)
	inEquilibrium := run.Result.Accounts[0].Schemes[0]
	projected := all[0].Schemes[0].Years[0]
	if math.Abs(projected.Contributions/inEquilibrium.Contributions-1) > 0.01 {
		t.Errorf("base-year contributions are %g in the projection and %g in equilibrium", projected.Contributions, inEquilibrium.Contributions)
	}
}

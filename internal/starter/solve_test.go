package starter_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/starter"
	"github.com/overlap/overlap/internal/study"
)

// solve drafts a country in 2025, and solves it with some keys set and with any reform, compensated.
func solve(t *testing.T, country, reform string, sets ...string) (*study.Study, error) {
	t.Helper()
	r := unRequest(t, country)
	r.Year = 2025
	d, err := starter.New(r)
	check(t, err)
	dir := t.TempDir()
	check(t, d.Write(dir))
	var reforms []string
	if reform != "" {
		reforms = []string{filepath.Join(dir, "plan.toml")}
		check(t, os.WriteFile(reforms[0], []byte(reform), 0o600))
	}
	q, err := study.Ask(filepath.Join(dir, "scenario.toml"), sets, reforms)
	check(t, err)
	return q.Solve(t.Context(), study.Options{Threads: 2, Compensate: true})
}

func TestADraftsEmploymentFitsWhereHouseholdsAreCautious(t *testing.T) {
	t.Parallel()
	_, err := solve(t, "ZAF", "", "world.open=true", "households.intertemporal_elasticity=0.45")
	check(t, err)
}

// At the tolerance itself, this baseline's gap in the asset market kept its reforms from meeting Walras's law.
func TestAClosedBaselineLeavesItsReformsAMargin(t *testing.T) {
	t.Parallel()
	s, err := solve(t, "ITA", "", "growth.productivity=0.0091", "households.intertemporal_elasticity=0.5175", "demography.variant=low", `closure={instrument="benefits", rule="balanced"}`)
	check(t, err)
	if s.Baseline.Result.Checks.Residual > 5e-11 {
		t.Errorf("the residual is %.1e", s.Baseline.Result.Checks.Residual)
	}
}

var narrowTastes = []string{"households.exit.dispersion=0.5", "households.exit.pull=0.5"}

// Raised by stages, the rate leaves a growing deficit here at 10%, far below any peak of its revenue.
func TestAnUnstableRuleIsNotTakenForALafferCurve(t *testing.T) {
	sharedtest.Slow(t)
	t.Parallel()
	_, err := solve(t, "USA", "", append(narrowTastes, "world.open=true", "growth.productivity=0.018", "government.debt=0.2658", "households.intertemporal_elasticity=1.011",
		`closure={instrument="contribution_rate", rule="debt_target", debt_target=0.6579, target_year=2047}`)...)
	if !study.NoEquilibrium(err) || !strings.Contains(err.Error(), "no stable path") || !strings.Contains(err.Error(), `closure.rule = "gradual"`) {
		t.Errorf("got %v", err)
	}
}

// A closed economy's asset market magnifies the errors in households' plans, which must not stall the search.
func TestCompensationInAClosedEconomyTakesFewPasses(t *testing.T) {
	sharedtest.Slow(t)
	t.Parallel()
	s, err := solve(t, "USA", `announced = 2027
pension.schemes.basic.contribution_rate = { 2035 = 0.08, 2055 = 0.0996 }
closure = { instrument = "income_tax", rule = "balanced" }`, append(narrowTastes, `closure={instrument="benefits", rule="balanced"}`)...)
	check(t, err)
	plain := s.Reforms[0].Result.Checks.Evaluations
	compensated := s.Reforms[0].Compensated.Result.Checks.Evaluations
	if compensated > 2*plain {
		t.Errorf("the reform takes %d passes, and %d with compensation", plain, compensated)
	}
}

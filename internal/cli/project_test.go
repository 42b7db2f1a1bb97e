package cli

import (
	"os"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/programtest"
	"github.com/overlap/overlap/internal/sharedtest"
)

func TestTheActuarysWalkThrough(t *testing.T) {
	output := follow(t, manual(t, "actuary.md"), warningsShown)
	if !strings.Contains(output, "What behaviour and prices add: repair") {
		t.Errorf("the walk-through ends with\n%s", output)
	}
	if _, err := os.Stat("valuation/repair/ages.csv"); err != nil {
		t.Error(err)
	}
}

func TestSchemesWithMembersPassTheAudit(t *testing.T) {
	sharedtest.Slow(t)
	audit := sharedtest.Path(t, "bin/audit")
	for _, args := range [][]string{
		{"lithuania", "--reform", "refund-to-reserve", "--reform", "notional-accounts"},
		{"ilo", "--reform", "retire-at-65", "--set", "world.open=false", "--set", "pension.schemes.general.closure=contribution_rate"},
	} {
		t.Run(args[0], func(t *testing.T) {
			t.Parallel()
			out := t.TempDir()
			succeed(t, append([]string{"run", "--quiet", "--set", "time.horizon=120", "--out", out}, args...)...)
			programtest.Run(t, "", "python3", audit, out)
		})
	}
}

package cli

import (
	"bytes"
	"flag"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/programtest"
	"github.com/overlap/overlap/internal/sharedtest"
)

var allClosures = flag.Bool("all-closures", false, "audit Sweden year by year under all 64 closures")

// TestSwedenPassesTheAuditUnderEachClosure tries each instrument once, in periods of five years.
// The full set is
//
//	go test ./internal/cli -run EachClosure -timeout 0 -v -all-closures
func TestSwedenPassesTheAuditUnderEachClosure(t *testing.T) {
	audit := sharedtest.Path(t, "bin/audit")
	instruments := []string{"consumption_tax", "labour_tax", "income_tax", "contribution_rate", "lump_sum", "public_consumption", "benefits", "capital_tax"}
	rules := []string{"balanced", "smooth", "debt_target", "gradual"}
	economies := []string{"true", "false"}
	for n := range len(instruments) * len(rules) * len(economies) {
		i := n / 8
		r := n / 2 % 4
		e := n % 2
		sets := []string{"closure.instrument=" + instruments[i], "closure.rule=" + rules[r], "world.open=" + economies[e]}
		name := strings.Join(sets, " ")
		if rules[r] == "debt_target" {
			sets = append(sets, "closure.debt_target=-0.1")
		}
		if !*allClosures {
			if n%8 != i {
				continue
			}
			sets = append(sets, "time.period=5")
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			out := filepath.Join(t.TempDir(), "out")
			args := []string{"run", "sweden", "--reform", "retire-at-68", "--quiet", "--out", out}
			for _, set := range sets {
				args = append(args, "--set", set)
			}
			var stderr bytes.Buffer
			status := Main(args, io.Discard, &stderr)
			switch {
			case status == 0:
				programtest.Run(t, "", "python3", audit, out)
			case status == 3 && slices.Contains(narrowBases, instruments[i]) && strings.Contains(stderr.String(), "too small"):
				t.Log(&stderr)
			default:
				t.Errorf("status %d: %s", status, &stderr)
			}
		})
	}
}

// narrowBases are the instruments that may be unable to close Sweden's budget.
var narrowBases = []string{"capital_tax", "benefits"}

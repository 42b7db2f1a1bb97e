// Package sharedtest gives tests the reference answers and public data that live in a folder
// named shared, beside the repository.
package sharedtest

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Path returns the path of a file under the shared folder. Where the file is absent it skips
// the test, or fails it if the environment variable CI is set.
func Path(tb testing.TB, elements ...string) string {
	tb.Helper()
	_, here, _, _ := runtime.Caller(0)
	path := filepath.Join(filepath.Dir(here), "..", "..", "..", "shared", filepath.Join(elements...))
	if _, err := os.Stat(path); err != nil {
		if os.Getenv("CI") != "" {
			tb.Fatalf("CI needs the shared folder beside the repository: %v", err)
		}
		tb.Skipf("needs ../shared/%s, which is absent", filepath.Join(elements...))
	}
	return path
}

// FewerTypes returns the settings that make a preset quicker to solve, and leave its path time to settle.
func FewerTypes(preset string) []string {
	switch preset {
	case "sweden-2025":
		return []string{"households.groups.count=2", "time.horizon=160"}
	case "usa":
		return []string{"households.groups={count=2, shares=[0.9, 0.1], earnings=[0.7, 3.7]}"}
	case "fk-risk":
		return []string{"households.risk.accuracy=0.5"}
	case "fk-risk-points":
		return []string{"households.risk={accuracy=0.25, count=3}"}
	case "usa-risk":
		return []string{"households.risk={accuracy=0.25, count=2}", "time.period=5", "calibration.claimed={ages=false, shares=false}"}
	case "germany":
		return []string{"households.groups={count=2, shares=[0.9, 0.1], earnings=[0.83, 2.55]}"}
	}
	return nil
}

// Smaller also shortens those presets' horizons, for a test that does not look at the long run.
func Smaller(preset string) []string {
	sets := FewerTypes(preset)
	if sets != nil && !strings.HasPrefix(preset, "fk-") {
		sets = append(sets, "time.horizon=90")
	}
	return sets
}

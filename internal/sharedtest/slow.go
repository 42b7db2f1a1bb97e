package sharedtest

import (
	"flag"
	"os"
	"slices"
	"testing"
)

// thorough is the environment variable that asks for the slow tests too. .ci/run sets it.
const thorough = "OVERLAP_THOROUGH"

// Slow skips a test unless the slow ones are asked for, by that variable or by naming tests with -run.
func Slow(tb testing.TB) {
	tb.Helper()
	if os.Getenv(thorough) == "" && flag.Lookup("test.run").Value.String() == "" {
		tb.Skipf("slow: set %s=1, or name it with -run", thorough)
	}
}

// SlowUnless is Slow for one of a test's cases, unless it is among those that always run.
func SlowUnless(tb testing.TB, name string, always ...string) {
	tb.Helper()
	if !slices.Contains(always, name) {
		Slow(tb)
	}
}

// SlowPreset is Slow for the presets that take seconds to solve. Both kinds of their households have a small preset too.
func SlowPreset(tb testing.TB, preset string) {
	tb.Helper()
	if slices.Contains([]string{"sweden-2025", "usa", "germany", "usa-risk", "fk-risk-points"}, preset) {
		Slow(tb)
	}
}

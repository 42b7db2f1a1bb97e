// Overlap solves overlapping-generations economies with their pension systems.
// Run "overlap help" for its commands.
package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/overlap/overlap/internal/cli"
	"github.com/overlap/overlap/internal/memory"
)

func main() {
	memory.SpareAddresses()
	collectLate()
	collectWithinLimit()
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr))
}

// collectLate puts off the first garbage collection until the heap is about 40 MB, unless the user
// has set GOGC. A small run ends before that, and collecting would only take a core from it.
func collectLate() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(1000)
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, 150)
	}
}

// collectWithinLimit has garbage collected more often as memory runs short, unless the user has set GOMEMLIMIT.
func collectWithinLimit() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(min(0.8*memory.Allowed().Bytes, 1<<60)))
	}
}

// Overlap solves overlapping-generations economies with their pension systems.
// Run "overlap help" for its commands.
package main

import (
	"os"
	"runtime/debug"

	"github.com/overlap/overlap/internal/cli"
)

func main() {
	// A run is short and keeps most of what it allocates, so collecting early only takes a core from it.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(250)
	}
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr))
}

// Overlap solves overlapping-generations economies with their pension systems.
// Run "overlap help" for its commands.
package main

import (
	"os"

	"github.com/overlap/overlap/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr))
}

// Package programtest lets tests drive other programs, such as LibreOffice. Each must be in the
// list of programs in .ci/run.
package programtest

import (
	"bytes"
	"os"
	"os/exec"
	"testing"
)

// Path returns the path of a program. Where it is absent it skips the test, or fails it if the
// environment variable CI is set.
func Path(tb testing.TB, program string) string {
	tb.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		if os.Getenv("CI") != "" {
			tb.Fatalf("CI needs %s: %v", program, err)
		}
		tb.Skipf("needs %s, which is not installed; .ci/run names its Debian packages", program)
	}
	return path
}

// Run runs a program in a folder and returns its standard output. It fails the test if the program does.
func Run(tb testing.TB, dir, program string, args ...string) string {
	tb.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(tb.Context(), Path(tb, program), args...)
	cmd.Dir = dir
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	if err != nil {
		tb.Fatalf("%s: %v\n%s%s", program, err, stdout, &stderr)
	}
	return string(stdout)
}

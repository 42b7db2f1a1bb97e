//go:build linux && cgo

package memory

import (
	"math"
	"os"
	"syscall"
)

// SpareAddresses starts the program again with one malloc arena, if its address space is limited.
// Linked to the C library, as go install makes it, it would lose 64 MB of that space to each thread.
func SpareAddresses() {
	const variable = "MALLOC_ARENA_MAX"
	_, set := os.LookupEnv(variable)
	var most syscall.Rlimit
	if set || syscall.Getrlimit(syscall.RLIMIT_AS, &most) != nil || most.Cur == math.MaxUint64 {
		return
	}
	if program, err := os.Executable(); err == nil {
		_ = syscall.Exec(program, os.Args, append(os.Environ(), variable+"=1")) // if that fails, it goes on as it is
	}
}

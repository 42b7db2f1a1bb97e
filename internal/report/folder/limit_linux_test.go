package folder

import (
	"errors"
	"io"
	"strings"
	"syscall"
	"testing"
)

// A limit on the size of files makes the system refuse a write part of the way through, as a full disk does.
func TestAWriteThatTheSystemRefusesLeavesEverythingAsItWas(t *testing.T) {
	dir := earlierRun(t)
	before := snapshot(t, dir)
	careless := File{"big.csv", func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 3<<20))
		return nil
	}}
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := Write(t.Context(), dir, append(second.list(), careless))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	if !errors.Is(err, syscall.EFBIG) || !strings.Contains(err.Error(), "is unchanged: writing big.csv: file too large") {
		t.Errorf("got %v", err)
	}
	holds(t, dir, before)
}

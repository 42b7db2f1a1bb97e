package memory

import (
	"fmt"
	"os"
	"syscall"
)

// processLimits returns what ulimit leaves. Go reserves over a gigabyte of addresses before it holds any data.
func processLimits() (limits []Limit) {
	var pages, unused, dataPages float64
	text, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(text), &pages, &unused, &unused, &unused, &unused, &dataPages) // zeros if unreadable
	for _, l := range []struct {
		resource int
		taken    float64
		source   string
	}{{syscall.RLIMIT_AS, pages, "ulimit -v"}, {syscall.RLIMIT_DATA, dataPages, "ulimit -d"}} {
		var most syscall.Rlimit
		if err := syscall.Getrlimit(l.resource, &most); err == nil {
			limits = append(limits, Limit{Bytes(max(1, float64(most.Cur)-l.taken*float64(os.Getpagesize()))), l.source})
		}
	}
	return limits
}

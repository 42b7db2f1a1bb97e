// Package memory says how much memory this process may use, so that work which needs more can be refused before it starts.
package memory

import (
	"fmt"
	"math"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
	physical "github.com/pbnjay/memory"
)

// Bytes is an amount of memory.
type Bytes float64

func (b Bytes) String() string {
	if b < 1e9 {
		return fmt.Sprintf("%.0f MB", b/1e6)
	}
	return fmt.Sprintf("%.1f GB", b/1e9)
}

// Limit is the most that the process's data may take, and what says so.
type Limit struct {
	Bytes  Bytes
	Source string
}

func (l Limit) String() string { return fmt.Sprintf("the %v that %s allows", l.Bytes, l.Source) }

// Allowed returns the tightest of the limits on the address space, on the control group and of the
// machine, as they were when it was first called. It is infinite if none is known.
var Allowed = sync.OnceValue(func() Limit {
	group, _ := memlimit.FromCgroup() // 0 without one
	tightest := Limit{Bytes(math.Inf(1)), "nothing"}
	for _, l := range append(processLimits(), Limit{Bytes(physical.TotalMemory()), "this machine"}, Limit{Bytes(group), "this job or container"}) {
		if l.Bytes > 0 && l.Bytes < tightest.Bytes {
			tightest = l
		}
	}
	return tightest
})

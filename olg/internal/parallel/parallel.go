// Package parallel shares jobs between threads.
package parallel

import (
	"sync"
	"sync/atomic"
)

// Do does n jobs on up to so many threads. Each thread calls start once, for the function
// with which it does its jobs.
func Do(threads, n int, start func(thread int) func(job int)) {
	var next atomic.Int64
	work := func(thread int) {
		do := start(thread)
		for job := int(next.Add(1)) - 1; job < n; job = int(next.Add(1)) - 1 {
			do(job)
		}
	}
	var others sync.WaitGroup
	for thread := 1; thread < min(n, threads); thread++ {
		others.Go(func() { work(thread) })
	}
	work(0)
	others.Wait()
}

package session

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/overlap/overlap/internal/progress"
)

// meter holds how far a solve says that it has come, in per cent. Only slow ones say anything.
type meter struct{ percent atomic.Int64 }

// watch returns the context for that solve.
func (m *meter) watch(ctx context.Context) context.Context {
	return progress.Watch(ctx, func(_ string, done float64) { m.percent.Store(max(m.percent.Load(), int64(100*done))) })
}

// show tells of a step at once, and then each second of how far it has come, until the function is called.
func (m *meter) show(step string, tell Progress) (stop func()) {
	tell(step)
	ended := make(chan struct{})
	var showing sync.WaitGroup
	showing.Go(func() {
		for {
			select {
			case <-ended:
				return
			case <-time.After(time.Second):
			}
			percent := m.percent.Load()
			if percent > 0 {
				tell(fmt.Sprintf("%s: about %d%% done", step, percent))
			}
		}
	})
	return func() {
		close(ended)
		showing.Wait()
	}
}

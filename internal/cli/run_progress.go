package cli

import (
	"context"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/overlap/overlap/internal/progress"
)

// quietStart is how long a run takes before its progress is shown.
const quietStart = 2 * time.Second

// runProgress is how far a run has come.
type runProgress struct {
	mutex sync.Mutex
	doing string
	done  float64       // share of the work
	took  time.Duration // to do that
}

func (p *runProgress) note(doing string, done float64, took time.Duration) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.doing = doing
	if done > p.done {
		p.done = done
		p.took = took
	}
}

// line describes the progress after some time. The time left assumes that the rest goes as fast as what is done.
func (p *runProgress) line(elapsed time.Duration) string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	line := fmt.Sprintf("Solving %s: %.0f%% of the run", p.doing, 100*p.done)
	if p.done < 0.02 {
		return line
	}
	whole := time.Duration(float64(p.took) / p.done)
	if whole <= elapsed {
		whole = time.Duration(float64(elapsed) / p.done)
	}
	return fmt.Sprintf("%s, about %v left", line, (whole - elapsed).Round(time.Second))
}

// showProgress returns a context whose work is shown on a terminal, once a second, until the function is called.
func showProgress(ctx context.Context, terminal io.Writer) (context.Context, func()) {
	if terminal == io.Discard {
		return ctx, func() {}
	}
	started := time.Now()
	p := &runProgress{doing: "baseline"}
	ended := make(chan struct{})
	var showing sync.WaitGroup
	showing.Go(func() {
		for wait := quietStart; ; wait = time.Second {
			select {
			case <-time.After(wait):
				fmt.Fprint(terminal, "\r\x1b[K"+p.line(time.Since(started)))
			case <-ended:
				if wait != quietStart {
					fmt.Fprint(terminal, "\r\x1b[K")
				}
				return
			}
		}
	})
	watched := progress.Watch(ctx, func(doing string, done float64) { p.note(doing, done, time.Since(started)) })
	return watched, func() {
		close(ended)
		showing.Wait()
	}
}

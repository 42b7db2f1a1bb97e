package cli

import (
	"io"
	"time"

	"github.com/schollz/progressbar/v3"
)

// progressBar shows the cases that are left of a sweep, with the time that they will take.
// A failure to draw it is no reason to stop, so its errors are dropped.
type progressBar struct {
	bar    *progressbar.ProgressBar
	before int // cases that were finished before it started
}

func newProgressBar(w io.Writer, done, total int) *progressBar {
	return &progressBar{before: done, bar: progressbar.NewOptions(max(1, total-done),
		progressbar.OptionSetWriter(w), progressbar.OptionSetDescription("Solving"), progressbar.OptionShowCount(),
		progressbar.OptionSetPredictTime(true), progressbar.OptionSetWidth(30), progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionSetRenderBlankState(true), progressbar.OptionClearOnFinish())}
}

func (p *progressBar) step()        { _ = p.bar.Add(1) }
func (p *progressBar) set(done int) { _ = p.bar.Set(max(0, done-p.before)) }
func (p *progressBar) clear()       { _ = p.bar.Clear() }

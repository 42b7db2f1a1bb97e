package pagetest

import (
	"context"
	"net/url"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
)

// Tab is a served page that a test drives.
type Tab struct {
	tb        testing.TB
	ctx       context.Context
	downloads string
}

// patience is how long a test waits for a page, on a machine that may be busy.
const patience = time.Minute

// Visit opens an address in a laptop's window. When the test ends, it fails for each console error or
// warning and each request to another server. Without Chromium it skips, as programtest.Path does.
func Visit(tb testing.TB, address string) *Tab {
	tb.Helper()
	parsed, err := url.Parse(address)
	must(tb, err)
	t := &Tab{tb: tb, downloads: tb.TempDir(), ctx: launch(tb)}
	events := &listener{server: "http://" + parsed.Host + "/"}
	must(tb, chromedp.Listen(t.ctx, events.hear))
	tb.Cleanup(func() {
		for _, fault := range events.heard() {
			tb.Error(fault)
		}
	})
	_, err = chromedp.CallBrowser(t.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: t.downloads})
	must(tb, err)
	t.Do(chromedp.EmulateViewport(laptop, 768), chromedp.Navigate(address))
	return t
}

// For returns the same tab, for a subtest.
func (t *Tab) For(tb testing.TB) *Tab { return &Tab{tb, t.ctx, t.downloads} }

// Do runs some steps.
func (t *Tab) Do(steps ...chromedp.Action[chromedp.Void]) {
	t.tb.Helper()
	ctx, cancel := context.WithTimeout(t.ctx, patience)
	defer cancel()
	must(t.tb, chromedp.Do(ctx, steps...))
}

// Evaluate returns the value of some JavaScript, or of its promise.
func Evaluate[T any](t *Tab, script string) T {
	t.tb.Helper()
	value, err := chromedp.Run(t.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	must(t.tb, err)
	return value
}

func (t *Tab) await(what string, done func() bool) {
	t.tb.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.tb.Fatalf("waited in vain for %s, on a page that says:\n%.800s", what, Evaluate[string](t, `[...document.querySelectorAll("[role=alert], main")].map(e => e.innerText).join("")`))
		}
	}
}

// Until waits for a condition in JavaScript.
func (t *Tab) Until(condition string) {
	t.tb.Helper()
	t.await(condition, func() bool { return Evaluate[bool](t, "Boolean("+condition+")") })
}

// Downloaded waits for the browser to save a file, and returns its path.
func (t *Tab) Downloaded(name string) string {
	t.tb.Helper()
	path := filepath.Join(t.downloads, name)
	t.await("the file "+name, func() bool {
		info, err := os.Stat(path)
		return err == nil && info.Size() > 0
	})
	return path
}

// CheckLayout fails the test for each label that is clipped or overlaps another, and for anything too wide for a window.
func (t *Tab) CheckLayout(width int64) {
	t.tb.Helper()
	for _, fault := range (&Page{tab: t.ctx}).layoutFaults(t.tb, "", width) {
		t.tb.Errorf("at %d pixels, %s", width, fault)
	}
}

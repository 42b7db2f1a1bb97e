// Package pagetest opens a report, or the page of overlap serve, in Chromium, for tests.
//
// If the environment variable SCREENSHOTS names a folder, each page that a test opens is saved there
// under the test's name: as a picture of a laptop's window, and as a PDF printed on A4.
package pagetest

import (
	"context"
	_ "embed"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/overlap/overlap/internal/programtest"
)

// Page is a page as Chromium shows it.
type Page struct {
	Charts []string `json:"charts"` // the title of each chart that is visible
	Empty  []string `json:"empty"`  // the titles of those that plot nothing
	Tables []string `json:"tables"` // the title of each table
	Text   string   `json:"text"`   // all that a reader can see

	tab context.Context
}

// The widths, in CSS pixels, of a laptop's window and of the text on A4.
const laptop, paper = 1366, 672

var (
	//go:embed contents.js
	contentsScript string
	//go:embed layout.js
	layoutScript string
)

// Open opens an HTML file. It fails the test for each console error or warning, each request for
// anything but the file itself, each chart label that is clipped or overlaps another, and anything too
// wide for a laptop's window or for A4. Without Chromium it skips, as programtest.Path does.
func Open(tb testing.TB, path string) *Page {
	tb.Helper()
	path, err := filepath.Abs(path)
	must(tb, err)
	address := (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
	p := &Page{tab: launch(tb)}
	events := &listener{}
	must(tb, chromedp.Listen(p.tab, events.hear))
	must(tb, chromedp.Do(p.tab, chromedp.Navigate(address)))
	faults := append(p.layoutFaults(tb, "print", paper), p.layoutFaults(tb, "", laptop)...)
	contents, err := chromedp.Run(p.tab, chromedp.Evaluate[Page](contentsScript))
	must(tb, err)
	contents.tab = p.tab
	for _, fault := range append(events.heard(), faults...) {
		tb.Errorf("%s: %s", filepath.Base(path), fault)
	}
	dir := os.Getenv("SCREENSHOTS")
	if dir != "" {
		must(tb, os.MkdirAll(dir, 0o777))
		stem := filepath.Join(dir, strings.ReplaceAll(tb.Name(), "/", "-"))
		p.Screenshot(tb, stem+".png")
		p.Print(tb, stem+".pdf")
	}
	return &contents
}

// launch starts a browser that can resolve no host name, and that ends with the test.
func launch(tb testing.TB) context.Context {
	tb.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(programtest.Path(tb, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium will not start as root otherwise
	}
	ctx, stopClock := context.WithTimeout(context.Background(), 10*time.Minute)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	tb.Cleanup(func() { closeTab(); stopBrowser(); stopClock() })
	return ctx
}

func (p *Page) layoutFaults(tb testing.TB, media string, width int64) []string {
	tb.Helper()
	_, err := chromedp.Call(p.tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: media})
	must(tb, err)
	must(tb, chromedp.Do(p.tab, chromedp.EmulateViewport(width, 768)))
	faults, err := chromedp.Run(p.tab, chromedp.Evaluate[[]string](layoutScript))
	must(tb, err)
	return faults
}

// Screenshot saves the whole page, as wide as a laptop's window, as a PNG file.
func (p *Page) Screenshot(tb testing.TB, path string) {
	tb.Helper()
	p.save(tb, path, chromedp.FullScreenshot(100))
}

// Print saves the page, printed on A4, as a PDF file.
func (p *Page) Print(tb testing.TB, path string) {
	tb.Helper()
	p.save(tb, path, chromedp.PrintToPDF(chromedp.PDFPaper(chromedp.PaperA4)))
}

func (p *Page) save(tb testing.TB, path string, render chromedp.Action[[]byte]) {
	tb.Helper()
	data, err := chromedp.Run(p.tab, render)
	must(tb, err)
	must(tb, os.WriteFile(path, data, 0o666))
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// listener collects what a self-contained, sound page never causes.
type listener struct {
	mu     sync.Mutex
	opened bool   // the request for the page itself has been seen
	server string // starts the address of any other request that is allowed; may be empty
	faults []string
}

func (l *listener) hear(event any) {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		served := l.server != "" && strings.HasPrefix(strings.TrimPrefix(e.Request.URL, "blob:"), l.server)
		if l.opened && !served && !strings.HasPrefix(e.Request.URL, "data:") {
			l.faults = append(l.faults, "request for "+e.Request.URL)
		}
		l.opened = true
	case *runtime.EventExceptionThrown:
		l.faults = append(l.faults, fmt.Sprint("console exception: ", e.ExceptionDetails.Text, e.ExceptionDetails.Exception))
	case *runtime.EventConsoleAPICalled:
		l.faults = append(l.faults, fmt.Sprint("console ", e.Type, " from a script"))
	case *log.EventEntryAdded:
		if e.Entry.Level == "error" || e.Entry.Level == "warning" {
			l.faults = append(l.faults, fmt.Sprint("console ", e.Entry.Level, ": ", e.Entry.Text))
		}
	}
}

func (l *listener) heard() []string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return append([]string{}, l.faults...)
}

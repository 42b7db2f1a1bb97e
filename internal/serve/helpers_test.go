package serve_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/overlap/overlap/internal/report/pagetest"
	"github.com/overlap/overlap/internal/serve"
	"github.com/overlap/overlap/internal/serve/session"
)

const small = "testdata/small"

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// start serves a page until the test ends, and returns its address.
func start(tb testing.TB, o session.Options) string {
	tb.Helper()
	o.Threads = 2
	opened, _, err := session.Open(o)
	must(tb, err)
	server, err := serve.Listen(opened, 0)
	must(tb, err)
	ctx, stop := context.WithCancel(context.Background())
	ended := make(chan error)
	go func() { ended <- server.Serve(ctx) }()
	tb.Cleanup(func() {
		stop()
		must(tb, <-ended)
	})
	return server.Address()
}

// user works the page.
type user struct{ *pagetest.Tab }

// control returns the selector of a part of a key's control in the reform.
func control(key, part string) string { return fmt.Sprintf("#reform [data-key='%s'] %s", key, part) }

func (u user) waitFor(status string) {
	u.Until(fmt.Sprintf(`document.body?.dataset.status === %q && !document.getElementById("desk").hidden`, status))
}

// press sends keys to an element.
func (u user) press(selector, keys string) {
	u.Until(fmt.Sprintf("document.querySelector(%q)?.checkVisibility()", selector))
	u.Do(chromedp.Focus(chromedp.CSS(selector)), chromedp.KeyEvent(keys))
}

// write replaces a field's text, and presses Enter.
func (u user) write(selector, text string) {
	pagetest.Evaluate[bool](u.Tab, fmt.Sprintf("(document.querySelector(%q).select(), true)", selector))
	u.press(selector, text+kb.Enter)
}

func (u user) choose(selector, value string) {
	pagetest.Evaluate[bool](u.Tab, fmt.Sprintf(`(list => (list.value = %q, list.dispatchEvent(new Event("change"))))(document.querySelector(%q))`, value, selector))
}

// text returns what an element says, or a field holds.
func (u user) text(selector string) string {
	return pagetest.Evaluate[string](u.Tab, fmt.Sprintf(`(found => found?.value ?? found?.innerText ?? "")(document.querySelector(%q))`, selector))
}

// figures returns all the text of the results, in view or not.
func (u user) figures() string {
	return pagetest.Evaluate[string](u.Tab, `document.getElementById("results").textContent`)
}

func (u user) dimmed() bool {
	return pagetest.Evaluate[bool](u.Tab, `getComputedStyle(document.getElementById("results")).opacity < 1`)
}

func (u user) tile(name string) string { return u.text(fmt.Sprintf(".tile[data-name=%s] b", name)) }

func contains(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in:\n%s", want, text)
		}
	}
}

package pagetest_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/report/pagetest"
)

// recorder keeps errors instead of failing.
type recorder struct {
	testing.TB
	errors strings.Builder
}

func (r *recorder) Errorf(format string, args ...any) { fmt.Fprintf(&r.errors, format+"\n", args...) }

func TestEveryFaultOfABadPageIsFound(t *testing.T) {
	path := filepath.Join(t.TempDir(), "bad #1.html")
	err := os.WriteFile(path, []byte(`<!DOCTYPE html><img src="beside.png"><div style="width:900px">wide</div>
<script>console.error("a"); throw 1</script>
<figure><svg width="99" height="99"><title>Bad</title><polyline points="no"/>
<text x="80" y="20">too long</text><text x="5" y="50">one</text><text x="9" y="54">two</text></svg></figure>
<figure><svg width="99" height="99"><title>Bare</title></svg></figure>
<figure hidden><svg><title>Hidden</title></svg></figure>`), 0o666)
	if err != nil {
		t.Fatal(err)
	}
	r := &recorder{TB: t}
	p := pagetest.Open(r, path)
	for _, want := range []string{
		"request for file://", "console error from a script", "console exception", "<polyline> attribute points",
		"too wide for A4", `"too long" is clipped`, `"two" overlaps "one"`,
	} {
		if !strings.Contains(r.errors.String(), want) {
			t.Errorf("%q is not among:\n%s", want, &r.errors)
		}
	}
	if !slices.Equal(p.Charts, []string{"Bad", "Bare"}) || !slices.Equal(p.Empty, []string{"Bare"}) {
		t.Errorf("charts %q, of which empty %q", p.Charts, p.Empty)
	}
}

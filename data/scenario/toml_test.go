package scenario

import (
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
)

func TestIntegersInEveryBase(t *testing.T) {
	for _, text := range []string{"200", "0xC8", "0xc_8", "0o310", "0b1100_1000"} {
		horizon := load(t, "sweden", "time.horizon="+text).Time.Horizon
		if horizon != 200 {
			t.Errorf("%s is read as %d", text, horizon)
		}
	}
}

// The library's own decoder says which documents are TOML.
func TestATableIsDefinedOnce(t *testing.T) {
	lines := []string{"[a]", "[a.b]", "[a.b.c]", "a.b.x = 1", "a.y = 1", "b.z = 1", "a = { w = 1 }", "b = { c.v = 1 }"}
	for _, first := range lines {
		for _, second := range lines {
			for _, third := range append(lines, "") {
				text := first + "\n" + second + "\n" + third + "\n"
				if text == "[a.b.c]\n[a]\nb.z = 1\n" { // the standard leaves this open
					continue
				}
				_, err := parseTOML("s.toml", []byte(text))
				want := toml.Unmarshal([]byte(text), new(map[string]any))
				if (err == nil) != (want == nil) || err != nil && !strings.Contains(err.Error(), "is given twice, first at s.toml:") {
					t.Errorf("%q: got %v, want %v", text, err, want)
				}
			}
		}
	}
}

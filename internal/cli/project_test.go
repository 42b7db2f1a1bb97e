package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/programtest"
	"github.com/overlap/overlap/internal/sharedtest"
)

// followManual saves a page's files, runs its commands, and looks for each output that it shows in
// that of the last command, which it returns. The page must show every warning.
func followManual(t *testing.T, name string) (output string) {
	t.Helper()
	page, err := os.ReadFile(filepath.Join("..", "..", "docs", name))
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	for _, block := range regexp.MustCompile("(?s)```(\\w+) ?(\\S*)\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		kind := block[1]
		file := block[2]
		text := block[3]
		switch {
		case file != "":
			if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		case kind == "sh":
			var stdout, stderr bytes.Buffer
			status := Main(strings.Fields(text)[1:], &stdout, &stderr)
			for warning := range strings.Lines(stderr.String()) {
				sentence, _, _ := strings.Cut(warning, ". ")
				if !strings.Contains(string(page), sentence) {
					t.Errorf("%s does not show %s", name, warning)
				}
			}
			if status != 0 {
				t.Fatalf("%s ends with status %d", text, status)
			}
			output = stdout.String() + stderr.String()
		case kind == "text" && !strings.Contains(output, strings.TrimSuffix(text, "\n")):
			t.Errorf("%s shows\n%s\nbut the output is\n%s", name, text, output)
		}
	}
	return output
}

func TestTheActuarysWalkThrough(t *testing.T) {
	output := followManual(t, "actuary.md")
	if !strings.Contains(output, "What behaviour and prices add: repair") {
		t.Errorf("the walk-through ends with\n%s", output)
	}
	if _, err := os.Stat("valuation/repair/ages.csv"); err != nil {
		t.Error(err)
	}
}

func TestSchemesWithMembersPassTheAudit(t *testing.T) {
	audit := sharedtest.Path(t, "bin/audit")
	for _, args := range [][]string{
		{"lithuania", "--reform", "refund-to-reserve", "--reform", "notional-accounts"},
		{"ilo", "--reform", "retire-at-65", "--set", "world.open=false", "--set", "pension.schemes.general.closure=contribution_rate"},
	} {
		t.Run(args[0], func(t *testing.T) {
			t.Parallel()
			out := t.TempDir()
			succeed(t, append([]string{"run", "--quiet", "--set", "time.horizon=120", "--out", out}, args...)...)
			programtest.Run(t, "", "python3", audit, out)
		})
	}
}

package cli

import (
	"os"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/sharedtest"
)

func TestTheReadmeShowsWhatItsCommandPrints(t *testing.T) {
	sharedtest.Slow(t)
	readme, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	between := func(from, to string) string {
		_, rest, _ := strings.Cut(string(readme), from)
		text, _, found := strings.Cut(rest, to)
		if !found {
			t.Fatalf("the README has no %q", from)
		}
		return text
	}
	var stdout, stderr strings.Builder
	status := Main(strings.Fields(between("go run ./cmd/overlap", "#")), &stdout, &stderr)
	if status != statusDone || stderr.Len() > 0 {
		t.Fatalf("status %d: %s", status, &stderr)
	}
	if !strings.HasPrefix(stdout.String(), between("```text\n", "```")) {
		t.Errorf("the README should show the start of:\n%s", &stdout)
	}
}

package overlap_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/overlap/overlap"
	"github.com/overlap/overlap/internal/cli"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestTheLibraryGivesTheCommandsNumbers(t *testing.T) {
	out := t.TempDir()
	var stdout, stderr bytes.Buffer
	if cli.Main([]string{"run", "fk3-labour-pension", "--reform", "reform", "--set", "tax.labour=0.1", "--out", out, "--format", "json"}, &stdout, &stderr) != 0 {
		t.Fatal(&stderr)
	}
	reform := must(must(must(overlap.Load("fk3-labour-pension", "tax.labour=0.1")).Solve(t.Context())).Reform(t.Context(), "reform"))
	requireRow := func(file string, row int, want ...any) {
		t.Helper()
		cells := strings.Split(strings.Split(string(must(os.ReadFile(filepath.Join(out, "reform", file)))), "\n")[row+1], ",")
		for i, value := range want {
			if fmt.Sprint(value) != cells[i] {
				t.Errorf("%s has %q, and the library %v", file, cells, want)
			}
		}
	}
	requireRow("macro.csv", 7, reform.Years()[7], must(reform.Series("population"))[7], must(reform.Series("gdp"))[7])
	w := reform.Welfare()[3]
	requireRow("welfare.csv", 3, w.BirthYear, w.Type, w.People, w.Percent, w.Money)
	var printed struct{ S2 float64 }
	if err := json.Unmarshal(stdout.Bytes(), &printed); err != nil || printed.S2 != must(reform.Headline("s2")) {
		t.Errorf("%v; S2 is %v, and %v in the library", err, printed.S2, must(reform.Headline("s2")))
	}
}

func TestErrorsHaveKinds(t *testing.T) {
	baseline := must(must(overlap.Load("fk3-labour-pension")).Solve(t.Context()))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	second := func(_ any, err error) error { return err }
	kinds := []error{overlap.ErrInput, overlap.ErrNoEquilibrium, context.Canceled}
	for want, errs := range [][]error{
		{
			second(baseline.Series("gnp")), second(baseline.Headline("gainers_percent")), second(baseline.Reform(t.Context(), "none")),
			second(must(baseline.Reform(t.Context(), "reform")).Reform(t.Context(), "reform")),
		},
		{second(baseline.Reform(t.Context(), "reform", "pension.schemes.flat.amount=9"))},
		{second(baseline.Reform(cancelled, "reform"))},
	} {
		for _, err := range errs {
			for k, kind := range kinds {
				if errors.Is(err, kind) != (k == want) {
					t.Errorf("%v should be of the kind %q only", err, kinds[want])
				}
			}
		}
	}
}

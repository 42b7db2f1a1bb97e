package sam

import (
	"bytes"
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/sharedtest"
)

// square is an invented economy of two sectors. Output is 100 + 200, value added 180 and GDP 197.
const square = `,farm,works,LAB,CAP,IDT,TRF,HOH,GOV,INV,ROW
farm,10,30,,,,,60,,5,20
works,20,60,,,,,75,35,45,22
LAB,40,70,,,,,,,,
CAP,30,40,,,,,,,,
IDT,5,7,,,,,,,,
TRF,2,3,,,,,,,,
HOH,,,110,70,,,,6,,
GOV,,,,,12,5,21,,,
INV,,,,,,,30,-3,,23
ROW,18,47,,,,,,,,
`

// inputOutput is an invented table in words, with imports by product. GDP is 195.
const inputOutput = `,farm,works,Households,Government,Investment,Exports,Total
farm,10,30,50,0,5,25,120
works,20,60,75,35,35,25,250
Taxes less subsidies on products,1,2,10,0,2,0,15
Compensation of employees,40,70,,,,,110
Operating surplus,30,40,,,,,70
Output,101,202,,,,,
Imports,19,48,,,,,
`

func text(content string) Source { return Source{File: File{"test.csv", []byte(content)}} }

func mapped(content, mapping string) Source {
	s := text(content)
	s.Mapping = File{"map.csv", []byte(mapping)}
	return s
}

func edited(content string, pairs ...string) string {
	return strings.NewReplacer(pairs...).Replace(content)
}

func shared(t testing.TB, name string) File {
	t.Helper()
	content, err := os.ReadFile(sharedtest.Path(t, "data", "sam-io", name))
	if err != nil {
		t.Fatal(err)
	}
	return File{"renamed", content} // no name may give the layout away
}

// must takes a function's two results, and fails the test on an error.
func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.14g, want %.14g within %.1g", what, got, want, tolerance)
	}
}

func refused(t testing.TB, err error, words ...string) {
	t.Helper()
	input, ok := errors.AsType[*fault.Input](err)
	if !ok || input.Remedy == "" {
		t.Errorf("got %v, want an input error with a remedy and the words %q", err, words)
		return
	}
	mentions(t, []string{err.Error()}, words...)
}

func mentions(t testing.TB, lines []string, words ...string) {
	t.Helper()
	all := strings.Join(lines, "\n")
	for _, word := range words {
		if !strings.Contains(all, word) {
			t.Errorf("no %q in: %s", word, all)
		}
	}
}

func balances(t testing.TB, m *SAM) {
	t.Helper()
	for i, a := range m.Accounts {
		near(t, "what "+a.Code+" receives", m.Receipts(i), m.Payments(i), 1e-11*m.size())
	}
}

// sameCells compares two matrices, the first of which is a multiple of the second.
func sameCells(t testing.TB, got, want *SAM, multiple float64) {
	t.Helper()
	if len(got.Accounts) != len(want.Accounts) {
		t.Fatalf("%d accounts, want %d", len(got.Accounts), len(want.Accounts))
	}
	limit := 1e-11 * want.size()
	for i, a := range want.Accounts {
		if got.Accounts[i].Role != a.Role {
			t.Errorf("%s has the role %q, want %q", a.Code, got.Accounts[i].Role, a.Role)
		}
		for j, v := range want.Cells[i] {
			g := got.Cells[i][j] / multiple
			if !(math.Abs(g-v) <= limit) {
				t.Fatalf("%s pays %v to %s, want %v", want.Accounts[j].Code, g, a.Code, v)
			}
		}
	}
}

func written(t testing.TB, m *SAM) Source {
	t.Helper()
	var b bytes.Buffer
	if err := m.WriteCSV(&b); err != nil {
		t.Fatal(err)
	}
	return text(b.String())
}

// usable checks what a Standard promises.
func usable(t testing.TB, s *Standard) {
	t.Helper()
	balances(t, s.SAM())
	for g, a := range s.Sectors {
		if min(a.Labour, a.Capital, a.Imports, a.Exports, a.Household) < 0 || s.HomeUse(g) <= 0 || s.produces(g) && s.Output(g) <= a.Exports {
			t.Errorf("no CES function fits %+v", a)
		}
	}
}

package formula

import (
	"math"
	"testing"
)

func traced(t *testing.T, text string) (*Formula, Lines) {
	t.Helper()
	f, err := Compile("key", text, []string{"x", "n"})
	if err != nil {
		t.Fatal(err)
	}
	return f, new(Tracer).Trace(f, []float64{0, 30}, 0, 2)
}

func TestATracedFormulaAgreesWithTheMachine(t *testing.T) {
	for _, text := range []string{
		"7",
		"0.9 * min(x, 10) + 0.32 * max(0, min(x, 60) - 10) + 0.15 * max(0, x - 60)",
		"if(x < 20, 0.9 * x, 18 + 0.3 * (x - 20)) * min(n, 35) / 35",
		"max(12, min(0.02 * n * x, 0.8 * x, 50 - x / 10))",
		"if(n >= 10 and not (n > 40), x, x * x) + pow(n, 0.5) + floor(n / 7)",
		"(x > 5 or x > 50) * (x - 5) - -x",
	} {
		f, lines := traced(t, text)
		if !lines.Continuous() {
			t.Errorf("%s is taken to curve or jump: %v", text, lines)
		}
		var machine Machine
		for x := 0.0; x < 300; x += 0.37 {
			at := len(lines) - 1
			for lines[at].From > x {
				at--
			}
			want := machine.One(f, [][]float64{{2 * x}, {30}})
			if math.Abs(lines[at].At(x)-want) > 1e-12*(1+want) {
				t.Fatalf("%s at %g is %g, and traced %g", text, x, want, lines[at].At(x))
			}
		}
	}
}

func TestCurvesAndJumpsAreFound(t *testing.T) {
	for _, text := range []string{"x * x", "n / x", "pow(x, 0.5)", "floor(x)", "if(x < 20, x, 0)", "x > 3", "min(x * x, 4)", "max(4, x * x)", "x / (n - 30)"} {
		_, lines := traced(t, text)
		if lines.Continuous() {
			t.Errorf("%s passes as %v", text, lines)
		}
	}
}

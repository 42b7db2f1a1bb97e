package study_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

var twoThreads = study.Options{Threads: 2, Detail: result.WithWelfare | result.WithLives}

func load(tb testing.TB, name string, sets ...string) *scenario.Scenario {
	tb.Helper()
	s, err := scenario.Load(name, sets)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// plainRun asks for what overlap run needs without --out.
var plainRun = study.Options{Threads: 2, Detail: result.WithWelfare}

// file writes a TOML file and returns its path.
func file(tb testing.TB, name, text string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name+".toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

func baseline(tb testing.TB, name string, sets ...string) *study.Run {
	tb.Helper()
	o := twoThreads
	if _, ok := tb.(*testing.B); ok {
		o.Detail = 0
	}
	run, err := study.Baseline(tb.Context(), load(tb, name, sets...), o)
	if err != nil {
		tb.Fatal(err)
	}
	return closes(tb, run)
}

func tryReform(tb testing.TB, base *study.Run, nameOrFile string, o study.Options) (*study.Run, error) {
	tb.Helper()
	r, err := base.Result.Scenario.Reform(nameOrFile, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return base.Reform(tb.Context(), r, o)
}

func solveReform(tb testing.TB, base *study.Run, nameOrFile string, o study.Options) *study.Run {
	tb.Helper()
	run, err := tryReform(tb, base, nameOrFile, o)
	if err != nil {
		tb.Fatal(err)
	}
	if run.Compensated != nil {
		closes(tb, run.Compensated)
	}
	return closes(tb, run)
}

// reform solves a reform given as the text of its file.
func reform(tb testing.TB, base *study.Run, text string) *study.Run {
	tb.Helper()
	return solveReform(tb, base, file(tb, "reform", text), twoThreads)
}

func compensated(tb testing.TB, base *study.Run, nameOrFile string) *study.Run {
	tb.Helper()
	return solveReform(tb, base, nameOrFile, study.Options{Threads: 2, Compensate: true, Detail: twoThreads.Detail})
}

// closes checks that every market of a run clears, the one left out too.
func closes(tb testing.TB, run *study.Run) *study.Run {
	tb.Helper()
	if !(run.Result.Checks.Residual <= 1e-10 && run.Result.Checks.Walras <= 1e-10) {
		tb.Errorf("%s: residual %.1e, Walras's law %.1e", run.Result.Name, run.Result.Checks.Residual, run.Result.Checks.Walras)
	}
	return run
}

// person is a step of a life, with its pension.
type person struct {
	result.Step
	Pension float64
}

func personAt(run *result.Run, t calendar.Period, kind int, age calendar.AgeGroup) person {
	l, step := run.LifeAt(t, kind, age)
	return person{l.Steps[step], l.Pension(step)}
}

// worst collects the largest of many errors, so that a test reports it once.
type worst struct {
	count       int
	size        float64
	what        string
	where       int
	got, wanted float64
}

func (w *worst) add(what string, where int, got, wanted, scale float64) {
	w.count++
	size := math.Abs(got-wanted) / scale
	if !(size <= w.size) && !math.IsNaN(w.size) {
		*w = worst{w.count, size, what, where, got, wanted}
	}
}

func (w *worst) within(tb testing.TB, tolerance float64) {
	tb.Helper()
	if w.count == 0 {
		tb.Error("nothing was compared")
	}
	tb.Logf("largest difference %.1e: %s at %d", w.size, w.what, w.where)
	if !(w.size <= tolerance) {
		tb.Errorf("%s at %d is %.12g, want %.12g: off by %.1e, more than %.0e", w.what, w.where, w.got, w.wanted, w.size, tolerance)
	}
}

// fitted returns a parameter that a run's baseline has fitted, or NaN.
func fitted(run *study.Run, parameter string) float64 {
	for _, fit := range run.Root().Result.Fits {
		if fit.Parameter == parameter {
			return fit.Value
		}
	}
	return math.NaN()
}

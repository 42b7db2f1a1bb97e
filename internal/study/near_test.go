package study_test

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"testing"

	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

func from(near ...*study.Run) study.Options {
	o := plainRun
	o.Near = near
	return o
}

// agree checks that two solves of one reform give the same accounts and welfare, far beyond the digits shown.
func agree(t *testing.T, got, want *study.Run) {
	t.Helper()
	var w worst
	for i, a := range want.Result.Accounts {
		b := &got.Result.Accounts[i]
		w.add("GDP", i, b.GDP, a.GDP, a.GDP)
		w.add("pensions", i, b.Pensions, a.Pensions, a.GDP)
		w.add("the consumption tax", i, b.ConsumptionTax, a.ConsumptionTax, 1)
	}
	for i, row := range want.Result.Welfare {
		w.add("welfare", i, got.Result.Welfare[i].Equivalent, row.Equivalent, 1)
	}
	w.within(t, 1e-8)
}

func TestANeighbourShortensTheSearchAndKeepsTheFigures(t *testing.T) {
	t.Parallel()
	for name, sets := range map[string][]string{"sweden": {"time.horizon=120"}, "retirement-60": nil} {
		base := baseline(t, name, sets...)
		taxing := func(rate float64) string { return file(t, "reform", fmt.Sprintf("tax.capital = %g", rate)) }
		far := solveReform(t, base, taxing(0.1), plainRun)
		near := solveReform(t, base, taxing(0.39), plainRun)
		cold := solveReform(t, base, taxing(0.4), plainRun)
		warm := solveReform(t, base, taxing(0.4), from(near, far))
		agree(t, warm, cold)
		if warm.Result.Checks.Evaluations >= cold.Result.Checks.Evaluations {
			t.Errorf("%s: %d passes from a neighbour, %d without", name, warm.Result.Checks.Evaluations, cold.Result.Checks.Evaluations)
		}
		alone := solveReform(t, base, taxing(0.4), study.Options{Threads: 1, Near: []*study.Run{near}})
		if alone.Result.Checks.Residual != warm.Result.Checks.Residual {
			t.Errorf("%s: the figures depend on the farther reform, or on the threads", name)
		}
	}
}

func TestEqualStepsAreExtrapolated(t *testing.T) {
	t.Parallel()
	base := baseline(t, "sweden", "time.period=5")
	taxing := func(step int) string {
		return file(t, "reform", fmt.Sprintf("tax.capital = %g", 0.4+0.001*float64(step)))
	}
	var row []*study.Run
	for step := range 3 {
		row = append(row, solveReform(t, base, taxing(step), from(row...)))
	}
	next := solveReform(t, base, taxing(3), from(row...))
	agree(t, next, solveReform(t, base, taxing(3), plainRun))
	fromOne := solveReform(t, base, taxing(3), from(row[2]))
	if next.Result.Checks.Evaluations >= fromOne.Result.Checks.Evaluations {
		t.Errorf("%d passes from three neighbours, %d from one", next.Result.Checks.Evaluations, fromOne.Result.Checks.Evaluations)
	}
}

// Along a walk, plans are extrapolated across kinks, and welfare reads the baseline's lives as the first step left them.
func TestEveryStepOfAWalkEqualsASolveFromNothing(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"sweden", "retirement-60"} {
		base := baseline(t, name, "time.period=5")
		var row []*study.Run
		for _, text := range []string{
			"tax.capital = 0.6", "tax.capital = 0.45", "tax.capital = 0.3", "tax.capital = 0.15", "tax.capital = 0",
			"growth.productivity = 0.01", "demography.mortality_factor = 0.9",
		} {
			asked := file(t, "reform", text)
			next := solveReform(t, base, asked, from(row...))
			agree(t, next, solveReform(t, base, asked, plainRun))
			row = append(row, next)
		}
	}
}

func TestAnyNeighbourGivesTheSameEquilibrium(t *testing.T) {
	sharedtest.Slow(t)
	t.Parallel()
	base := baseline(t, "sweden", "time.period=5")
	texts := []string{
		"pension.retirement_age = 69",
		"pension.schemes.income.contribution_rate = 0.1",
		"tax.labour = 0.2\nclosure.rule = 'smooth'",
		"tax.consumption = 0.2\nclosure.instrument = 'labour_tax'",
		"tax.labour = 0.2\nclosure = { rule = 'gradual', start_year = 2050 }",
		"tax.labour = 0.2\nclosure.rule = 'gradual'",
		"pension.schemes.saving = { kind = 'funded', contribution_rate = 0.03 }",
		"pension.schemes.saving = { kind = 'flat', amount = 0.05 }",
		"announced = 2040\ntax.capital = 0.2",
		"follows = 'retire-at-68'\nannounced = 2040\ntax.capital = 0.25",
	}
	cold := []*study.Run{reform(t, baseline(t, "sweden", "time.period=5", "government.debt=0"), texts[0])}
	for _, text := range texts {
		cold = append(cold, reform(t, base, text))
	}
	for i, text := range texts {
		for _, near := range cold {
			agree(t, solveReform(t, base, file(t, "reform", text), from(near, base)), cold[i+1])
		}
	}
}

func TestAFailureIsTheSameFromANeighbour(t *testing.T) {
	t.Parallel()
	base := baseline(t, "sweden", "time.period=5")
	const closure = "\nclosure.instrument = 'labour_tax'"
	near := reform(t, base, "government.flat_transfer = 0.01"+closure)
	beyond := file(t, "reform", "government.flat_transfer = 0.3"+closure)
	_, cold := tryReform(t, base, beyond, plainRun)
	_, warm := tryReform(t, base, beyond, from(near))
	if !study.NoEquilibrium(cold) || warm == nil || warm.Error() != cold.Error() {
		t.Errorf("from a neighbour: %v\nwithout: %v", warm, cold)
	}
}

// countdown is a context that is cancelled once it has been asked so many times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestASolveCanBeCancelledAtAnyPoint(t *testing.T) {
	t.Parallel()
	base := baseline(t, "sweden", "time.period=5")
	near := reform(t, base, "pension.retirement_age = 67")
	asked, err := base.Result.Scenario.Reform(file(t, "reform", "pension.retirement_age = 68"), nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range []study.Options{plainRun, from(near), {Compensate: true}} {
		for checks := int64(0); ; checks++ {
			ctx := &countdown{Context: t.Context()}
			ctx.left.Store(checks)
			run, err := base.Reform(ctx, asked, o)
			if ctx.left.Load() >= 0 {
				if err != nil || checks < int64(run.Result.Checks.Evaluations) {
					t.Errorf("the solve looked %d times whether to stop: %v", checks, err)
				}
				break
			}
			if !errors.Is(err, context.Canceled) || run != nil {
				t.Fatalf("cancelled after %d checks: %v", checks, err)
			}
		}
	}
}

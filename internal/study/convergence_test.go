package study_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

// openAndClosed runs a test on Sweden as it is and as a closed economy.
func openAndClosed(t *testing.T, test func(t *testing.T, world string)) {
	for _, world := range []string{"world.open=true", "world.open=false"} {
		t.Run(world, func(t *testing.T) {
			t.Parallel()
			test(t, world)
		})
	}
}

func TestPayAsYouGoPensionsCanBeAbolishedOrDoubledOvernight(t *testing.T) {
	sharedtest.Slow(t)
	openAndClosed(t, func(t *testing.T, world string) {
		base := baseline(t, "sweden", world)
		first := base.Result.Period(2027)
		paid := func(run *study.Run) float64 { return run.Result.Accounts[first].Schemes[0].Benefits }

		abolished := reform(t, base, "announced = 2027\n[pension.schemes.income]\ncontribution_rate = 0\nbenefit_factor = 0")
		if paid(abolished) != 0 || abolished.Result.Welfare[60].Equivalent > -0.05 {
			t.Errorf("after abolition %g is paid, and a pensioner gains %.1f%%", paid(abolished), 100*abolished.Result.Welfare[60].Equivalent)
		}
		doubled := reform(t, base, "announced = 2027\n[pension.schemes.income]\ncontribution_rate = 0.32\nbenefit_factor = 2")
		ratio := paid(doubled) / paid(base)
		if math.Abs(ratio-2) > 0.1 { // pensions follow wages, which move a little
			t.Errorf("doubled pensions are %.3f times the baseline's", ratio)
		}
	})
}

func TestSolvesAtTheEndsOfTheRanges(t *testing.T) {
	sharedtest.Slow(t)
	openAndClosed(t, func(t *testing.T, world string) {
		rate := "world.interest_rate"
		if world == "world.open=false" {
			rate = "calibration.interest_rate"
		}
		for _, set := range []string{
			"growth.productivity=0", "growth.productivity=0.03", rate + "=0.01", rate + "=0.06",
			"government.debt=0", "government.debt=1.5", "demography.fertility=0.8", "demography.fertility=3.5",
		} {
			t.Run(set, func(t *testing.T) { solveReform(t, baseline(t, "sweden", world, set), "retire-at-68", twoThreads) })
		}
	})
}

// Slovenia's weight on bequests is stated, so at a high elasticity only impatient households have the matrix's wealth.
func TestPatienceIsFittedWhereBequestsWouldGrowWithoutEnd(t *testing.T) {
	sharedtest.Slow(t)
	openAndClosed(t, func(t *testing.T, world string) {
		for _, elasticity := range []string{"1.1", "1.2", "1.3", "2.5"} {
			run := baseline(t, "slovenia", world, "households.intertemporal_elasticity="+elasticity)
			for _, fit := range run.Result.Fits {
				if math.Abs(fit.Model-fit.Wanted) > 1e-8*max(1, math.Abs(fit.Wanted)) {
					t.Errorf("at an elasticity of %s, %s is %g and not %g", elasticity, fit.Target, fit.Model, fit.Wanted)
				}
			}
		}
	})
}

// Utility is logarithmic at an elasticity of one, and a power beside it.
func TestResultsAreContinuousAtAnElasticityOfOne(t *testing.T) {
	for _, key := range []string{"households.intertemporal_elasticity", "households.leisure_substitution"} {
		solve := func(elasticity float64) *study.Run {
			sets := []string{"time.period=5", fmt.Sprint(key, "=", elasticity)}
			if strings.HasSuffix(key, "substitution") {
				sets = append(sets, "households.utility=ces")
			}
			return solveReform(t, baseline(t, "sweden", sets...), "retire-at-68", twoThreads)
		}
		at := solve(1)
		for _, step := range []float64{1e-6, -1e-6, 1e-12} {
			beside := solve(1 + step)
			w := worst{}
			for i, welfare := range at.Result.Welfare {
				w.add("the equivalent variation", int(welfare.BirthYear), beside.Result.Welfare[i].Equivalent, welfare.Equivalent, 1)
			}
			for i, b := range at.Result.Accounts {
				w.add("consumption", int(b.Year), beside.Result.Accounts[i].Consumption, b.Consumption, b.GDP)
			}
			w.within(t, 10*math.Abs(step)+1e-9)
		}
	}
}

func TestRetirementRisesByMonthsAndLeavesPensionsInPayment(t *testing.T) {
	base := baseline(t, "sweden")
	run := reform(t, base, `announced = 2027
[pension]
retirement_age.male = { 2027 = 65, 2045 = 68 }
retirement_age.female = { 2030 = 65, 2042 = 67 }`)
	after := run.Result
	before := base.Result

	for kind, wanted := range []float64{4.0 / 6, 1.0 / 6} { // of their 66th year, in 2031
		got := personAt(after, after.Period(2031), kind, calendar.AgeGroup(65-after.EntryAge)).Working
		if math.Abs(got-wanted) > 1e-12 {
			t.Errorf("type %d works %g of the year, want %g", kind, got, wanted)
		}
	}
	// Those who had retired work no more, and their notional pension keeps its ratio to the wage.
	var w worst
	for _, l := range after.Lives {
		if l.Age == 0 || personAt(before, l.Start-1, l.Type, l.Age-1).Working == 1 {
			continue
		}
		for j, step := range l.Steps {
			period := l.Period(j)
			old, k := before.LifeAt(period, l.Type, l.AgeAt(j))
			earlier := old.Schemes[0].Steps[k].Benefits / before.Accounts[period].Wage
			w.add("the pension over the wage", int(period), l.Schemes[0].Steps[j].Benefits/after.Accounts[period].Wage, earlier, earlier)
			w.add("hours", int(period), step.Hours, old.Steps[k].Hours, 1)
		}
	}
	w.within(t, 1e-10)
}

func TestASecondSurpriseStartsFromTheFirst(t *testing.T) {
	openAndClosed(t, func(t *testing.T, world string) {
		second := reform(t, baseline(t, "sweden", world), "follows = \"retire-at-68\"\nannounced = 2040\n[tax]\nlabour = 0.25")
		first := second.Before
		from := second.Result.Period(2040)
		if first.Result.Name != "retire-at-68" || second.Result.Accounts[from-1].GDP != first.Result.Accounts[from-1].GDP {
			t.Errorf("the second reform departs from %s, and not from its state", first.Result.Name)
		}
		now := &second.Result.Accounts[from]
		then := &first.Result.Accounts[from]
		if now.Hours >= then.Hours || now.Active != then.Active {
			t.Errorf("a higher labour tax moves hours from %g to %g, and those not retired from %g to %g", then.Hours, now.Hours, then.Active, now.Active)
		}
	})
}

func TestSplittingATypeInHalvesChangesNothing(t *testing.T) {
	whole := compensated(t, baseline(t, "sweden", "time.period=5"), "more-funding")
	split := compensated(t, baseline(t, "sweden", "time.period=5", "households.types.women.share=0.5",
		"households.types.twins={sex='female',share=0.5,efficiency=0.92}"), "more-funding")
	var w worst
	for i, b := range whole.Result.Accounts {
		twin := &split.Result.Accounts[i]
		w.add("GDP", int(b.Year), twin.GDP, b.GDP, b.GDP)
		w.add("assets", int(b.Year), twin.HouseholdAssets, b.HouseholdAssets, b.GDP)
		w.add("pensions", int(b.Year), twin.Pensions, b.Pensions, b.GDP)
	}
	for i, welfare := range split.Result.Welfare {
		w.add("welfare", int(welfare.BirthYear), welfare.Equivalent, whole.Result.Welfare[i/3*2+min(1, welfare.Type)].Equivalent, 1)
	}
	w.add("the compensated gain", 0, split.Compensated.Result.CompensatedGain, whole.Compensated.Result.CompensatedGain, 1)
	w.within(t, 1e-9)
}

func TestResultsAreContinuousInTheRetirementAge(t *testing.T) {
	for _, period := range []string{"time.period=1", "time.period=5"} {
		base := baseline(t, "sweden", "time.horizon=120", period)
		at := reform(t, base, "announced = 2028\n[pension]\nretirement_age = 70")
		below := reform(t, base, "announced = 2028\n[pension]\nretirement_age = 69.999999")
		var w worst
		for i, b := range at.Result.Accounts {
			w.add("pensions", int(b.Year), below.Result.Accounts[i].Pensions, b.Pensions, b.GDP)
			w.add("consumption", int(b.Year), below.Result.Accounts[i].Consumption, b.Consumption, b.GDP)
		}
		w.within(t, 1e-7)
	}
}

func TestAnInterruptedSolveIsNoFailureOfTheEconomy(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := study.Baseline(ctx, load(t, "sweden", "time.period=5"), twoThreads); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

package study_test

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

var withDirect = study.Options{Threads: 2, Detail: result.WithDirect}

func direct(t *testing.T, base *study.Run, text string) *result.Run {
	t.Helper()
	return solveReform(t, base, file(t, "reform", text), withDirect).Result
}

// largest returns the largest size of an equivalent variation, or NaN if one is undefined.
func largest(rows []result.Welfare) (size float64) {
	for _, w := range rows {
		size = max(size, math.Abs(w.Equivalent))
	}
	return size
}

func TestAnEmptyReformHasNoDirectEffect(t *testing.T) {
	for preset, announced := range map[string]string{"sweden": "2028", "slovenia": "2020", "denmark": "2035", "lithuania": "2020", "ilo": "2035"} {
		t.Run(preset, func(t *testing.T) {
			sharedtest.SlowUnless(t, preset, "sweden", "slovenia", "denmark")
			run := direct(t, baseline(t, preset), "announced = "+announced)
			// A fund that starts again while a cohort is retiring does not follow its path exactly, which the total shows too.
			if !(largest(run.Direct) < max(1e-9, largest(run.Welfare)/100)) {
				t.Errorf("the direct effect reaches %.1e, and the total %.1e", largest(run.Direct), largest(run.Welfare))
			}
		})
	}
}

func TestWhatWorksOnlyThroughPricesAndClosuresHasNoDirectEffect(t *testing.T) {
	base := baseline(t, "sweden", "time.period=5")
	for name, change := range map[string]string{
		"another instrument": `closure.instrument = "income_tax"`,
		"another rule":       `closure.rule = "smooth"`,
		"interest abroad":    "world.interest_rate = 0.035",
		"productivity":       "growth.productivity = 0.01",
		"the tax on profit":  "tax.profit = 0.3",
	} {
		t.Run(name, func(t *testing.T) {
			run := direct(t, base, "announced = 2028\n"+change)
			if !(largest(run.Direct) < 1e-9 && largest(run.Welfare) > 1e-3) {
				t.Errorf("the direct effect reaches %.1e, and the total %.1e", largest(run.Direct), largest(run.Welfare))
			}
		})
	}
}

// Nobody dies early, the world sets prices, and what closes the budget is worth nothing to households.
// Capital is given in the first period, so where hours are chosen its wage moves, and later cohorts alone count.
func TestTheDirectEffectIsTheTotalWhereNothingElseReachesHouseholds(t *testing.T) {
	open := []string{"world.open=true", "world.interest_rate=0.2", "demography.cohort_growth=0.1", "government.consumption=0.1", "closure.instrument=consumption_tax"}
	for preset, first := range map[string]int{"fk3-tax": 0, "fk3-labour-pension": 3} {
		base := baseline(t, preset, open...)
		for name, change := range map[string]string{
			"a stated tax, beside the earlier closing one": "tax.labour = 0.1",
			"the earlier closing tax, stated anew":         "tax.consumption = 0.3",
			"a tax on employers":                           "tax.payroll = 0.1",
			"a new scheme":                                 `pension.schemes.new = { kind = "notional", contribution_rate = 0.05 }`,
		} {
			t.Run(preset+": "+name, func(t *testing.T) {
				run := direct(t, base, "announced = 2\nclosure.instrument = \"public_consumption\"\n"+change)
				var w worst
				for i := first; i < len(run.Welfare); i++ {
					w.add("the direct effect", i, run.Direct[i].Equivalent, run.Welfare[i].Equivalent, 1)
				}
				w.within(t, 1e-9)
				if !(largest(run.Direct) > 1e-3) {
					t.Errorf("the reform does nothing: %.1e", largest(run.Direct))
				}
			})
		}
	}
}

// With given hours and no bequests, a dearer good scales all consumption by the ratio of the prices.
func TestTheDirectEffectOfAConsumptionTaxIsItsPrice(t *testing.T) {
	base := baseline(t, "fk3-survival-pension", "government.consumption=0.1", "tax.consumption=0.1", "closure.instrument=labour_tax")
	run := direct(t, base, "announced = 2\ntax.consumption = 0.25")
	var w worst
	for i, row := range run.Direct {
		w.add("the direct effect", i, row.Equivalent, 1.1/1.25-1, 1)
	}
	w.within(t, 1e-10)
}

func TestTheDirectEffectOfAnExtraVATIsALossToEveryone(t *testing.T) {
	run := direct(t, baseline(t, "slovenia"), "announced = 2020\ntax.extra_vat = 0.05")
	for _, row := range run.Direct {
		// Five points on prices that already bear some VAT.
		if !(row.Equivalent < -0.03 && row.Equivalent > 1/1.05-1) {
			t.Fatalf("the direct effect on those born in %d is %.4f", row.BirthYear, row.Equivalent)
		}
	}
}

// The lump sum that closes the budget undoes the stated one, which by itself nobody could pay.
func TestTheDirectEffectIsUndefinedOnlyWhereNoPlanIsAffordable(t *testing.T) {
	base := baseline(t, "fk3-survival-pension", "closure.instrument=lump_sum")
	run := direct(t, base, "announced = 2\ntax.lump_sum = { 2 = 10, 3 = 0 }")
	alive := run.AdultDirect()
	undefined := func(w result.Welfare) bool { return math.IsNaN(w.Equivalent) }
	if slices.ContainsFunc(alive, func(w result.Welfare) bool { return !undefined(w) }) {
		t.Errorf("some of those taxed can afford a plan: %+v", alive)
	}
	size := largest(run.Direct[len(alive):])
	if !(size < 1e-9) {
		t.Errorf("the direct effect on later cohorts reaches %.1e", size)
	}
}

func TestUnderChosenRetirementAnEmptyReformHasNoDirectEffect(t *testing.T) {
	run := direct(t, baseline(t, "retirement-60"), "announced = 3")
	if !(largest(run.Direct) < 1e-9) {
		t.Errorf("the direct effect reaches %.1e", largest(run.Direct))
	}
}

func TestAHigherNormalAgeIsADirectLossForAllWhoHaveYetToClaim(t *testing.T) {
	for _, pull := range []string{"0", "0.5"} {
		run := direct(t, baseline(t, "retirement-60", "households.exit.pull="+pull), "announced = 1\npension.retirement_age = 67")
		for _, w := range run.Direct {
			age := int(run.Announced() - w.BirthYear)
			if w.WorksLonger || age < 65 && !(w.Equivalent < -1e-4) || age > 70 && !(math.Abs(w.Equivalent) < 1e-9) {
				t.Fatalf("with a pull of %s, those aged %d have %+v", pull, age, w)
			}
		}
	}
}

func TestMovingOnlyTheCustomaryAgeHasNoDirectEffect(t *testing.T) {
	base := baseline(t, "retirement-60", "households.exit.pull=0.5")
	o := study.Options{Threads: 2, Detail: result.WithDirect | result.WithStages}
	run := solveReform(t, base, file(t, "custom", "announced = 1\nhouseholds.exit.customary_age = 68"), o).Result
	if !(largest(run.Direct) < 1e-9) {
		t.Errorf("the direct effect reaches %.1e", largest(run.Direct))
	}
	moved := run.LongRun[1].ExitAge - base.Result.LongRun[1].ExitAge
	if !(moved > 0.1 && largest(run.Welfare) > 1e-4) {
		t.Errorf("exits move by %.2f years, and the total reaches %.1e", moved, largest(run.Welfare))
	}
	for _, staged := range run.Stages {
		for _, gains := range staged.ByType {
			if !(math.Abs(gains[result.PensionStage]) < 1e-9) {
				t.Errorf("those who enter in period %d gain %.1e from the pension rules", staged.Entry, gains[result.PensionStage])
			}
		}
	}
}

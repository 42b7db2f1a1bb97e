package study_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// shortRetirement is retirement-60 with a horizon that is enough for comparisons within it.
func shortRetirement(t *testing.T, sets ...string) *study.Run {
	t.Helper()
	return baseline(t, "retirement-60", append([]string{"time.horizon=70"}, sets...)...)
}

func directly(t *testing.T, base *study.Run, text string) *result.Run {
	t.Helper()
	o := twoThreads
	o.Detail |= result.WithDirect
	return solveReform(t, base, file(t, "reform", text), o).Result
}

// samePaths compares two runs' accounts, as shares of GDP.
func samePaths(got, wanted *result.Run) *worst {
	w := &worst{}
	for t := range wanted.Accounts {
		a := &got.Accounts[t]
		b := &wanted.Accounts[t]
		w.add("GDP", t, a.GDP, b.GDP, b.GDP)
		w.add("consumption", t, a.Consumption, b.Consumption, b.GDP)
		w.add("assets", t, a.HouseholdAssets, b.HouseholdAssets, b.GDP)
		w.add("fund assets", t, a.FundAssets, b.FundAssets, b.GDP)
		w.add("pensions", t, a.Pensions, b.Pensions, b.GDP)
		w.add("contributions", t, a.Contributions, b.Contributions, b.GDP)
		w.add("workers", t, a.Workers, b.Workers, b.Workers)
		w.add("consumption tax", t, a.ConsumptionTax, b.ConsumptionTax, 1)
	}
	return w
}

func sameGains(got, wanted []result.Welfare) *worst {
	w := &worst{}
	for i := range got {
		expected := 0.0
		if wanted != nil {
			expected = wanted[i].Equivalent
		}
		w.add("equivalent variation", int(got[i].BirthYear), got[i].Equivalent, expected, 1)
	}
	return w
}

func TestAnEmptyReformChangesNoChosenExit(t *testing.T) {
	base := shortRetirement(t, "government.disability_benefit=0.1", "households.exit.pull=0.5", "demography.mortality_trend=0.01", "demography.settles=30")
	run := directly(t, base, "announced = 7")
	samePaths(run, base.Result).within(t, 1e-9)
	sameGains(run.Welfare, nil).within(t, 1e-9)
	sameGains(run.Direct, nil).within(t, 1e-9)
	w := &worst{}
	for age := range run.AgeGroups {
		for k, life := range run.CohortLives(age.Entry(7)) {
			was := &base.Result.CohortLives(age.Entry(7))[k]
			w.add("exit age", int(run.Age(age)), life.ExitAge, was.ExitAge, 1)
			w.add("claiming age", int(run.Age(age)), life.ClaimingAge, was.ClaimingAge, 1)
		}
	}
	w.within(t, 1e-8)
}

func TestAHigherNormalAgeIsACutByClaimingAge(t *testing.T) {
	base := shortRetirement(t)
	asAge := directly(t, base, "announced = 1\npension.retirement_age = 67")
	asFactors := directly(t, base, `announced = 1
[pension.schemes.points.claiming]
deduction = 0
credit = 0
factor = { 62 = 0.82, 67 = 1, 70 = 1.18 }`)
	samePaths(asFactors, asAge).within(t, 1e-9)
	sameGains(asFactors.Welfare, asAge.Welfare).within(t, 1e-9)
	sameGains(asFactors.Direct, asAge.Direct).within(t, 1e-9)
	for _, w := range asAge.Direct {
		allClaimed := int(asAge.Announced()-w.BirthYear) > 70
		if allClaimed && math.Abs(w.Equivalent) > 1e-10 || !allClaimed && !(w.Equivalent < 0) {
			t.Fatalf("the direct effect on type %d born in %d is %.2g", w.Type, w.BirthYear, w.Equivalent)
		}
	}
}

func TestMovingOnlyTheNormHasNoDirectEffect(t *testing.T) {
	base := shortRetirement(t, "households.exit.pull=1", "households.exit.customary_age=65")
	run := directly(t, base, "announced = 1\nhouseholds.exit.customary_age = 67")
	sameGains(run.Direct, nil).within(t, 1e-10)
	if !(run.CohortLives(0)[1].ExitAge > base.Result.CohortLives(0)[1].ExitAge+0.1) {
		t.Error("the norm does not move exits")
	}
}

func TestLiftingACeilingDoesNothingDirectlyToThoseFarBelowIt(t *testing.T) {
	const ceiling = 0.8
	base := shortRetirement(t, fmt.Sprint("pension.schemes.points.ceiling=", ceiling))
	for _, step := range base.Result.CohortLives(0)[0].Steps {
		if step.Earnings > 0.9*ceiling*step.Active {
			t.Fatalf("the low type earns %.3g", step.Earnings/step.Active)
		}
	}
	run := directly(t, base, "announced = 1\npension.schemes.points.ceiling = 100")
	sameGains(slices.DeleteFunc(slices.Clone(run.Direct), func(w result.Welfare) bool { return w.Type != 0 }), nil).within(t, 1e-10)
	if !(run.CohortDirect(1)[1].Equivalent > 0.001) {
		t.Error("those above the ceiling, whose contributions now earn rights, do not gain")
	}
}

func TestIdenticalGroupsChooseAsOneTypeDoes(t *testing.T) {
	one := solveReform(t, shortRetirement(t), "reform", twoThreads).Result
	three := solveReform(t, shortRetirement(t, "households.groups={count=3,dispersion=0}"), "reform", twoThreads).Result
	samePaths(three, one).within(t, 1e-9)
	var tripled []result.Welfare
	for _, w := range one.Welfare {
		tripled = append(tripled, w, w, w)
	}
	sameGains(three.Welfare, tripled).within(t, 1e-9)
}

func TestAChoiceOfOneAgeIsTheLegalAge(t *testing.T) {
	for _, c := range []struct {
		preset string
		age    int
		reform string
		sets   []string
	}{
		{"dynare-60", 65, "reform", []string{"time.horizon=80"}},
		{"sweden", 65, "more-funding", []string{"time.horizon=100", "pension.schemes.income.ceiling=0.9"}},
		{"sweden", 65, "more-funding", []string{"time.period=5", "households.borrowing=free", "households.estates=same_period", "households.annuities=0.3"}},
	} {
		t.Run(c.preset, func(t *testing.T) {
			held := []string{"households.retirement=chosen", fmt.Sprintf("households.exit={first_age=%d,last_age=%[1]d}", c.age)}
			legal := compensated(t, baseline(t, c.preset, c.sets...), c.reform).Result
			chosen := compensated(t, baseline(t, c.preset, slices.Concat(c.sets, held)...), c.reform).Result
			samePaths(chosen.Before, legal.Before).within(t, 1e-8)
			samePaths(chosen, legal).within(t, 1e-8)
			samePaths(chosen.Compensated, legal.Compensated).within(t, 1e-8)
			sameGains(chosen.Welfare, legal.Welfare).within(t, 1e-8)
		})
	}
}

func TestCompensationRestoresEachCohortThatChoosesItsExit(t *testing.T) {
	run := compensated(t, shortRetirement(t, "households.exit.pull=0.5", "households.intertemporal_elasticity=0.6"), "reform").Compensated.Result
	w := &worst{}
	for _, each := range run.Welfare {
		due := run.CompensatedGain
		if each.Adult {
			due = 0
		}
		w.add("gain", int(each.BirthYear), each.Equivalent, due, 1)
	}
	w.within(t, 1e-9)
}

func TestTwoReformsOfTheAgesKeepWhatPeopleHaveClaimed(t *testing.T) {
	base := shortRetirement(t, "government.disability_benefit=0.1")
	first := file(t, "first", "announced = 2\npension = { earliest_age = 64, retirement_age = 67 }")
	run := reform(t, base, fmt.Sprintf("announced = 5\nfollows = %q\npension = { earliest_age = \"60y6m\", retirement_age = 64, latest_age = 68 }", first)).Result
	for k := range run.Types {
		for entry := calendar.Period(-45); entry < -25; entry++ {
			claimed := 0.0
			for period := calendar.Period(0); period < 14; period++ {
				age := calendar.AgeGroup(period - entry)
				p := personAt(run, period, k, age)
				if 1-p.Working < claimed-1e-12 || period >= 5 && run.Age(age) >= 68 && p.Working > 0 {
					t.Fatalf("in period %d, %.3g of those aged %d have claimed, and %.3g had before", period, 1-p.Working, run.Age(age), claimed)
				}
				claimed = 1 - p.Working
			}
		}
	}
}

func TestTheCostOfWorkIsFittedToEmploymentOrToClaims(t *testing.T) {
	for key, share := range map[string]func(person) float64{
		"employment={ages=[58,62,66,70],shares=[0.8,0.5,0.1]}": func(p person) float64 { return p.Active },
		"claimed={ages=[62,64,66,70],shares=[0.2,0.5,0.9]}":    func(p person) float64 { return 1 - p.Working },
	} {
		run := shortRetirement(t, "calibration."+key).Result
		bands := run.Scenario.Calibration.Employment
		if bands.Ages == nil {
			bands = run.Scenario.Calibration.Claimed
		}
		w := &worst{}
		for i, wanted := range bands.Shares {
			var people, some float64
			for age := int(bands.Ages[i]); age < int(bands.Ages[i+1]); age++ {
				for k := range run.Types {
					p := personAt(run, 0, k, calendar.AgeGroup(age-int(run.EntryAge)))
					people += p.People
					some += p.People * share(p)
				}
			}
			w.add(key, int(bands.Ages[i]), some/people, wanted, 1)
		}
		w.within(t, 1e-8)
	}
}

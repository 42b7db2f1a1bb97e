package study_test

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/study"
)

// meanGain returns the equivalent variation of a cohort, over its types.
func meanGain(run *study.Run, born int) float64 {
	var sum, people float64
	for _, w := range run.Result.Welfare {
		if int(w.BirthYear) == born {
			sum += w.People * w.Equivalent
			people += w.People
		}
	}
	return sum / people
}

func TestSloveniaHasTheSignsOfTheCompanionPaper(t *testing.T) {
	t.Parallel()
	base := baseline(t, "slovenia")
	b := base.Result.Accounts[0]
	if b.Pensions < 0.09*b.GDP || b.Pensions > 0.12*b.GDP {
		t.Errorf("pensions are %.3f of GDP", b.Pensions/b.GDP)
	}
	for name, losers := range map[string][]int{"retire-at-65": {1930, 1970}, "weaker-indexation": {1930, 1950, 1960, 1970}} {
		run := solveReform(t, base, name, twoThreads)
		for _, born := range append(losers, 2000, 2020, 2100) {
			gain := meanGain(run, born)
			if math.IsNaN(gain) || (gain < 0) != (born < 2000) {
				t.Errorf("%s: those born in %d gain %.2f%%", name, born, 100*gain)
			}
		}
		for i := base.Result.Period(2030); i <= base.Result.Period(2050); i++ {
			if run.Result.Accounts[i].Labour <= base.Result.Accounts[i].Labour {
				t.Errorf("%s: employment does not rise in %d", name, base.Result.Year(i))
			}
		}
	}
}

func TestTheFundsDeficitCanFallOnEachInstrument(t *testing.T) {
	t.Parallel()
	base := baseline(t, "slovenia", "demography.variant=high", "pension.retirement_age={2015=60,2040=68}", "pension.schemes.first.closure=state")
	for closure, rate := range map[string]func(b *accounts.National) float64{
		"contribution_rate": func(b *accounts.National) float64 { return b.Schemes[0].ContributionRate },
		"labour_tax":        func(b *accounts.National) float64 { return b.LabourTax },
		"capital_tax":       func(b *accounts.National) float64 { return b.CapitalTax },
	} {
		run := reform(t, base, "announced = 2020\npension.schemes.first.closure = '"+closure+"'\n")
		b := &run.Result.Accounts[1]
		if rate(b) <= rate(&base.Result.Accounts[1]) || b.ConsumptionTax >= base.Result.Accounts[1].ConsumptionTax {
			t.Errorf("%s: it is %.3f, and the consumption tax %.3f", closure, rate(b), b.ConsumptionTax)
		}
	}
	low := baseline(t, "slovenia", "demography.variant=low")
	vat := solveReform(t, low, "vat-financing", twoThreads)
	b := &vat.Result.Accounts[8]
	before := &low.Result.Accounts[8]
	if b.LabourTax != 0.127 || b.ConsumptionTax <= before.ConsumptionTax {
		t.Errorf("with VAT financing the labour tax is %.3f, and VAT %.3f", b.LabourTax, b.ConsumptionTax)
	}
}

func TestASurpriseThatChangesNothingLeavesBothPillarsAlone(t *testing.T) {
	t.Parallel()
	for _, rule := range []string{"last", "best"} {
		base := baseline(t, "slovenia", "pension.schemes.first.base.rule="+rule, "pension.schemes.second.supplement.target=0.85",
			"pension.retirement_age={2015=60,2040=63}", "pension.schemes.first.base.indexation_cut={2024=0.0065,2025=0}")
		run := reform(t, base, "announced = 2030\ntitle = 'Nothing'\ntax.capital = 0.1\n")
		var w worst
		for i, b := range run.Result.Accounts {
			for s, scheme := range b.Schemes {
				w.add("benefits", int(b.Year), scheme.Benefits, base.Result.Accounts[i].Schemes[s].Benefits, b.GDP)
				w.add("contributions", int(b.Year), scheme.Contributions, base.Result.Accounts[i].Schemes[s].Contributions, b.GDP)
			}
		}
		w.within(t, 1e-8)
	}
}

// The law is applied by hand to the earnings of those who enter ten years before a reform that moves their retirement.
func TestPensionsFollowTheEarningsThatWereChosen(t *testing.T) {
	t.Parallel()
	for _, rule := range []string{"last", "best"} {
		base := baseline(t, file(t, "steady", steadyEconomy), "time.period=1", "time.horizon=150", "pension.schemes.first.base.minimum=0",
			"pension.schemes.second.supplement.target=0", "pension.schemes.first.base.rule="+rule)
		run := reform(t, base, "announced = 35\npension.retirement_age = 68\n")
		lives := run.Result
		years := run.Result.Accounts
		var last, best float64
		for from := range 48 - 18 + 1 {
			last = 0
			for age := from; age < from+18; age++ {
				last += personAt(lives, calendar.Period(age), 0, calendar.AgeGroup(age)).Earnings * years[48].Wage / years[age].Wage / 18
			}
			best = max(best, last)
		}
		want := map[string]float64{"last": last, "best": best}[rule]
		got := personAt(lives, 48, 0, 48).Pension
		if !(math.Abs(got/(0.5*want)-1) <= 1e-10) || rule == "best" && best < 1.02*last {
			t.Errorf("%s: the pension is %g, on a base of %g by the last years and %g by the best", rule, got, last, best)
		}
	}
}

func TestTheMandatoryRateIsComplementaryToTheTarget(t *testing.T) {
	t.Parallel()
	base := baseline(t, "slovenia")
	run := compensated(t, base, file(t, "reform", "announced = 2020\npension.schemes.second.supplement.target = { 2020 = 0.85, 2100 = 0.85, 2150 = 0.74 }\n"))
	kinds := map[string]int{}
	for _, s := range analysis.Savers(run.Result, 1) {
		year := s.BirthYear + 60
		stated := run.Result.Scenario.Pension.Schemes
		excess := (s.First+s.Second)/s.First - stated[1].Supplement.Target.At(year)/stated[0].PensionBase.Accrual.At(year)
		switch {
		case s.Mandatory == 0 && excess > 0:
			kinds["none"]++
		case s.Mandatory == 0.1 && excess < 0:
			kinds["capped"]++
		case s.Mandatory > 0 && math.Abs(excess) < 1e-9:
			kinds["exact"]++
		default:
			t.Errorf("born in %d: the rate is %g, and the pension exceeds its target by %g", s.BirthYear, s.Mandatory, excess)
		}
	}
	if len(kinds) != 3 {
		t.Errorf("the cases are %v", kinds)
	}
}

// With log utility the Euler equation gives the shadow price from consumption alone.
func TestTheShadowPriceIsTheWedgeInTheEulerEquation(t *testing.T) {
	t.Parallel()
	name := file(t, "steady", steadyEconomy+"[world]\nopen = true\n")
	run := baseline(t, name)
	var want, earned float64
	const retirement = 9
	r := run.Result
	discount := math.Pow(fitted(run, "households.discount_factor"), float64(r.PeriodLength))
	steps := r.CohortLives(0)[0].Steps
	kept := 1.0
	for j := retirement - 1; j >= 0; j-- {
		next := &r.Accounts[j+1]
		kept *= discount * steps[j+1].Survival * (1 + next.Interest*(1-next.CapitalTax)) * steps[j].Consumption / steps[j+1].Consumption
		want += steps[j].Earnings / r.Units[j] * (1 - kept)
		earned += steps[j].Earnings / r.Units[j]
	}
	savers := analysis.Savers(run.Result, 1)
	got := savers[slices.IndexFunc(savers, func(s analysis.Saver) bool { return s.BirthYear == -20 })].ShadowPrice
	want /= earned
	if want < 0.001 || math.Abs(got-want) > 1e-8 {
		t.Errorf("the shadow price is %g, want %g", got, want)
	}
	for _, s := range analysis.Savers(baseline(t, name, "households.borrowing=free").Result, 1) {
		if s.ShadowPrice != 0 {
			t.Fatalf("with free borrowing it is %g", s.ShadowPrice)
		}
	}
}

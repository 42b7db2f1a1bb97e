package study_test

import (
	"math"
	"runtime"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// frictionless is an open economy in which households can do for themselves all that a fund does:
// they borrow freely, buy fair annuities and pay no tax.
const frictionless = `format = 1
time.horizon = 120
growth.productivity = 0.015
world = { open = true, interest_rate = 0.04 }
closure.instrument = "lump_sum"
pension.retirement_age = 60.5

[demography]
last_age = 85
mortality = { 20 = 0.001, 60 = 0.015, 85 = 0.15 }
cohort_growth = 0.005

[households]
entry_age = 25
discount_factor = 0.985
efficiency = { 25 = 0.6, 45 = 1.1, 60 = 1 }
annuities = 1
borrowing = "free"
`

// emptyFund takes no contributions, but its members stop work when fairFund's do.
const emptyFund = `
[pension.schemes.occupational]
kind = "pension_fund"
fund = { retire_early = 4, retire_late = 2 }
`

// fairFund pays every kind of benefit, on a basis that is the truth.
const fairFund = `
[pension.schemes.occupational]
kind = "pension_fund"` + fairRules

// fairRules are its rules.
const fairRules = `
contribution_rate = 0.15
basis = { interest_rate = 0.01, disablement = { 25 = 0.001, 60 = 0.008 }, marriage = 0.7 }
experience = { disablement = { 25 = 0.001, 60 = 0.008 }, marriage = 0.7 }

[pension.schemes.occupational.fund]
retire_early = 4
retire_late = 2
lump_sum_share = 0.3
spouse_pension = 0.6
spouse_decline = 0.02
disablement_lump_sum = 0.2
spouse_lump_sum = { active = 0.2, retired = 0.02, disabled = 0.02 }
`

// Hours stay the same only if households value exactly what an extra contribution buys.
func TestAFairFundOnlyDisplacesFreeSaving(t *testing.T) {
	without := baseline(t, file(t, "without", frictionless+emptyFund))
	for name, with := range map[string]*study.Run{
		"from the start": baseline(t, file(t, "with", frictionless+fairFund)),
		"as a surprise":  reform(t, without, "announced = 10\n[pension.schemes.occupational]"+fairRules),
	} {
		t.Run(name, func(t *testing.T) {
			var w worst
			for period, b := range with.Result.Accounts {
				was := without.Result.Accounts[period]
				w.add("consumption", int(b.Year), b.Consumption, was.Consumption, b.GDP)
				w.add("hours", int(b.Year), b.Hours, was.Hours, 1)
				w.add("wealth", int(b.Year), b.HouseholdAssets+b.FundAssets, was.HouseholdAssets, b.GDP)
				for _, s := range b.Schemes {
					w.add("bonus", int(b.Year), s.Bonus, 0, 1)
				}
			}
			w.within(t, 1e-8)
			last := with.Result.Accounts[119]
			if last.FundAssets < 2*last.GDP {
				t.Errorf("the fund holds only %.2f times GDP", last.FundAssets/last.GDP)
			}
		})
	}
}

// A tax that is deferred until the pension is paid, at the same rate, has the same present value.
func TestDeductibleContributionsOnlyDeferTax(t *testing.T) {
	const later = "closure = { instrument = 'lump_sum', rule = 'smooth' }\nannounced = 10\ntax.pension = 0.3\n"
	without := baseline(t, file(t, "without", frictionless+emptyFund), "tax.labour=0.3", "time.horizon=300")
	with := reform(t, without, later+"[pension.schemes.occupational]"+fairRules+"deductible = true\n")
	var w worst
	for period, b := range with.Result.Accounts {
		w.add("consumption", int(b.Year), b.Consumption, without.Result.Accounts[period].Consumption, b.GDP)
		w.add("hours", int(b.Year), b.Hours, without.Result.Accounts[period].Hours, 1)
	}
	w.within(t, 1e-8)
}

func TestAFundAddsToSavingAtTheBorrowingLimit(t *testing.T) {
	const limited = "households.borrowing=limited"
	without := baseline(t, file(t, "without", frictionless+emptyFund), limited).Result
	with := baseline(t, file(t, "with", frictionless+fairFund), limited).Result
	now := with.Accounts[0]
	was := without.Accounts[0]
	if now.HouseholdAssets+now.FundAssets-was.HouseholdAssets < 0.01*now.GDP {
		t.Errorf("wealth is %.3g with the fund and %.3g without", now.HouseholdAssets+now.FundAssets, was.HouseholdAssets)
	}
	// The youngest would like to borrow, so the whole contribution comes out of their consumption.
	youngest := personAt(with, 0, 0, 0)
	if math.Abs(youngest.Consumption/youngest.Earnings-0.85) > 1e-8 {
		t.Errorf("the youngest consume %.6g of earnings of %.6g", youngest.Consumption, youngest.Earnings)
	}
}

func TestDenmark(t *testing.T) {
	base := baseline(t, "denmark")
	runs := map[string]*study.Run{"baseline": base}
	for _, name := range []string{"higher-contributions", "lower-returns", "longer-lives", "retirement-follows-longevity"} {
		runs[name] = solveReform(t, base, name, twoThreads)
	}
	const occupational = 1
	for name, run := range runs {
		t.Run(name, func(t *testing.T) {
			var w worst
			if err := run.AddDetail(study.Options{Detail: result.WithFunds}); err != nil {
				t.Fatal(err)
			}
			periods := 0
			for period, y := range run.Result.Funds[occupational].Years {
				b := &run.Result.Accounts[period]
				ratio := b.FundAssets / b.GDP
				if b.Year <= 2100 && (ratio < 1 || ratio > 3) {
					t.Errorf("in %d the fund holds %.2f times GDP", b.Year, ratio)
				}
				w.add("bonus of the fund run by itself", int(b.Year), y.Bonus, b.Schemes[occupational].Bonus, 1)
				w.add("its assets", int(b.Year), y.ClosingAssets, b.FundAssets, b.GDP)
				w.add("its tax", int(b.Year), y.ReturnTax, b.Schemes[occupational].Costs, b.GDP)
				periods++
			}
			w.within(t, 1e-8)
			if periods != int(run.Result.Horizon) {
				t.Errorf("the fund's accounts cover %d years", periods)
			}
		})
	}
	then := base.Result.Accounts[2100-2018]
	now := runs["higher-contributions"].Result.Accounts[2100-2018]
	forced := now.FundAssets - then.FundAssets
	displaced := then.HouseholdAssets - now.HouseholdAssets
	if !(displaced > 0 && displaced < forced) {
		t.Errorf("higher contributions add %.3g to the fund, and take %.3g from free saving", forced, displaced)
	}
}

func TestRetirementFollowsLongevity(t *testing.T) {
	base := baseline(t, file(t, "ageing", frictionless), "demography.mortality_trend=0.01", "demography.settles=50")
	run := reform(t, base, "announced = 10\npension.follows_longevity = { share = 0.5, age = 60 }")
	expectancy := func(year int) (years float64) {
		alive := 1.0
		for _, s := range run.Result.Population.Survival(calendar.Year(year), demography.Female)[60:] {
			years += alive * (1 + s) / 2
			alive *= s
		}
		return years
	}
	var w worst
	for year := range 120 {
		// Those who retire within a year of age work the part of it that lies before the retirement age.
		age := 60.5 + 0.5*math.Max(0, expectancy(year)-expectancy(9))
		whole, part := math.Modf(age)
		life, step := run.Result.LifeAt(calendar.Period(year), 0, calendar.AgeGroup(whole)-calendar.AgeGroup(run.Result.EntryAge))
		if step > 0 && life.Steps[step-1].Working == 1 {
			w.add("the share of a year worked", year, life.Steps[step].Working, part, 1)
		}
	}
	w.within(t, 1e-12)
	now := run.Result.Accounts[80].Active
	was := base.Result.Accounts[80].Active
	if now < 1.01*was {
		t.Errorf("%.4g people have not retired, against %.4g without the rule", now, was)
	}
}

// The budget for one reform is two seconds and 300 MB.
func BenchmarkDenmark(b *testing.B) {
	for b.Loop() {
		solveReform(b, baseline(b, "denmark"), "lower-returns", plainRun)
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "MB-reserved")
}

package study_test

import (
	"math"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/study"
)

const threeGroups = "households.groups={count=3, earnings=[1, 2, 5]}"

// revenueIs compares a run's revenue in each period with a formula for the tax on one person's yearly income.
func revenueIs(run *study.Run, tax func(t calendar.Period, earnings, pension float64) float64) *worst {
	r := run.Result
	years := float64(r.PeriodLength)
	var w worst
	for t := range r.Horizon {
		var revenue float64
		for k := range r.Types {
			for age := range r.AgeGroups {
				p := personAt(r, t, k, age)
				revenue += p.People * years * tax(t, p.Earnings/years, p.Pension/years)
			}
		}
		w.add("the revenue", int(r.Year(t)), r.Accounts[t].Revenue.Income, revenue, r.Accounts[t].GDP)
	}
	return &w
}

// germanTax is section 32a of the Einkommensteuergesetz for 2026.
func germanTax(income float64) float64 {
	switch {
	case income <= 12348:
		return 0
	case income <= 17799:
		y := (income - 12348) / 10000
		return (914.51*y + 1400) * y
	case income <= 69878:
		z := (income - 17799) / 10000
		return (173.10*z+2397)*z + 1034.87
	case income <= 277825:
		return 0.42*income - 11135.63
	}
	return 0.45*income - 19470.38
}

func TestRevenueIsTheStatutesTaxOnEachLife(t *testing.T) {
	run := coarseSweden(t, threeGroups, "tax.labour=0", "tax.pension=0", "calibration.gdp=5e11",
		"tax.income={form='zones', in_money=true, pension_share=0.8, indexation='prices', prices_until=2048}",
		"tax.income.zones={a={from=12348, a=914.51, b=1400}, b={from=17799, a=173.10, b=2397}, c={from=69878, b=4200}, d={from=277825, b=4500}}")
	revenueIs(run, func(t calendar.Period, earnings, pension float64) float64 {
		index := math.Pow(1.015, max(0, float64(run.Result.Year(t)-2048)))
		return index * germanTax((earnings+0.8*pension)/index)
	}).within(t, 2e-5) // smoothing adds at most EUR 21 to a person's tax, and the statute's constants are rounded
}

func TestTheTwoParameterTaxClosesTheBudgetByItsLevel(t *testing.T) {
	run := coarseSweden(t, threeGroups, "tax.labour=0", "closure.instrument=progressive_tax",
		"tax.income={form='two_parameter', level=0.8, progressivity=0.12, pension_share=0, indexation='productivity'}")
	revenueIs(run, func(t calendar.Period, earnings, _ float64) float64 {
		a := &run.Result.Accounts[t]
		return earnings - 0.8*(1-a.InstrumentMove)*a.Unit*math.Pow(earnings/a.Unit, 0.88)
	}).within(t, 1e-7) // the least incomes are on a parabola
	if math.Abs(run.Result.Accounts[15].InstrumentMove) < 0.001 {
		t.Error("the level has hardly moved")
	}
}

func TestAFlatScheduleIsTheLabourTax(t *testing.T) {
	proportional := solveReform(t, coarseSweden(t, "closure.instrument=labour_tax"), "retire-at-68", twoThreads)
	flat := solveReform(t, coarseSweden(t, "closure.instrument=progressive_tax", "tax.labour=0",
		"tax.income={form='brackets', pension_share=0, brackets.all={from=0, rate=0.195}}"), "retire-at-68", twoThreads)
	var w worst
	for i, want := range proportional.Result.Accounts {
		got := &flat.Result.Accounts[i]
		w.add("GDP", int(got.Year), got.GDP, want.GDP, want.GDP)
		w.add("the revenue", int(got.Year), got.Revenue.Income, want.Revenue.Labour, want.GDP)
		w.add("the move", int(got.Year), got.InstrumentMove, want.InstrumentMove, 1)
	}
	for i, want := range proportional.Result.Welfare {
		w.add("the equivalent variation", int(want.BirthYear), flat.Result.Welfare[i].Equivalent, want.Equivalent, 1)
	}
	w.within(t, 1e-8)
}

func TestAReformCanBringInOrEndTheProgressiveTax(t *testing.T) {
	const top = "tax.income = { form = 'brackets', allowance = 0.3, pension_allowance = 0.1, deductible_share = 1, brackets.top = { from = 0.5, rate = 0.1 } }"
	untaxed := coarseSweden(t, threeGroups)
	nobodyGains(t, reform(t, untaxed, "announced = 2028\ntax.income = { form = 'two_parameter', level = 1 }"))
	taxed := coarseSweden(t, threeGroups, top, "world.open=false")
	nobodyGains(t, reform(t, taxed, "announced = 2028"))
	ended := reform(t, taxed, "announced = 2028\ntax.income.form = 'none'").Result
	if ended.Accounts[1].Revenue.Income <= 0 || ended.Accounts[2].Revenue.Income != 0 {
		t.Errorf("the tax raises %g before it ends and %g after", ended.Accounts[1].Revenue.Income, ended.Accounts[2].Revenue.Income)
	}
}

func TestAReformOfIndexationGoesOnFromTheLevelReached(t *testing.T) {
	base := coarseSweden(t, "world.open=false", "tax.income={form='two_parameter', level=0.95, progressivity=0.1, pension_share=0}")
	run := reform(t, base, "announced = 2048\ntax.income.indexation = 'productivity'")
	// indexIn recovers the schedule's unit from a period's revenue, which is Σ y − λ·I^τ·Σ y^(1−τ).
	indexIn := func(period calendar.Period) float64 {
		r := run.Result
		if period < 6 {
			r = base.Result
		}
		var raised float64
		for k := range r.Types {
			for age := range r.AgeGroups {
				p := personAt(r, period, k, age)
				raised += p.People * math.Pow(p.Earnings, 0.9)
			}
		}
		a := &r.Accounts[period]
		return math.Pow((a.Earnings-a.Revenue.Income)/(0.95*raised), 10) / a.Unit
	}
	var w worst
	w.add("the index against wages", 2043, indexIn(5)/indexIn(0), base.Result.Accounts[5].Wage/base.Result.Accounts[0].Wage/math.Pow(1.015, 25), 1)
	w.add("the index", 2048, indexIn(6)/indexIn(5), 1, 1)
	w.add("the index", 2118, indexIn(20)/indexIn(5), 1, 1)
	w.within(t, 1e-6)
}

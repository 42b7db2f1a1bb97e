package study_test

import (
	"math"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/result"
)

// With hours fixed, a cut in contributions reaches the budget only through what households then consume.
func TestARingFencedFundTakesUpAGapWithNoRiseInTaxes(t *testing.T) {
	cut := "announced = 2021\n" + state + "contribution_rate = { 2021 = 0.125, 2025 = 0.125, 2026 = 0.15 }"
	rise := func(sets ...string) float64 {
		base := baseline(t, ageing, sets...)
		return 100 * (reform(t, base, cut).Result.Accounts[1].ConsumptionTax - base.Result.Accounts[1].ConsumptionTax)
	}
	fenced := rise()
	netted := rise(state + "ring_fenced=false")
	if fenced > 0 || netted < 1 {
		t.Errorf("the consumption tax moves %+.2f points with the fence, and %+.2f without", fenced, netted)
	}
}

func TestAnEmptyFundPaysWhatItCanOrTheGovernmentTheRest(t *testing.T) {
	for _, rule := range []string{"scheduled", "payable"} {
		run := baseline(t, ageing, state+"contribution_rate=0.1", state+"at_depletion="+rule).Result
		var w worst
		reserve := 0.2 * run.Accounts[0].GDP
		empty := 0
		for period, a := range run.Accounts {
			s := a.Schemes[0]
			due := scheduledCost(run, calendar.Period(period))
			available := 1.03*reserve + 0.1*a.Earnings
			reserve = max(0, available-due)
			paid := due
			if reserve == 0 {
				empty++
			}
			if rule == "payable" {
				paid = min(due, available)
			}
			w.add("the reserve", period, s.Reserve, reserve, a.GDP)
			w.add(rule+" benefits", period, s.Benefits, paid, a.GDP)
			w.add("the government's part", period, s.Subsidy, max(0, paid-available), a.GDP)
		}
		w.within(t, 1e-9)
		if empty == 0 || empty == len(run.Accounts) {
			t.Errorf("the fund is empty in %d periods", empty)
		}
	}
}

// scheduledCost returns the pensions of a period: everyone has earned alike for 45 years, and gets 1% for each.
func scheduledCost(run *result.Run, t calendar.Period) float64 {
	a := &run.Accounts[t]
	return 0.45 * a.Earnings / a.Workers * a.Retired
}

// Where nothing changes but productivity, every flow is a geometric series.
func TestTheActuarialBalanceOfASteadyScheme(t *testing.T) {
	run := baseline(t, ageing, "demography.births=1", state+"contribution_rate=0.1", state+"government_bond_share=1", "government.interest_rate=0.02",
		"world.net_foreign_assets=0").Result
	a := run.Accounts[0]
	cost := a.Schemes[0].Benefits / a.Earnings
	q := 1.01 / 1.02
	payroll := (1 - math.Pow(q, 75)) / (1 - q) / math.Sqrt(1.02)
	opening := run.Valuation.Schemes[0].OpeningReserve / a.Earnings
	want := 0.1 - cost + (opening-cost*math.Pow(q, 75)/1.01)/payroll
	var w worst
	w.add("the actuarial balance", 0, analysis.ActuarialBalance(run.Valuation), want, 1)
	for period := range calendar.Period(75) {
		w.add("the fund's yield", int(period), run.Accounts[period].Schemes[0].Yield, 0.02, 1)
	}
	w.within(t, 1e-9)
}

package study_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/result"
)

func mentions(warnings []string, text string) bool {
	return slices.ContainsFunc(warnings, func(w string) bool { return strings.Contains(w, text) })
}

func TestAChangeWithinAPeriodCountsByItsShare(t *testing.T) {
	base := baseline(t, "dynare-60", "time.period=5", "time.horizon=100", "world.open=true")
	within := reform(t, base, `announced = 10
tax.labour = { 11 = 0.15, 12 = 0.25, 13 = 0.25, 14 = 0.15 }
world.interest_rate = { 18 = 0.03, 19 = 0.04, 20 = 0.03 }
pension.retirement_age = { 12 = 65, 13 = 67.5 }
pension.schemes.notional.contribution_rate = { 10 = 0.16, 11 = 0.11 }`)
	whole := reform(t, base, `announced = 10
tax.labour = { 10 = 0.19, 14 = 0.19, 15 = 0.15 }
world.interest_rate = { 14 = 0.03, 15 = 0.032, 19 = 0.032, 20 = 0.03 }
pension.retirement_age = { 10 = 66, 14 = 66, 15 = 67.5 }
pension.schemes.notional.contribution_rate = { 10 = 0.12, 14 = 0.12, 15 = 0.11 }`)
	macroGaps(within, whole, base.Result.Horizon).within(t, 1e-8)
}

func TestAReformAnnouncedWithinAPeriodLeavesItAloneAndWarns(t *testing.T) {
	base := baseline(t, "dynare-60", "time.period=5", "time.horizon=100")
	const changes = "\ntax.labour = 0.2\npension.retirement_age = 62\npension.schemes.notional.contribution_rate = 0.1"
	within := reform(t, base, "announced = 7"+changes)
	next := reform(t, base, "announced = 10"+changes)
	macroGaps(within, next, base.Result.Horizon).within(t, 1e-8)
	const lost = "counts before 10"
	if !mentions(within.Result.Warnings, lost) || mentions(next.Result.Warnings, lost) {
		t.Errorf("the warnings are %q and %q", within.Result.Warnings, next.Result.Warnings)
	}
}

func TestYearsThatAPeriodDoesNotReadDrawAWarning(t *testing.T) {
	for set, lost := range map[string]bool{
		"tax.profit={2015=0.1, 2017=0.3, 2020=0.1}":                         true,
		"tax.profit={2020=0.1, 2022=0.3, 2025=0.1}":                         false,
		"pension.schemes.first.base.accrual={2030=0.8, 2032=0.5, 2035=0.8}": true,
		"pension.schemes.first.base.accrual={2031=0.8, 2033=0.5}":           false,
	} {
		warnings := load(t, "slovenia", set).Warnings()
		if mentions(warnings, "do not count") != lost {
			t.Errorf("%s warns %q", set, warnings)
		}
	}
}

// Those aged 65 to 69 who retire at 67 work at 65 and 66, so the profiles of later ages cannot matter.
func TestAnAgeGroupWorksWithTheProfilesOfItsWorkingAges(t *testing.T) {
	sets := []string{"time.period=5", "time.horizon=50", "pension.retirement_age=67"}
	flat := baseline(t, "dynare-60", append(sets, "households.efficiency=1")...)
	steep := baseline(t, "dynare-60", append(sets, "households.efficiency={66=1, 67=0.1}", "households.leisure_weight_ages={66=1, 67=9}")...)
	macroGaps(steep, flat, flat.Result.Horizon).within(t, 1e-8)
}

func longRun(run *result.Run) analysis.Verdict {
	return analysis.Judge(run.CohortWelfare(run.LongRunEntry()), nil)
}

func TestTheWarningOfLongPeriodsStatesTheirSize(t *testing.T) {
	yearly := solveReform(t, baseline(t, "sweden"), "retire-at-68", plainRun).Result
	coarse := solveReform(t, baseline(t, "sweden", "time.period=5"), "retire-at-68", plainRun).Result
	fall := analysis.Sustainability(yearly.Before).S2 - analysis.Sustainability(coarse.Before).S2
	lost := 1 - longRun(coarse).Equivalent/longRun(yearly).Equivalent
	if math.Abs(fall-0.008) > 0.0005 || lost < 1.0/3 || lost > 0.5 {
		t.Errorf("S2 falls by %.4f, and the gain by %.2f of itself", fall, lost)
	}
	if !mentions(coarse.Before.Warnings, "S2 by 0.8% of GDP, and the long-run gain of retire-at-68 by over a third") || len(yearly.Before.Warnings) > 0 {
		t.Errorf("the warnings are %q and %q", coarse.Before.Warnings, yearly.Before.Warnings)
	}
}

// At world prices and with no pensions or taxes, a later age does nothing but lift the limit on work.
func TestTheGainFromLiftingTheLimitOnWork(t *testing.T) {
	base := baseline(t, "dynare-60", "time.horizon=80", "world.open=true", "pension.schemes.notional=false", "households.efficiency=1",
		"tax={labour=0, capital=0}", "government.flat_consumption=0", "calibration.public_consumption_of_output=false", "pension.retirement_age=60.5",
		"households.utility=fixed_hours")
	run := reform(t, base, "announced = 3\npension.retirement_age = { 5 = 64 }").Result
	var w worst
	for _, row := range slices.Concat(run.AdultWelfare(), run.CohortWelfare(run.LongRunEntry())) {
		w.add("the gain under the earlier limit", int(row.BirthYear), row.Limited, 0, 1)
	}
	w.within(t, 1e-9)
	if longRun(run).Equivalent < 0.001 {
		t.Errorf("the long run gains only %g", longRun(run).Equivalent)
	}
}

func TestTransfersMoveOverTimeAndFollowTheRetirementAge(t *testing.T) {
	base := baseline(t, "dynare-60", "time.horizon=40", "government.taxed_transfers={19=0, 20=0.04, 55=0.04, 62=0.05, 66=0.01}", "government.indexation=productivity",
		"government.by_age={follows_retirement=0.5, from_age=58, change={30=0, 31=0.02, 32=0}, phase={10=0, 20=1}}")
	run := reform(t, base, "announced = 5\npension.retirement_age = 68").Result
	var w worst
	for _, c := range []struct {
		year   calendar.Period
		age    calendar.AgeGroup
		amount float64
	}{
		{4, 64, 0.03}, {5, 64, 0.045}, {5, 59, 0.04 + 0.01*3/7}, {5, 57, 0.04 + 0.01*2/7}, {10, 31, 0.04}, {15, 31, 0.05}, {30, 31, 0.06},
	} {
		w.add("the transfers", int(c.age), personAt(run, c.year, 0, c.age-20).Transfers/run.Accounts[c.year].Unit, c.amount, 1)
	}
	w.within(t, 1e-12)
}

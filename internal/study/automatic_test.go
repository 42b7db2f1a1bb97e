package study_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

const (
	ageing = "testdata/ageing.toml"
	state  = "pension.schemes.state."
)

// pensionRise returns the factor, at current prices, by which a pension in payment rises into a period.
func pensionRise(run *result.Run, t calendar.Period) float64 {
	return 1.02 * personAt(run, t, 0, 51).Pension / personAt(run, t-1, 0, 50).Pension
}

func TestATripleLockGivesTheHighestOfThree(t *testing.T) {
	run := baseline(t, ageing, "growth.productivity={2020=0.01, 2025=0.01, 2026=-0.01, 2030=-0.01, 2031=0.002, 2035=0.002, 2036=0.01}",
		state+"automatic.indexation=max(wages / wages(-1), prices / prices(-1), if(year > 2028, 1.025, 1))").Result
	var w worst
	for period, want := range map[calendar.Period]float64{3: 1.01 * 1.02, 7: 1.02, 10: 1.025, 13: 1.025, 20: 1.01 * 1.02} {
		w.add("the rise in pensions", int(period), pensionRise(run, period), want, 1)
	}
	w.within(t, 1e-9)
}

func TestASustainabilityFactorFollowsLaggedCounts(t *testing.T) {
	run := baseline(t, ageing,
		state+"automatic.indexation=wages / wages(-1) * (1 + 0.25 * (1 - pensioners(-1) / contributors(-1) / (pensioners(-2) / contributors(-2))))").Result
	dependency := func(t calendar.Period) float64 { return run.Accounts[t].Retired / run.Accounts[t].Workers }
	var w worst
	for period := calendar.Period(2); period < 100; period++ {
		want := 1.01 * 1.02 * (1 + 0.25*(1-dependency(period-1)/dependency(period-2)))
		w.add("the rise in pensions", int(period), pensionRise(run, period), want, 1)
	}
	w.within(t, 1e-9)
}

// The rate refers to itself: contributions depend on it, and with a choice of hours so does their base.
func TestARateThatCoversCostStopsAtItsCap(t *testing.T) {
	capAt := func(most float64) *result.Run {
		return baseline(t, ageing, "households.utility=hours", state+"automatic.subsidy=0.002 * gdp",
			fmt.Sprintf(state+"automatic.contribution_rate=min(%.17g, rate + (benefits - contributions - subsidy) / insured_earnings)", most)).Result
	}
	free := capAt(1).Accounts
	most := (free[35].Schemes[0].ContributionRate + free[len(free)-1].Schemes[0].ContributionRate) / 2
	run := capAt(most)
	var w worst
	capped := 0
	for _, a := range run.Accounts[1:] {
		s := a.Schemes[0]
		cost := (s.Benefits - 0.002*a.GDP) / a.Earnings
		if cost > most {
			capped++
		}
		w.add("the rate", int(a.Year), s.Contributions/a.Earnings, min(most, cost), 1)
		w.add("the subsidy", int(a.Year), s.StatedSubsidy, 0.002*a.GDP, a.GDP)
	}
	w.within(t, 1e-9)
	if capped == 0 || capped == len(run.Accounts)-1 {
		t.Errorf("the cap binds in %d periods", capped)
	}
}

func TestARuleWithoutASolutionIsNamed(t *testing.T) {
	_, err := study.Baseline(t.Context(), load(t, ageing, state+"automatic.contribution_rate=rate + 0.01"), plainRun)
	if !study.NoEquilibrium(err) || !strings.Contains(err.Error(), state+"automatic.contribution_rate") {
		t.Errorf("the error is %v", err)
	}
}

func TestAReformCanRewriteARuleThatLooksBack(t *testing.T) {
	base := baseline(t, ageing, state+"automatic.indexation=wages(-1) / wages(-2)")
	run := reform(t, base, "announced = 2030\n"+state+"automatic.indexation = 'index(-1) / index(-2) - if(year < 2033, 0.004, 0) + if(year == 2033, 0.012, 0)'").Result
	var w worst
	for period, less := range map[calendar.Period]float64{9: 0, 10: 0.004, 11: 0.008, 12: 0.012, 13: 0, 30: 0} {
		w.add("the rise in pensions", int(period), pensionRise(run, period), 1.01*1.02-less, 1)
	}
	w.within(t, 1e-9)
}

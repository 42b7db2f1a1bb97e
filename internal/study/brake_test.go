package study_test

import (
	"testing"

	"github.com/overlap/overlap/data/calendar"
)

// With fixed hours and world prices, a brake changes nobody's earnings.
var strained = []string{
	"households.utility=fixed_hours", "firms.adjustment_cost=0", "time.horizon=60", "pension.schemes={premium=false, guarantee=false}",
	"pension.schemes.income={buffer_fund=0.02, benefit_factor={2018=1.3, 2034=1.3, 2035=1}}",
}

func TestTheBrakeFollowsTheStatute(t *testing.T) {
	braked := reform(t, baseline(t, "sweden", strained...), "announced = 2026\ntax.labour = 0.2").Result
	free := baseline(t, "sweden", append(strained, "pension.schemes.income.brake=false")...).Result
	var pensions, indices worst
	lowest := 1.0
	for period := calendar.Period(2); period < 50; period++ {
		index := braked.Accounts[period].Schemes[0].Balance.Index
		lowest = min(lowest, index)
		for _, age := range []calendar.AgeGroup{65 - 15, 80 - 15} {
			pensions.add("the pension over the unbraked one", int(period), personAt(braked, period, 0, age).Pension/personAt(free, period, 0, age).Pension, index, 1)
		}
		damped := 1 + (braked.Accounts[period-2].Schemes[0].Balance.Ratio-1)/3
		indices.add("the balance index", int(period), index, min(1, braked.Accounts[period-1].Schemes[0].Balance.Index*damped), 1)
	}
	pensions.within(t, 1e-8)
	indices.within(t, 1e-12)
	if lowest > 0.97 {
		t.Errorf("the brake hardly acts: its index is at least %g", lowest)
	}
}

package study_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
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

// With level earnings and nobody dying, a pension sums each year's credit times what the later years leave of it.
func TestTheCostFactorAndTheThreshold(t *testing.T) {
	const cost, years = 0.004, 45
	sets := []string{"time.horizon=20", "world.open=true", "households.utility=fixed_hours", "households.efficiency=1", "growth.productivity=0"}
	with := func(more ...string) *result.Run { return baseline(t, "dynare-60", append(more, sets...)...).Result }
	pension := func(run *result.Run) float64 { return personAt(run, 3, 0, years).Pension }
	plain := with()
	var w worst

	costly := with(fmt.Sprint("pension.schemes.notional.administration_cost=", cost))
	left := (1 - cost) * (1 - math.Pow(1-cost, years)) / cost / years
	w.add("the pension after costs", 0, pension(costly)/pension(plain), left, 1)
	var taken float64
	for age := calendar.AgeGroup(1); age <= years; age++ {
		balance := 0.16 * personAt(costly, 3, 0, 0).Earnings * (1 - math.Pow(1-cost, float64(age))) / cost
		taken += cost * balance * personAt(costly, 3, 0, age).People
	}
	w.add("the costs", 0, costly.Accounts[3].Schemes[0].Costs, taken, taken)

	// A quarter earn under half the mean, and they have a sixteenth of all earnings.
	floored := with(fmt.Sprint("pension.schemes.notional.threshold=", personAt(plain, 3, 0, 0).Earnings/2))
	w.add("the pension above a threshold", 0, pension(floored)/pension(plain), 15.0/16, 1)
	w.add("the government's share", 0, floored.Accounts[3].Schemes[0].AboveCeiling/plain.Accounts[3].Schemes[0].Contributions, 1.0/16, 1)
	w.within(t, 1e-8)
}

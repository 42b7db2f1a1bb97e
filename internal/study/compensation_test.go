package study_test

import (
	"math"
	"testing"

	"github.com/overlap/overlap/internal/sharedtest"
)

func TestCompensationLevelsGainsWhereBorrowingIsLimited(t *testing.T) {
	sharedtest.Slow(t)
	openAndClosed(t, func(t *testing.T, world string) {
		run := compensated(t, baseline(t, "sweden", world), "retire-at-68").Compensated
		var w worst
		for _, welfare := range run.Result.Welfare {
			due := run.Result.CompensatedGain
			if welfare.Adult {
				due = 0
			}
			w.add("the equivalent variation", int(welfare.BirthYear), welfare.Equivalent, due, 1)
		}
		w.within(t, 1e-10)

		limited := 0
		for _, l := range run.Result.Lives {
			if l.Steps[0].Assets == 0 {
				limited++
			}
		}
		if limited == 0 {
			t.Error("nobody is at the borrowing limit, so the test shows nothing")
		}

		// What the authority pays, and still owes at the horizon, has no present value.
		years := run.Result.Accounts
		discount := run.Result.Discount
		worth := -discount[len(years)-1] * years[len(years)-1].AuthorityDebt
		size := 0.0
		for period := run.Result.First; period < run.Result.Horizon; period++ {
			worth += discount[period] * years[period].Compensation
			size += discount[period] * years[period].GDP
		}
		if math.Abs(worth) > 1e-10*size {
			t.Errorf("the authority's budget is off by %.1e of the present value of GDP", worth/size)
		}
	})
}

// A transfer from the young to the old moves utility between generations, but the authority can undo it.
func TestALumpSumTransferShowsNoGainInEfficiency(t *testing.T) {
	base := baseline(t, "dynare-60", "households.borrowing=free", "tax.capital=0", "closure.instrument=lump_sum")
	run := compensated(t, base, file(t, "transfer", "announced = 1\n[government]\ntransfers = { 64 = 0, 65 = 0.03 }"))
	oldest := run.Result.Welfare[0].Equivalent
	unborn := run.Result.Welfare[150].Equivalent
	if oldest < 0.01 || unborn > -0.005 {
		t.Errorf("uncompensated, the oldest gain %g and the unborn %g", oldest, unborn)
	}
	gain := run.Compensated.Result.CompensatedGain
	if math.Abs(gain) > 1e-9 {
		t.Errorf("the gain is %g", gain)
	}
}

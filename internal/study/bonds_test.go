package study_test

import (
	"testing"

	"github.com/overlap/overlap/data/calendar"
)

// What the government saves on its bonds, households lose on their assets.
func TestALowerRateOnBondsIsNoFreeMoney(t *testing.T) {
	for _, open := range []string{"true", "false"} {
		sets := []string{"government.interest_rate=0.01", "world.open=" + open, state + "buffer_limit=0", state + "buffer_fund=0"}
		run := baseline(t, ageing, sets...).Result
		var w worst
		for period := calendar.Period(1); period < run.Horizon; period++ {
			a := &run.Accounts[period]
			before := &run.Accounts[period-1]
			w.add("public interest", int(period), a.PublicInterest, 0.01*before.GovernmentDebt, a.GDP)
			earned := a.Interest*(before.HouseholdAssets-before.GovernmentDebt) + 0.01*before.GovernmentDebt
			w.add("households' interest", int(period), a.ReturnOnAssets()*before.HouseholdAssets, earned, a.GDP)
		}
		w.within(t, 1e-9)
	}
}

func TestPartlyMobileCapitalEarnsLessAsForeignAssetsRise(t *testing.T) {
	mobile := baseline(t, ageing, "world.net_foreign_assets=0").Result
	run := baseline(t, ageing, "world.net_foreign_assets=0", "world.rate_sensitivity=0.02").Result
	var w worst
	for period := calendar.Period(1); period < run.Horizon; period++ {
		before := &run.Accounts[period-1]
		if period > 60 { // the population has settled, so that trend growth is productivity's
			w.add("the return", int(period), run.Accounts[period].Interest, 0.03-0.02*before.NetForeignAssets/before.GDP/1.01, 1)
		}
	}
	w.within(t, 1e-9)
	free := &mobile.Accounts[100]
	held := &run.Accounts[100]
	share := held.NetForeignAssets / held.GDP / (free.NetForeignAssets / free.GDP)
	if share <= 0 || share >= 1 {
		t.Errorf("foreign assets are %.2f times those under perfect mobility", share)
	}
}

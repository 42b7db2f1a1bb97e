package study_test

import (
	"fmt"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

func TestABaselineFollowsItsFirstYears(t *testing.T) {
	base := baseline(t, ageing, "households.utility=hours", "government.assets=0.1", "first_years.gdp_growth={2021=0.03, 2023=-0.01}",
		"first_years.employment_growth={2021=0.005, 2022=-0.02}", "first_years.primary_deficit={2020=0.02, 2024=0.04}", "first_years.gross_debt={2020=0.9, 2022=1}")
	run := base.Result
	a := run.Accounts
	var w worst
	for period, want := range map[int]float64{1: 0.03, 2: 0.01, 3: -0.01} {
		w.add("growth", period, run.RealGDP(&a[period])/run.RealGDP(&a[period-1])-1, want, 1)
	}
	for period, want := range map[int]float64{1: 0.005, 2: -0.02} {
		w.add("the growth of employment", period, a[period].Workers/a[period-1].Workers-1, want, 1)
	}
	for period := range 5 {
		w.add("the primary deficit", period, -a[period].PrimaryBalance/a[period].GDP, 0.02+0.005*float64(period), 1)
	}
	for period := range 3 {
		w.add("gross debt", period, a[period].GrossDebt/a[period].GDP, 0.9+0.05*float64(period), 1)
	}
	w.within(t, 1e-9)

	// A reform moves the deficit, rather than the transfer that met it.
	dearer := reform(t, base, "announced = 2021\n"+state+"contribution_rate = 0.13").Result.Accounts
	lost := a[2].PrimaryBalance - dearer[2].PrimaryBalance
	if lost < 0.01*a[2].Earnings {
		t.Errorf("two points of contributions cost %.4f of earnings", lost/a[2].Earnings)
	}
}

func TestOpeningPensionsAndRightsAreTheTables(t *testing.T) {
	run := baseline(t, ageing, state+"opening.pensions={65=4e6, 79=5.4e6}", state+"opening.rights={20=0, 64=22}").Result
	var w worst
	for age := calendar.AgeGroup(46); age < 60; age++ {
		w.add("the pension", int(age), personAt(run, 0, 0, age).Pension, 4e6+1e5*float64(age-45), 4e6)
	}
	// Someone of 64 brings 22 points, and earns one more year's.
	value := 0.01 * run.Money * 1.01
	w.add("the first pension", 65, personAt(run, 1, 0, 45).Pension, value*(22+personAt(run, 0, 0, 44).Earnings/run.Money), 4e6)
	w.within(t, 1e-9)
}

func TestAPackageIsItsPartsTogether(t *testing.T) {
	pay := file(t, "pay", "announced = 2022\n"+state+"contribution_rate = 0.17")
	work := file(t, "work", "announced = 2022\npension.retirement_age = 66")
	whole := file(t, "whole", "announced = 2022\npension.retirement_age = 66\n"+state+"contribution_rate = 0.17")
	q, err := study.Ask(ageing, nil, []string{pay, work, whole, file(t, "package", fmt.Sprintf("includes = [%q, %q]", pay, work))})
	if err != nil {
		t.Fatal(err)
	}
	s, err := q.Solve(t.Context(), plainRun)
	if err != nil {
		t.Fatal(err)
	}
	byName := map[string]*result.Run{}
	for _, r := range s.Reforms {
		byName[r.Result.Name] = r.Result
	}
	parts := byName["package"].Parts
	if len(parts) != 2 {
		t.Fatalf("the package has %d parts", len(parts))
	}
	var w worst
	for name, run := range map[string]*result.Run{"whole": byName["package"], "pay": parts[0], "work": parts[1]} {
		for period, a := range byName[name].Accounts {
			w.add(name, period, run.Accounts[period].PrimaryBalance, a.PrimaryBalance, a.GDP)
		}
	}
	w.within(t, 1e-9)
}

package study_test

import (
	"math"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// fundOf returns the detailed accounts of a run's scheme.
func fundOf(t *testing.T, run *study.Run, scheme int) *accounts.Fund {
	t.Helper()
	if err := run.AddDetail(study.Options{Detail: result.WithFunds}); err != nil {
		t.Fatal(err)
	}
	return &run.Result.Funds[scheme]
}

var fullTime = []string{"households.utility=fixed_hours", "households.efficiency=1", "time.horizon=80"}

// Where everyone at work earns the wage, each active member pays the rate on it, at any age.
func TestEveryActiveMemberPaysOnTheirOwnEarnings(t *testing.T) {
	t.Parallel()
	base := baseline(t, file(t, "fund", frictionless+fairFund), append(fullTime, "pension.schemes.occupational.experience.disablement_stops_work=true")...)
	run := reform(t, base, `announced = 5
pension.retirement_age = { 6 = 60.5, 7 = 63 }
[pension.schemes.occupational.experience]
retirement_delay = { 20 = 0, 30 = 2 }
disablement_factor = { 10 = 1, 40 = 3 }
`)
	var w worst
	oldest := map[calendar.Year]calendar.Age{}
	for _, u := range fundOf(t, run, 0).Undertakings {
		w.add("the contribution", int(u.Year), u.Contribution, 0.15*run.Result.Accounts[u.Year].Wage, u.Contribution)
		oldest[u.Year] = max(oldest[u.Year], u.Age)
	}
	w.within(t, 1e-10)
	if oldest[0] != 62 || oldest[15] != 64 || oldest[40] != 66 {
		t.Errorf("the oldest active members are %d, %d and %d", oldest[0], oldest[15], oldest[40])
	}
}

// Those who retire late from one fund earn on, and must lose nothing in the other schemes' accounts.
func TestLateWorkKeepsTheAccountsOfOtherSchemes(t *testing.T) {
	t.Parallel()
	base := baseline(t, file(t, "others", frictionless+`
[pension.schemes]
notional = { kind = "notional", contribution_rate = 0.05 }
funded = { kind = "funded", contribution_rate = 0.03 }
punctual = { kind = "pension_fund", contribution_rate = 0.02 }
`), append(fullTime, "pension.retirement_age=60")...)
	run := reform(t, base, "announced = 5\n"+fairFund)
	// Of weights that sum to 4, retiring at 62 has 1/3. Whoever had retired before the reform stays so.
	wage := run.Result.Accounts[30].Wage
	late := personAt(run.Result, 30, 0, 61-25).Earnings
	if math.Abs(late/wage-1./12) > 1e-12 || personAt(run.Result, 5, 0, 61-25).Earnings != 0 {
		t.Errorf("at 61 people earn %g of the wage", late/wage)
	}
}

func TestExperienceThatVariesByYear(t *testing.T) {
	t.Parallel()
	base := baseline(t, file(t, "fund", frictionless+fairFund), fullTime...)
	run := reform(t, base, `announced = 5
[pension.schemes.occupational.experience]
disablement_factor = { 9 = 1, 10 = 2 }
marriage_factor = { 9 = 1, 10 = 0.5 }
`)
	was := fundOf(t, base, 0).Members
	var w worst
	for i, m := range fundOf(t, run, 0).Members {
		factor, affected := map[string]float64{"disabled": 2, "spouse_of_active": 0.5, "spouse_of_retired": 0.5}[m.State]
		if m.Year < 10 {
			factor = 1
		}
		if affected && m.Year <= 10 {
			w.add("the newly "+m.State, int(m.Year), m.New, factor*was[i].New, m.New)
		}
	}
	w.within(t, 1e-12)
}

var smallDenmark = []string{"time.period=5", "time.horizon=150"}

func TestLateEntrantsBringNothing(t *testing.T) {
	t.Parallel()
	base := baseline(t, "denmark", append(smallDenmark, "demography.migration=30000", "demography.migration_ages={0=1, 99=1}")...)
	run := reform(t, base, "announced = 2028\npension.schemes.occupational.fund.late_entrants = true\n")
	was := fundOf(t, base, 1).Years
	var w worst
	for i, y := range fundOf(t, run, 1).Years[2:12] {
		a := &run.Result.Accounts[2+i]
		w.add("what migrants bring", int(y.Year), y.Migrants, 0, a.GDP)
		w.add("the same in the ledger", int(y.Year), a.Schemes[1].OtherIncome, 0, a.GDP)
		w.add("the assets of the fund run by itself", int(y.Year), y.ClosingAssets, a.FundAssets, a.GDP)
		if was[2+i].Migrants < 1e-3*a.GDP {
			t.Errorf("in %d migrants with mean rights bring only %g", y.Year, was[2+i].Migrants)
		}
	}
	w.within(t, 1e-8)
}

func TestASpousesPensionGoesToTheOtherSex(t *testing.T) {
	t.Parallel()
	run := baseline(t, "denmark", append(smallDenmark, "pension.schemes.occupational.fund.spouse_income=spouse")...)
	const period = 6
	year := run.Result.Year(period)
	var due [2]float64
	for _, m := range fundOf(t, run, 1).Members {
		to := m.Type
		if m.State != "active" && m.State != "retired" && m.State != "disabled" {
			to = 1 - m.Type
		}
		if m.Year == year {
			due[to] += m.Pensions + m.LumpSums
		}
	}
	var w worst
	for k := range due {
		var received float64
		for age := range run.Result.AgeGroups {
			life, step := run.Result.LifeAt(period, k, age)
			received += life.Steps[step].People * life.Schemes[1].Steps[step].Benefits
		}
		w.add("benefits of the type", k, received, due[k], due[k])
	}
	w.within(t, 1e-8)
}

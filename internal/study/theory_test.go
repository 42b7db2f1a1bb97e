package study_test

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/report/results"
	"github.com/overlap/overlap/internal/study"
)

// coarseSweden solves Sweden in periods of five years.
func coarseSweden(tb testing.TB, sets ...string) *study.Run {
	tb.Helper()
	return baseline(tb, "sweden", append([]string{"time.period=5", "time.horizon=200"}, sets...)...)
}

// macroGaps compares macro.csv's figures in two runs' first periods: money as a share of GDP,
// rates as they are, and the rest in proportion.
func macroGaps(a, b *study.Run, periods calendar.Period) *worst {
	var w worst
	for t := range periods {
		ours := &a.Result.Accounts[t]
		theirs := &b.Result.Accounts[t]
		for _, c := range results.Macro {
			want := c.Value(b.Result, theirs)
			scale := theirs.GDP
			switch c.Name {
			case "population", "labour", "wage", "hours":
				scale = want
			case "interest_rate", "consumption_tax", "labour_tax", "capital_tax", "contribution_rate":
				scale = 1
			case "instrument_change": // of whichever instrument closes the budget, and seen in the rates
				continue
			}
			w.add(c.Name, int(ours.Year), c.Value(a.Result, ours), want, scale)
		}
	}
	return &w
}

func nobodyGains(t *testing.T, run *study.Run) {
	t.Helper()
	var w worst
	for _, row := range run.Result.Welfare {
		w.add("the equivalent variation", int(row.BirthYear), row.Equivalent, 0, 1)
	}
	w.within(t, 1e-8)
}

func TestAReformThatChangesNothingGivesEveryCohortZero(t *testing.T) {
	for _, open := range []bool{true, false} {
		for _, rule := range []string{"balanced", "smooth", "debt_target"} {
			t.Run(fmt.Sprint(rule, " open=", open), func(t *testing.T) {
				sets := []string{"closure.rule=" + rule, fmt.Sprint("world.open=", open), "pension.schemes.income.buffer_fund=0", "pension.schemes.income.buffer_limit=0.05"}
				if rule == "debt_target" {
					sets = append(sets, "closure.debt_target=0.2")
				}
				base := coarseSweden(t, sets...)
				for _, text := range []string{"announced = 2019", "announced = 2043\nclosure.instrument = 'labour_tax'"} {
					run := reform(t, base, text)
					macroGaps(run, base, base.Result.Horizon).within(t, 1e-7)
					nobodyGains(t, run)
				}
			})
		}
	}
}

func TestYearsBeforeTheAnnouncementAreTheBaselines(t *testing.T) {
	base := coarseSweden(t, "closure.rule=smooth")
	run := reform(t, base, "announced = 2040\ngrowth.productivity = 0.01\ndemography.mortality_factor = 0.8\npension.retirement_age = 67")
	if run.Result.Announced() != 2043 {
		t.Fatalf("the reform starts in %d, want the first period after 2040", run.Result.Announced())
	}
	macroGaps(run, base, run.Result.First).within(t, 0)
	ours := run.Result
	theirs := base.Result
	for period := range run.Result.First + 1 {
		for age := range run.Result.AgeGroups {
			a := personAt(ours, period, 1, age)
			b := personAt(theirs, period, 1, age)
			same := a.People == b.People && a.Consumption == b.Consumption && a.Hours == b.Hours && a.Earnings == b.Earnings && a.Pension == b.Pension && a.Assets == b.Assets
			if same != (period < run.Result.First) {
				t.Errorf("in period %d at age %d the reform has %+v, and the baseline %+v", period, age, personAt(ours, period, 1, age), personAt(theirs, period, 1, age))
			}
		}
	}
}

func TestAFundedAccountChangesNothingWithoutFrictions(t *testing.T) {
	for _, sets := range [][]string{
		{"time.period=5"},
		{"world.open=true", "world.interest_rate=0.04", "firms.adjustment_cost=2", "pension.retirement_age=63.5"},
	} {
		base := baseline(t, "dynare-60", append(sets, "time.horizon=100", "tax.capital=0", "households.borrowing=free")...)
		run := reform(t, base, "announced = 10\npension.schemes.saved = { kind = 'funded', contribution_rate = 0.08 }")
		nobodyGains(t, run)
		var w worst
		for i, b := range run.Result.Accounts {
			before := base.Result.Accounts[i]
			w.add("GDP", int(b.Year), b.GDP, before.GDP, b.GDP)
			w.add("consumption", int(b.Year), b.Consumption, before.Consumption, b.GDP)
			w.add("wealth", int(b.Year), b.HouseholdAssets+b.FundAssets, before.HouseholdAssets, b.GDP)
		}
		w.within(t, 1e-8)
		last := run.Result.Accounts[run.Result.Horizon-1]
		if last.FundAssets*float64(run.Result.PeriodLength) < last.GDP {
			t.Errorf("the accounts hold only %g, beside a GDP of %g", last.FundAssets, last.GDP)
		}
	}
}

// The test keeps each person's capital by MIMER's (1.48) and (1.49), with migrants, through a surprise.
func TestEachCohortsPremiumPensionCapitalEndsAtZero(t *testing.T) {
	const premium = 1
	run := reform(t, coarseSweden(t, "world.open=false"),
		"announced = 2058\ndemography.mortality_factor = 0.7\ngrowth.productivity = 0.02\npension.retirement_age = { male = 68, female = 66 }")
	r := run.Result
	var w worst
	for entry := range r.Horizon - r.LifeSpan() {
		var capital [2]float64
		largest := 0.0
		for age := range r.AgeGroups {
			period := entry + calendar.Period(age)
			var held, kept float64
			for k := range capital {
				if age > 0 {
					owned := personAt(r, period-1, k, age-1).People * capital[k]
					held += owned
					kept += owned * personAt(r, period, k, age).Survival
				}
			}
			for k := range capital {
				if held > 0 {
					capital[k] *= (1 + r.Accounts[period].Interest) * held / kept
				}
				l, step := r.LifeAt(period, k, age)
				member := l.Schemes[premium].Steps[step]
				capital[k] += member.Contributions - member.Benefits
				largest = max(largest, capital[k])
			}
		}
		w.add("what is left", int(r.Year(entry)), math.Abs(capital[0])+math.Abs(capital[1]), 0, largest)
	}
	w.within(t, 1e-6)
}

func TestARateThatAReformStatesReplacesTheEarlierClosures(t *testing.T) {
	base := coarseSweden(t, "closure.instrument=income_tax")
	run := reform(t, base, "announced = 2028\ntax.capital = { 2043 = 0.3 }\nclosure.instrument = 'consumption_tax'")
	var w worst
	for i, b := range run.Result.Accounts {
		want := base.Result.Accounts[i].CapitalTax
		if b.Year >= 2043 {
			want = 0.3
		}
		w.add("the capital tax", int(b.Year), b.CapitalTax, want, 1)
	}
	w.within(t, 0)
}

// MIMER's (1.25) to (1.28), (1.38) and (1.39), as printed.
func TestThePublicSectorsBalanceSheetIsThePapers(t *testing.T) {
	const assets, bondShare = 0.1, 0.05
	run := coarseSweden(t, "government.assets=0.1", "government.debt=-0.2", "pension.schemes.income.brake=false",
		"pension.schemes.income.benefit_factor={2018=1, 2040=1.3}")
	var w worst
	for i, b := range run.Result.Accounts[1:] {
		fund := b.Schemes[0].Reserve
		net := b.GovernmentDebt + fund
		gross := net + max(assets*b.GDP/5, -net)
		w.add("gross debt", int(b.Year), b.GrossDebt, gross+max(-fund, 0)-max(0, min(bondShare*fund, gross)), b.GDP)
		w.add("the fund's income", int(b.Year), b.Schemes[0].InvestmentIncome, b.Interest*(1-b.CapitalTax)*run.Result.Accounts[i].Schemes[0].Reserve, b.GDP)
	}
	w.within(t, 1e-12)
	years := run.Result.Accounts
	if years[1].Schemes[0].Reserve <= 0 || years[len(years)-1].Schemes[0].Reserve >= 0 {
		t.Error("the buffer fund should run out")
	}
}

func TestResultsDoNotDependOnTheNumberOfThreads(t *testing.T) {
	var runs []*study.Run
	for _, threads := range []int{1, 2} {
		o := study.Options{Threads: threads, Detail: twoThreads.Detail}
		base, err := study.Baseline(t.Context(), load(t, "sweden", "time.horizon=60"), o)
		if err != nil {
			t.Fatal(err)
		}
		runs = append(runs, solveReform(t, base, "retire-at-68", o))
	}
	one := runs[0]
	two := runs[1]
	if !reflect.DeepEqual(one.Result.Accounts, two.Result.Accounts) || !reflect.DeepEqual(one.Result.Lives, two.Result.Lives) ||
		fmt.Sprint(one.Result.Welfare) != fmt.Sprint(two.Result.Welfare) { // as text, in which NaN equals itself
		t.Error("one thread and two give different results")
	}
}

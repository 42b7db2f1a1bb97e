package study_test

import (
	"math"
	"testing"

	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// detailed returns a run's result with some more parts.
func detailed(t *testing.T, run *study.Run, detail result.Detail) *result.Run {
	t.Helper()
	if err := run.AddDetail(study.Options{Threads: 2, Detail: detail}); err != nil {
		t.Fatal(err)
	}
	return run.Result
}

// In retirement-60 a worker who earns y keeps 0.85·y^0.85 − 0.15·y, and pensions bear no tax.
func TestNetEarningsAndMarginalRatesCountTheProgressiveTax(t *testing.T) {
	run := baseline(t, "retirement-60").Result
	var w worst
	for _, l := range run.CohortLives(0) {
		for j, s := range l.Steps {
			w.add("the tax on pensions", j, s.IncomeTax.OnPensions, 0, 1)
			w.add("bridge benefits", j, s.Transfers, 0.05*max(0, s.Working-s.Active), 1)
			if s.Active > 0 {
				y := s.Earnings / s.Active
				w.add("net earnings", j, s.NetEarnings/s.Active, 0.85*math.Pow(y, 0.85)-0.15*y, 1)
				w.add("the marginal tax", j, s.MarginalTax, 1-0.85*0.85*math.Pow(y, -0.15), 1)
				w.add("what is left at the margin", j, s.NetOfTax, 1-s.MarginalTax-0.15, 1)
			}
		}
	}
	w.within(t, 1e-12)
}

// Workers and pensioners of one age pay their own taxes, and those who work on a pension pay on both.
func TestTheProgressiveTaxIsSharedPersonByPerson(t *testing.T) {
	run := baseline(t, "retirement-60", "tax.income.pension_share=0.8", "pension.latest_age=67").Result
	var w worst
	var revenue float64
	for k := range run.Types {
		for age := range run.AgeGroups {
			p := personAt(run, 0, k, age)
			revenue += p.People * (p.IncomeTax.OnEarnings + p.IncomeTax.OnPensions)
			if p.Active == 0 {
				w.add("the tax on earnings", int(age), p.IncomeTax.OnEarnings, 0, 1)
				continue
			}
			y := p.Earnings / p.Active
			rate := 1 - (1-p.MarginalTax)/0.85 // on all of the workers' taxable income
			w.add("the tax on earnings", int(age), p.IncomeTax.OnEarnings, rate*p.Earnings, 1)
			if run.Age(age) < 67 {
				w.add("the rate on earnings alone", int(age), rate, 1-0.85*math.Pow(y, -0.15), 1)
			}
		}
	}
	w.add("revenue", 0, revenue, run.Accounts[0].Revenue.Income, run.Accounts[0].GDP)
	w.within(t, 1e-12)
}

func TestAStandardCareerInPointsByHand(t *testing.T) {
	run := detailed(t, solveReform(t, baseline(t, "retirement-60"), "reform", plainRun), result.WithStandardCareers)
	var w worst
	check := func(path *result.Run, careers []result.StandardCareer, normalAge int) {
		mean := func(age int) float64 {
			a := &path.Accounts[int(run.First)+age-25]
			return a.Earnings / a.Workers
		}
		for i, multiple := range result.StandardMultiples {
			var points float64
			for age := 25; age < normalAge; age++ {
				points += multiple * mean(age) / 1.25
			}
			last := multiple * mean(normalAge-1)
			for _, c := range careers[2*i:][:2] {
				w.add("the normal age", i, c.NormalAge, float64(normalAge), 1)
				w.add("the pension", i, c.Pension, 0.3+0.006*points, 1)
				w.add("the net pension", i, c.NetPension, 0.3+0.006*points, 1)
				w.add("earnings", i, c.Earnings, multiple*mean(normalAge), 1)
				w.add("the share kept", i, c.NetEarnings/c.Earnings, 0.85*math.Pow(last, -0.15)-0.15, 1)
			}
		}
	}
	check(run, run.StandardCareers.Careers, 67)
	check(run.Before, run.StandardCareers.Before, 65)
	w.within(t, 1e-12)
}

// A career from 22 earns a point for each year at the mean. A guarantee meets that person's own pension, unsmoothed.
func TestAStandardCareerStartsAt22AndMeetsTheGuaranteeExactly(t *testing.T) {
	scenario := file(t, "points", `format = 1
extends = "fk3-tax"
time = { horizon = 150 }
demography = { last_age = 79, cohort_growth = 0 }
households = { entry_age = 20, discount_factor = 0.98, efficiency = 1 }
firms.depreciation = 0.05
government = { consumption = 0 }
tax = { labour = 0.1, pension = 0.05 }
[pension]
retirement_age = 62
schemes.points = { kind = "points", contribution_rate = 0.1, points = { value = 0.01, value_indexation = "productivity" } }
schemes.least = { kind = "guarantee", tests = "points", amount = 0.21, taper = 0.5, spread = 0.3, indexation = "productivity" }`)
	run := detailed(t, baseline(t, scenario), result.WithStandardCareers)
	var w worst
	for i, multiple := range result.StandardMultiples {
		c := run.StandardCareers.Careers[i]
		earned := 0.01 * 40 * multiple
		pension := earned + max(0, 0.21-0.5*earned)
		w.add("the pension", i, c.Pension, pension, 1)
		w.add("the net pension", i, c.NetPension, 0.95*pension, 1)
		w.add("the share kept", i, c.NetEarnings/c.Earnings, 0.8, 1)
	}
	w.within(t, 1e-9)
}

// At a legal age each type and age is one position, so the lives hold everyone.
func TestInequalityIsThatOfTheLivesPairByPair(t *testing.T) {
	base := baseline(t, "dynare-60", "time.period=5", "households.groups.count=3", "households.groups.gini=0.3")
	run := detailed(t, solveReform(t, base, "reform", twoThreads), result.WithInequality)
	gini := func(people, values []float64) float64 {
		var all, total, distance float64
		for i := range people {
			all += people[i]
			total += people[i] * values[i]
			for j := range people {
				distance += people[i] * people[j] * math.Abs(values[i]-values[j])
			}
		}
		return distance / (2 * all * total)
	}
	var w worst
	for period := range run.Horizon {
		a := &run.Accounts[period]
		var people, incomes, consumption []float64
		for k := range run.Types {
			for age := range run.AgeGroups {
				p := personAt(run, period, k, age)
				opening := p.OpeningAssets * run.Units[max(0, period-1)] / run.Units[period]
				people = append(people, p.People)
				consumption = append(consumption, p.Consumption)
				incomes = append(incomes, p.NetEarnings+p.Pension-p.PensionTax+p.Transfers-p.TransferTax+a.Interest*(1-a.CapitalTax)*opening)
			}
		}
		w.add("the Gini of consumption", int(period), run.InequalityAt(period).ConsumptionGini, gini(people, consumption), 1)
		if period > 0 {
			w.add("the Gini of income", int(period), run.InequalityAt(period).IncomeGini, gini(people, incomes), 1)
		}
	}
	w.within(t, 1e-9)
}

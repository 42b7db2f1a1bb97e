package study_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

// bent is an open economy whose four types earn from a quarter of the ceiling to four times it.
const bent = `format = 1
time = { base_year = 2020, horizon = 100 }
demography = { last_age = 84, cohort_growth = 0.005, mortality = { 20 = 0.001, 60 = 0.008, 84 = 0.1 } }
growth.productivity = 0.012
world = { open = true, interest_rate = 0.035 }
tax.labour = 0.15
government.flat_consumption = 0.1
calibration = { gdp = 5e6, hours = 0.33 }
[households]
entry_age = 20
utility = "hours"
frisch_elasticity = 0.5
efficiency = { 20 = 0.4, 40 = 1.2, 45 = 0.7, 55 = 1.2, 70 = 0.8 }
types = { low = { share = 0.4, efficiency = 0.4 }, middle = { share = 0.4, efficiency = 1 }, upper = { share = 0.15, efficiency = 1.7 }, top = { share = 0.05, efficiency = 6 } }
[pension]
retirement_age = 65
[pension.schemes.main]
kind = "defined_benefit"
contribution_rate = 0.124
old_age.pension = "(0.9 * min(reference, first) + 0.32 * max(0, min(reference, 6 * first) - first) + 0.15 * max(0, reference - 6 * first)) * service / 45"
rules = { reference_years = 20, reference_rule = "best", wage_indexation = 0.5, extra_indexation = -0.002 }
[projection]
ceiling = 160000
figures.first = { value = 13000, follows = "wages" }
`

const mainScheme = "pension.schemes.main."

// withinLimit is the mean of min(earnings, limit) over limits that lie evenly within 10% of one.
func withinLimit(earnings, limit float64) float64 {
	from := 0.9 * limit
	to := min(max(earnings, from), 1.1*limit)
	return ((to*to-from*from)/2 + earnings*(1.1*limit-to)) / (0.2 * limit)
}

// career returns the yearly insured earnings, year by year from 20 to 64, of those who enter in a period.
func career(run *result.Run, enters calendar.Period, kind, length int, insured func(earnings, wages float64) float64) (years []float64) {
	for year := range 45 {
		step := year / length
		earnings := personAt(run, enters+calendar.Period(step), kind, calendar.AgeGroup(step)).Earnings / float64(length)
		years = append(years, insured(earnings, wageIndex(int(enters)+step, length)))
	}
	return years
}

func wageIndex(period, length int) float64 { return math.Pow(1.012, float64(period*length)) }

func mean(values []float64) (sum float64) {
	for _, v := range values {
		sum += v
	}
	return sum / float64(len(values))
}

func TestEachTypeGetsTheFormulaOnItsOwnEarnings(t *testing.T) {
	capped := func(earnings, wages float64) float64 { return withinLimit(earnings, 160000*wages) }
	bends := func(reference, wages float64) float64 {
		first := 13000 * wages
		return 0.9*min(reference, first) + 0.32*max(0, min(reference, 6*first)-first) + 0.15*max(0, reference-6*first)
	}
	best := func(years []float64) float64 { return mean(slices.Sorted(slices.Values(years))[25:]) }
	cases := map[string]struct {
		sets     []string
		revalued float64 // a year's growth of past earnings
		insured  func(earnings, wages float64) float64
		pension  func(years []float64, wages float64) float64
	}{
		"the best years": {nil, 1.012, capped, func(years []float64, wages float64) float64 { return bends(best(years), wages) }},
		"the last, with prices": {
			[]string{mainScheme + "rules={reference_rule='last', reference_years=7, revaluation='prices'}"}, 1, capped,
			func(years []float64, wages float64) float64 { return bends(mean(years[38:]), wages) },
		},
		"not revalued": {
			[]string{mainScheme + "rules.revaluation=nothing", "projection.inflation=0.03"}, 1 / 1.03, capped,
			func(years []float64, wages float64) float64 { return bends(best(years), wages) },
		},
		"a floor, a minimum and a maximum": {
			[]string{"projection.floor=30000", mainScheme + "rules={reference_years=100, minimum='first * 1.9', maximum='first * 3'}", mainScheme + "rules={wage_indexation=1, extra_indexation=0}"}, 1.012,
			func(earnings, wages float64) float64 {
				return capped(earnings, wages) + 30000*wages - withinLimit(earnings, 30000*wages)
			},
			func(years []float64, wages float64) float64 {
				return max(1.9*13000*wages, min(bends(mean(years), wages), 3*13000*wages))
			},
		},
	}
	for name, c := range cases {
		for _, length := range []int{1, 5} {
			t.Run(fmt.Sprint(name, ", periods of ", length), func(t *testing.T) {
				t.Parallel()
				run := baseline(t, file(t, "bent", bent), append(c.sets, fmt.Sprint("time.period=", length))...).Result
				indexation := (1 + 0.5*0.012) * 0.998
				if strings.Contains(name, "minimum") {
					indexation = 1.012
				}
				var w worst
				for kind := range 4 {
					years := career(run, 1, kind, length, c.insured)
					life, _ := run.LifeAt(1, kind, 0)
					for year := range years {
						w.add("contributions", year, life.Schemes[0].Steps[year/length].Contributions/float64(length), 0.124*years[year], years[year])
						years[year] *= math.Pow(c.revalued, float64(45-year/length*length))
					}
					want := c.pension(years, wageIndex(1+45/length, length))
					for step := 45 / length; step < 65/length; step++ {
						w.add("the pension", kind, life.Pension(step)/float64(length), want, want)
						want *= math.Pow(indexation, float64(length))
					}
				}
				w.within(t, 1e-8)
			})
		}
	}
}

func TestAFormulaOfTheBalanceReturnsContributionsWithInterest(t *testing.T) {
	run := baseline(t, file(t, "bent", bent), mainScheme+"old_age.pension='balance / 15'").Result
	var w worst
	for kind := range 4 {
		balance := 0.0
		for _, earnings := range career(run, 1, kind, 1, func(earnings, wages float64) float64 { return withinLimit(earnings, 160000*wages) }) {
			balance = balance*1.035 + 0.124*earnings*math.Sqrt(1.035)
		}
		w.add("the pension", kind, personAt(run, 46, kind, 45).Pension, balance/15, balance/15)
	}
	w.within(t, 1e-8)
}

func TestOwnFormulasAndLimitsOutlastASurprise(t *testing.T) {
	sharedtest.Slow(t)
	for name, sets := range map[string][]string{
		"months":          {"pension.retirement_age=64.3"},
		"long periods":    {"pension.retirement_age=64.3", "time.period=5", "world.open=false"},
		"a later minimum": {mainScheme + "rules.minimum='first * 1.45'", "projection.floor=25000"},
		"accounts":        {"pension.schemes.funded={kind='funded', contribution_rate=0.03}", "pension.schemes.notional={kind='notional', contribution_rate=0.03}"},
		"a surcharge":     {mainScheme + "closure=contribution_rate"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			base := baseline(t, file(t, "bent", bent), sets...)
			nobodyGains(t, reform(t, base, "announced = 2035"))
			reform(t, base, "announced = 2035\nprojection.ceiling = 120000\n"+mainScheme+"rules.reference_years = 30")
		})
	}
}

func TestLiftingACeilingCostsThoseAboveItAlone(t *testing.T) {
	base := baseline(t, file(t, "bent", bent))
	for age := range calendar.AgeGroup(45) {
		middle := personAt(base.Result, 0, 1, age)
		top := personAt(base.Result, 0, 3, age)
		if math.Abs(middle.NetOfTax-(0.85-0.124)) > 1e-12 || math.Abs(top.NetOfTax-0.85) > 1e-12 || top.Rights != 0 {
			t.Fatalf("at %d the middle type keeps %g of one more unit, and the top %g with rights worth %g", 20+age, middle.NetOfTax, top.NetOfTax, top.Rights)
		}
	}
	run := direct(t, base, "announced = 2027\nprojection.ceiling = false")
	for _, row := range run.Direct {
		switch {
		case row.Type < 2 && math.Abs(row.Equivalent) > 1e-10:
			t.Fatalf("a type far below the ceiling is touched: %+v", row)
		case row.Type == 3 && row.BirthYear > 1975 && !(row.Equivalent < 0):
			t.Fatalf("the top type does not lose: %+v", row)
		}
	}
}

func TestAFormulaThatHouseholdsCannotValueIsRefused(t *testing.T) {
	for set, want := range map[string]string{
		"old_age.pension='pow(reference, 0.5) + first'":                 "straight lines",
		"old_age.pension='if(reference > first, reference, 0)'":         "straight lines",
		"old_age.pension='reference - first'":                           "negative",
		"old_age.pension='reference + balance / first'":                 "more than one of",
		"old_age.qualifies='reference > first'":                         "0 or 1",
		"rules.maximum='if(year < 2050, first, reference * reference)'": "in 2050",
		"ceiling=2": "ceiling",
	} {
		q, err := study.Ask(file(t, "bent", bent), []string{mainScheme + set}, nil)
		if err == nil {
			_, err = q.Solve(t.Context(), plainRun)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", set, err, want)
		}
	}
}

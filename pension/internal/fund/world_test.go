package fund

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// world is a small economy of men and women around a fund, in yearly periods.
type world struct {
	ages             Ages
	cohorts, periods int // one cohort enters in each of the first periods
	basis            func(t int) Basis

	// What really happens to each sex between an age and the next.
	dies, disabled, married func(sex, age int) float64
	earnings                func(sex, age int) float64

	rate, lumpSumShare, takeUp, interest, tax, growth float64
}

func byAge(f func(age int) float64) []float64 {
	values := make([]float64, 121)
	for age := range values {
		values[age] = f(age)
	}
	return values
}

func level(value float64) []float64 { return byAge(func(int) float64 { return value }) }

func dying(age int) float64     { return min(0.6, 0.008*math.Pow(1.1, float64(age-50))) }
func disabling(age int) float64 { return min(0.3, 0.01*math.Pow(1.06, float64(age-50))) }
func marrying(age int) float64  { return max(0.1, 0.8-0.01*float64(age-50)) }

func testBasis(int) Basis {
	return Basis{
		Interest: 0.015, Mortality: byAge(dying), Disablement: byAge(disabling), Marriage: byAge(marrying),
		FormalAge: 65, Early: 3, Late: 2,
		DisablementShare: 0.8, SpouseShare: 0.5, SpouseDecline: 0.04,
		DisablementLumpSum: level(0.3), SpouseLumpSum: [memberKinds][]float64{level(0.2), level(0.05), level(0.1)},
	}
}

// expected returns a world that turns out just as its basis assumes.
func expected() *world {
	return &world{
		ages: Ages{Entry: 50, Years: 1, Steps: 41}, cohorts: 50, periods: 50, basis: testBasis,
		dies:     func(_, age int) float64 { return dying(age) },
		disabled: func(_, age int) float64 { return disabling(age) },
		married:  func(_, age int) float64 { return marrying(age) },
		earnings: func(sex, age int) float64 { return 1 + 0.02*float64(age-50) - 0.3*float64(sex) },
		rate:     0.15, lumpSumShare: 0.1, takeUp: 0.6, interest: 0.05, tax: 0.153, growth: 0.015,
	}
}

// surprising returns a world in which the sexes differ, neither follows the basis, and the basis changes.
func surprising() *world {
	w := expected()
	w.dies = func(sex, age int) float64 { return dying(age) * (1.5 - 0.4*float64(sex)) }
	w.disabled = func(sex, age int) float64 { return disabling(age) * (0.5 + 0.3*float64(sex)) }
	w.married = func(sex, age int) float64 { return marrying(age) * (0.9 - 0.3*float64(sex)) }
	w.basis = func(t int) Basis {
		b := testBasis(t)
		if t >= 25 {
			b.Interest = 0.005
			b.SpouseShare = 0.4
			b.DisablementShare = 0.7
			b.Mortality = byAge(func(age int) float64 { return 0.8 * dying(age) })
		}
		return b
	}
	return w
}

func (w *world) path(value float64) []float64 {
	path := make([]float64, w.cohorts+w.ages.Steps)
	for t := range path {
		path[t] = value
	}
	return path
}

func (w *world) economy() *scheme.Economy {
	prices := scheme.Prices{Growth: 1 + w.growth, WageIndex: 1, Return: 1 + w.interest}
	return &scheme.Economy{PeriodLength: 1, Prices: slices.Repeat([]scheme.Prices{prices}, w.cohorts+w.ages.Steps)}
}

func (w *world) fund(t testing.TB) *Fund {
	f := &Fund{
		ContributionRate: w.path(w.rate),
		Ages:             w.ages, ReturnTax: w.path(w.tax), LumpSumShare: w.path(w.lumpSumShare), TakeUp: w.path(w.takeUp),
	}
	terms := make([]Terms, len(f.TakeUp))
	for period := range terms {
		b := w.basis(period)
		var err error
		terms[period], err = b.Terms(w.ages)
		if err != nil {
			t.Fatal(err)
		}
	}
	for sex := range 2 {
		f.Categories = append(f.Categories, Category{
			Terms: terms, Spouse: 1 - sex,
			Female:      sex == 1,
			Disablement: slices.Repeat([][]float64{w.ages.Chance(byAge(func(age int) float64 { return w.disabled(sex, age) }))}, len(terms)),
			Marriage:    slices.Repeat([][]float64{w.ages.AtTurn(byAge(func(age int) float64 { return w.married(sex, age) }))}, len(terms)),
		})
	}
	return f
}

// cohort returns one man and one woman who enter in a period and work until the formal age.
func (w *world) cohort(start int) *scheme.Cohort {
	n := w.ages.Steps
	c := &scheme.Cohort{Start: calendar.Period(start), Stride: 1, Age: calendar.Age(w.ages.Entry), Steps: n}
	for sex := range 2 {
		m := scheme.Member{
			Type:   sex,
			Before: make([]float64, n+1), Survival: make([]float64, n+1), Working: make([]float64, n), Earnings: make([]float64, n),
		}
		m.Before[0] = 1
		m.Survival[0] = 1
		for j := range n {
			age := w.ages.InYears(j)
			m.Before[j+1] = m.Before[j] * m.Survival[j]
			if j+1 < n {
				m.Survival[j+1] = 1 - w.dies(sex, age)
			}
			m.Working[j] = w.ages.working(j, w.basis(start+j).FormalAge)
			m.Earnings[j] = m.Working[j] * w.earnings(sex, age)
		}
		c.Members = append(c.Members, m)
	}
	return c
}

func (w *world) generations() []Generation {
	all := make([]Generation, w.cohorts)
	for start := range all {
		all[start] = Generation{w.cohort(start), make([]State, 2)}
	}
	return all
}

func (w *world) project(t testing.TB, visit func(*Year)) {
	w.fund(t).Project(w.generations(), w.economy(), 0, calendar.Period(w.periods), visit)
}

func near(t *testing.T, got, want float64, what string, args ...any) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-11*max(1, math.Abs(want))) {
		t.Fatalf(what+": got %.15g, want %.15g", append(args, got, want)...)
	}
}

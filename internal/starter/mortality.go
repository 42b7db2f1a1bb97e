package starter

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/internal/vital"
)

// lifeTables has a table for men and one for women.
type lifeTables [2]vital.LifeTable

// writeMortality writes the level of mortality near the base year and its trend, and returns the level.
func (d *Draft) writeMortality(m *vital.Mortality, lastAge int) (lifeTables, error) {
	if m == nil {
		level := lifeTables{vital.ModelLifeTable(73), vital.ModelLifeTable(78)}
		d.assume("mortality", d.mortalityTable(level, lastAge), "a model life table; "+level.describe())
		d.assumeTrend()
		return level, nil
	}
	periods := m.Periods()
	near := around(periods, current(periods, d.base))
	level, err := meanTables(m, near)
	if err != nil {
		return level, err
	}
	d.warnIfStale(d.request.Mortality, near[len(near)-1])
	note := fmt.Sprintf("%s%s (%s); %s", named(d.request.Mortality...), span(near...), m.Unit, level.describe())
	if !m.ByAge() {
		note += "; the pattern by age is assumed"
	}
	sex := m.Sexes()[0]
	if !m.BySex() {
		note += fmt.Sprintf("; the figures for %s stand for each sex", sex)
		if sex != vital.Both {
			d.Warnings = append(d.Warnings, fmt.Sprintf("mortality is for %s only, and is used for both sexes: give --mortality once for each", sex))
		}
	}
	d.source("mortality", d.mortalityTable(level, lastAge), note)
	if near[0].From != 0 {
		d.fixed("mortality_year", fmt.Sprint(middle(near)), "the year that the table describes")
	}
	return level, d.writeTrend(m, level, middle(near))
}

func (t lifeTables) describe() string {
	return fmt.Sprintf("men live %.1f years and women %.1f", t[vital.Male].Expectancy(0), t[vital.Female].Expectancy(0))
}

func (d *Draft) mortalityTable(level lifeTables, lastAge int) string {
	var dying [2][]float64
	for sex, t := range level {
		for age := range lastAge + 1 {
			dying[sex] = append(dying[sex], min(t.Dying(age), 0.9))
		}
	}
	return d.byAge("mortality.csv", "male,female", 5, dying[:]...)
}

// around returns a period and those within two years of it, whose mean evens out chance and epidemics.
func around(periods []vital.Period, i int) []vital.Period {
	return periods[before(periods, periods[i].From-2):before(periods, periods[i].From+3)]
}

func middle(periods []vital.Period) int {
	return (periods[0].Middle() + periods[len(periods)-1].Middle()) / 2
}

func meanTables(m *vital.Mortality, periods []vital.Period) (mean lifeTables, err error) {
	for i, sex := range m.Sexes() {
		for _, period := range periods {
			t, err := m.Table(period, sex)
			if err != nil {
				return mean, err
			}
			if mean[i] == nil {
				mean[i] = make(vital.LifeTable, len(t))
			}
			for age, force := range t {
				mean[i][age] += force / float64(len(periods))
			}
		}
	}
	return mean, nil
}

func (d *Draft) assumeTrend() {
	d.assume("mortality_trend", "{ 80 = 0.013, 105 = 0 }", "the yearly fall in mortality, by age")
}

// trendPeriods returns the periods to fit a trend to: the file's projection if it has one, or else
// its last thirty years. They must reach ten years from the level's year.
func trendPeriods(periods []vital.Period, year int) []vital.Period {
	const shortest, history = 10, 30
	if periods[len(periods)-1].Middle() >= year+shortest {
		return periods[before(periods, year+1):]
	}
	past := periods[before(periods, year-history):]
	if past[0].From != 0 && past[0].Middle() <= year-shortest {
		return past
	}
	return nil
}

// writeTrend fits, for each ten years of age, the constant yearly fall from the level that comes
// closest, in logarithms, to the other periods' probabilities of dying.
func (d *Draft) writeTrend(m *vital.Mortality, level lifeTables, year int) error {
	const fastest = 0.05
	periods := trendPeriods(m.Periods(), year)
	if periods == nil {
		d.assumeTrend()
		return nil
	}
	ages := []int{0, 10, 20, 30, 40, 50, 60, 70, 80, 85, 90, 95, 100}
	falls := [2][]float64{make([]float64, len(ages)), make([]float64, len(ages))}
	weight := 0.0
	for _, period := range periods {
		later, err := meanTables(m, []vital.Period{period})
		if err != nil {
			return err
		}
		years := float64(period.Middle() - year)
		weight += years * years
		for sex := range falls {
			for i, age := range ages {
				falls[sex][i] += years * math.Log(dyingAround(later[sex], age)/dyingAround(level[sex], age))
			}
		}
	}
	for sex, key := range []string{"mortality_trend.male", "mortality_trend.female"} {
		text := knots(ages, 3, func(i int) float64 { return min(max(0, -math.Expm1(falls[sex][i]/weight)), fastest) })
		note := "the yearly fall by age that fits " + named(d.request.Mortality...) + span(periods...)
		d.source(key, text, []string{note, "the same for women"}[sex])
	}
	return nil
}

// dyingAround sums the probabilities of dying within two years of an age.
func dyingAround(t vital.LifeTable, age int) float64 {
	sum := 0.0
	for a := max(0, age-2); a <= age+2; a++ {
		sum += t.Dying(a)
	}
	return sum
}

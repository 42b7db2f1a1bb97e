package starter

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/vital"
)

// writeMothers writes each age's share of fertility and returns it. Where the file looks ahead, it
// is that of twenty years on, since one profile serves all years.
func (d *Draft) writeMothers(f *vital.Fertility, lastAge int) ([]float64, error) {
	const ahead = 20
	mothers := make([]float64, lastAge+1)
	if f == nil || !f.ByAge() {
		for age := range mothers {
			mothers[age] = max(0, 15-math.Abs(float64(age)-30)) / (15 * 15)
		}
		d.assume("fertility_ages", "{ 15 = 0, 30 = 1, 45 = 0 }", "relative fertility by the mother's age")
		return mothers, nil
	}
	periods := f.Periods()
	period := periods[current(periods, d.base+ahead)]
	shares, err := f.Shares(period)
	if err != nil {
		return nil, err
	}
	copy(mothers, shares)
	d.source("fertility_ages", d.byAge("fertility.csv", "share", 4, shares), named(d.request.Fertility...)+span(period)+" ("+f.Unit+")")
	return mothers, nil
}

// writeFertility writes total fertility and returns that of the base year.
func (d *Draft) writeFertility(f *vital.Fertility, people [2][]float64, mothers []float64) (float64, error) {
	fertility := 1.9
	note := "children a woman"
	switch {
	case f != nil && f.HasLevel():
		path, periods, first, err := d.fertilityPath(f)
		d.warnIfStale(d.request.Fertility, periods[0])
		d.source("fertility", path, "children a woman, from "+named(d.request.Fertility...)+span(periods...)+"; the last holds for ever")
		return first, err
	case people[vital.Female] != nil:
		infants := (floats.Sum(people[vital.Male][:3]) + floats.Sum(people[vital.Female][:3])) / 3
		fertility = min(max(infants/max(floats.Dot(mothers, people[vital.Female]), 1), 0.5), 8)
		note += ": what the number of small children implies, held for ever"
	}
	d.assume("fertility", figure(fertility, 3), note)
	return fertility, nil
}

func (d *Draft) fertilityPath(f *vital.Fertility) (text string, periods []vital.Period, first float64, err error) {
	periods = f.Periods()
	periods = periods[current(periods, d.base):]
	years, values, err := thinned(periods, f.Total)
	if err != nil {
		return "", periods, 0, err
	}
	return knots(years, 4, func(i int) float64 { return values[i] }), periods, values[0], nil
}

// thinned returns knots for a path: one for each period of several years, and for single years the
// first five one by one and then the mean of each five.
func thinned(periods []vital.Period, value func(vital.Period) (float64, error)) (years []int, values []float64, err error) {
	for len(periods) > 0 {
		n := 1
		if len(years) >= 5 {
			n = before(periods, periods[0].From+5)
		}
		mean := 0.0
		for _, period := range periods[:n] {
			v, err := value(period)
			if err != nil {
				return nil, nil, err
			}
			mean += v / float64(n)
		}
		years = append(years, middle(periods[:n]))
		values = append(values, mean)
		periods = periods[n:]
	}
	return years, values, nil
}

// writeVariants gives demography.variant something to choose.
func (d *Draft) writeVariants(*inputs) error {
	change := func(by float64) string { return fmt.Sprintf("{ %d = 0, %d = %g }", d.base, d.base+10, by) }
	d.assume("low.fertility_change", change(-0.3), `children a woman, with variant = "low"`)
	d.assume("high.fertility_change", change(0.3), `with variant = "high"`)
	return nil
}

func (d *Draft) writeMigration(m *vital.Counts, lastAge int) error {
	if m == nil {
		d.assume("migration", "0", "net migrants a year; give migration_ages with them")
		return nil
	}
	periods := m.Periods()
	periods = periods[current(periods, d.base):]
	d.warnIfStale(d.request.Migration, periods[0])
	years, values, err := thinned(periods, func(p vital.Period) (float64, error) {
		total, err := m.Total(p)
		return total / float64(max(1, p.To-p.From)), err
	})
	if err != nil {
		return err
	}
	ages, err := migrantsByAge(m, periods, lastAge)
	if err != nil {
		return err
	}
	file := named(d.request.Migration...) + span(periods...)
	path := knots(years, 4, func(i int) float64 { return values[i] })
	note := "net migrants a year, from " + file + " (" + m.Unit + ")"
	net := floats.Sum(ages[0]) + floats.Sum(ages[1])
	gross := floats.Norm(ages[0], 1) + floats.Norm(ages[1], 1)
	if 2*math.Abs(net) < gross { // flows that nearly cancel would be magnified by scaling them to each year's total
		path = figure(net, 4)
		note = "the mean of " + note
	}
	d.source("migration", path, note)
	switch {
	case floats.Norm(values, 1) == 0 || m.ByAge() && net == 0:
	case m.ByAge():
		d.source("migration_ages", d.byAge("migration.csv", "male,female", 6, ages[:]...), "the mean over "+file)
	default:
		d.assume("migration_ages", "{ 0 = 1, 14 = 0.6, 25 = 3, 40 = 1, 70 = 0 }", "relative net migration by age")
	}
	return nil
}

// migrantsByAge returns the mean of yearly net migrants, if the file has them by age.
func migrantsByAge(m *vital.Counts, periods []vital.Period, lastAge int) (ages [2][]float64, err error) {
	weights := vital.ModelLifeTable(78).Survivors(lastAge)
	for sex := 0; sex < 2 && m.ByAge(); sex++ {
		ages[sex] = make([]float64, lastAge+1)
		for _, period := range periods {
			groups, err := m.Of(period, vital.Sex(sex))
			if err != nil {
				return ages, err
			}
			floats.AddScaled(ages[sex], 1/float64(len(periods)*max(1, period.To-period.From)), groups.Singles(weights))
		}
	}
	return ages, nil
}

package vital

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/fault"
)

// Counts is numbers of people: a population, or net migrants.
type Counts struct {
	*Data
	Unit string // the unit that the figures were read in, and why

	persons float64 // in one unit
}

// ReadPopulation reads a population by age, or its total alone.
func ReadPopulation(sources ...Source) (*Counts, error) {
	d, err := Read([]string{"population", "pop", "persons", "people", "tpopulation1july", "pop31dec"}, sources...)
	if err != nil {
		return nil, err
	}
	if d.says(`life expectancy|life table|fertility rate|death rate`) {
		return nil, d.source.fault("Give a table of people by age.", "its title says that it holds rates or a life table, not a population")
	}
	if err := d.within(0, 2e10, "a number of people"); err != nil {
		return nil, err
	}
	return newCounts(d)
}

// ReadMigration reads net migrants by age, or their total alone.
func ReadMigration(sources ...Source) (*Counts, error) {
	d, err := Read([]string{"netmigration", "netmigrations", "netmigrants", "migration", "mig"}, sources...)
	if err != nil {
		return nil, err
	}
	if err := d.within(-1e9, 1e9, "a number of migrants"); err != nil {
		return nil, err
	}
	d.asPeriods()
	return newCounts(d)
}

var personsIn = map[string]float64{"persons": 1, "thousands": 1e3, "millions": 1e6}

func newCounts(d *Data) (*Counts, error) {
	if !d.BySex() && !d.has(Both) {
		return nil, d.source.fault("Give a file with both sexes, or one file for each.", "there are figures for %s only", d.Cells[0].Sex)
	}
	unit, err := d.statedUnit("persons", "thousands", "millions")
	if err != nil {
		return nil, err
	}
	reason := "as you stated"
	if unit == "" {
		unit, reason = d.countUnit()
	}
	if unit == "" {
		return nil, d.source.fault(choice("as=persons", "as=thousands"), "the file does not say whether it counts persons or thousands, and its figures fit both")
	}
	return &Counts{d, unit + ", " + reason, personsIn[unit]}, nil
}

// countUnit returns the unit that the file states or that its figures leave, and the reason.
func (d *Data) countUnit() (unit, reason string) {
	const largestCountry = 2e9
	largest := 0.0
	for _, period := range d.Periods() {
		groups, _ := d.groups(period, Both)
		men, _ := d.groups(period, Male)
		women, _ := d.groups(period, Female)
		largest = max(largest, groups.Sum(), men.Sum()+women.Sum())
	}
	for _, c := range d.Cells {
		largest = max(largest, c.Value)
	}
	switch {
	case d.says(`thousand|unit ths|['’(]000s?\b|\b1[ ,]?000s? (persons|people|inhab)`):
		return "thousands", "as the file says"
	case d.says(`\bmillions?\b`):
		return "millions", "as the file says"
	case d.says(unLayout):
		return "thousands", "as in all the UN's tables"
	case d.says(`(?m)^unit (of measure )?(nr|number|per|persons?)$|\(persons\)|^persons$|population size`):
		return "persons", "as the file says"
	case 1000*largest > largestCountry:
		return "persons", "since thousands would exceed any country"
	case d.decimals(3) && !d.decimals(2):
		return "thousands", "since the figures have three decimals"
	}
	return "", ""
}

// decimals reports whether no figure has more than so many decimals.
func (d *Data) decimals(n int) bool {
	return !slices.ContainsFunc(d.Cells, func(c Cell) bool {
		shifted := c.Value * math.Pow10(n)
		return math.Abs(shifted-math.Round(shifted)) > 1e-4
	})
}

// Of returns one sex's persons by age. Where the file has only both sexes together, each is half.
func (c *Counts) Of(period Period, sex Sex) (Groups, error) {
	sex, factor := c.column(sex)
	groups, err := c.groups(period, sex)
	if err != nil {
		return nil, err
	}
	if err := c.checkFilled(period, sex); err != nil {
		return nil, err
	}
	const tolerance = 0.01 // for rounding, and for people of unknown age
	if total, ok := c.total(period, sex); ok && math.Abs(groups.Sum()-total.Value) > tolerance*math.Abs(total.Value) {
		return nil, fault.At(total.place(), "Look for ages that are missing or mistyped.",
			"the total for %s%s is %.10g, but the ages sum to %.10g", sex, period.in(), total.Value, groups.Sum())
	}
	return groups.scaled(factor), c.lifelong(groups, period, sex)
}

// Total returns the persons of both sexes and all ages.
func (c *Counts) Total(period Period) (float64, error) {
	sum := 0.0
	for _, sex := range []Sex{Male, Female} {
		column, factor := c.column(sex)
		if total, ok := c.total(period, column); ok {
			sum += factor * total.Value
			continue
		}
		groups, err := c.Of(period, sex)
		if err != nil {
			return 0, err
		}
		sum += groups.Sum()
	}
	return sum, nil
}

// column returns whose figures stand for a sex, and how many of its persons are in one unit.
func (c *Counts) column(sex Sex) (Sex, float64) {
	if c.BySex() {
		return sex, c.persons
	}
	return Both, c.persons / 2
}

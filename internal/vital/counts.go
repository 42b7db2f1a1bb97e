package vital

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
)

// Counts is numbers of people: a population, or net migrants.
type Counts struct {
	*Data
	Unit string // the unit that the figures were read in, and why

	persons float64 // in one unit
}

// ReadPopulation reads a population by age, or its total alone.
func ReadPopulation(sources ...Source) (*Counts, error) {
	d, err := Read(layout.Want{Measures: []label.Class{label.Population}, Counts: true}, sources...)
	if err != nil {
		return nil, err
	}
	for _, check := range []func() error{
		d.checkNamedPopulation, func() error { return d.within(0, 2e10, "a number of people") }, d.checkSexesAddUp, d.checkCodedPopulation, d.checkPyramid,
	} {
		if err := check(); err != nil {
			return nil, err
		}
	}
	return newCounts(d)
}

var personsIn = map[string]float64{"persons": 1, "hundreds": 1e2, "thousands": 1e3, "ten_thousands": 1e4, "hundred_thousands": 1e5, "millions": 1e6}

// multiples are the units of people other than one. Each is named as its class, and comes before any whose words it contains.
var multiples = []label.Class{label.HundredThousands, label.TenThousands, label.Hundreds, label.Thousands, label.Millions}

const largestCountry = 2e9

func newCounts(d *Data) (*Counts, error) {
	if !d.BySex() && !d.has(Both) {
		remedy := "Give a file with both sexes, or one file for each."
		if !d.tables[0].NamesSexes() {
			remedy += " If its title misleads, put #sex:" + d.Cells[0].Sex.String() + "=both after the file's name."
		}
		return nil, d.source.fault(remedy, "there are figures for %s only", d.Cells[0].Sex)
	}
	unit, err := d.statedUnit("persons", "hundreds", "thousands", "ten_thousands", "hundred_thousands", "millions")
	if err != nil {
		return nil, err
	}
	reason := "as you stated"
	largest := d.largest()
	if unit == "" {
		unit, reason = d.countUnit(largest)
	}
	const world = 2e10
	switch {
	case unit == "":
		return nil, d.source.fault(layout.Advise("as=persons", "as=thousands"), "the file does not say whether it counts persons or thousands, and its figures fit both")
	case largest*personsIn[unit] > world, largest*personsIn[unit] > largestCountry && unit != "persons" && d.source.unit() == "" && d.decimals(0) && !d.isTheUNs():
		return nil, d.source.fault(layout.Advise("as=persons"), "read in %s, %s, the figures come to %.3g billion people", unit, reason, largest*personsIn[unit]/1e9)
	}
	return &Counts{d, d.noted(unit + ", " + reason), personsIn[unit]}, nil
}

// largest returns the largest figure or sum over all ages.
func (d *Data) largest() float64 {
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
	return largest
}

// countUnit returns the unit that the file states or that its figures leave, and the reason. The figures' own labels go before any title.
func (d *Data) countUnit(largest float64) (unit, reason string) {
	const said = "as the file says"
	for _, texts := range [][]string{d.labels, d.titles} {
		for _, multiple := range multiples {
			if mention(texts, multiple) != "" {
				return string(multiple), said
			}
		}
	}
	switch {
	case d.isTheUNs():
		return "thousands", "as in all the UN's tables"
	case d.countsPersons() && (d.decimals(1) || 1000*largest > largestCountry):
		return "persons", said
	case 1000*largest > largestCountry:
		return "persons", "since thousands would exceed any country"
	case d.decimals(3) && !d.decimals(2):
		return "thousands", "since the figures have three decimals"
	}
	return "", ""
}

// isTheUNs reports whether the table has the columns of the UN's bulk files or workbooks.
func (d *Data) isTheUNs() bool {
	t := d.tables[0]
	return t.HasColumn("LocID") && (d.measure == "pop" || d.measure == "netmigrations" || d.measure == "tpopulation1july") || t.HasColumn("Parent code")
}

// countsPersons reports whether a label, or a title in brackets or after a colon, gives persons as the unit.
func (d *Data) countsPersons() bool {
	return d.labelled(label.Count) || slices.ContainsFunc(slices.Concat(d.labels, d.titles), func(text string) bool {
		return label.EndsInUnit(text, label.Count)
	})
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
		return nil, fault.At(total.Place(), "Look for ages that are missing or mistyped.",
			"the total for %s%s is %.10g, but the ages sum to %.10g", sex, layout.In(period), total.Value, groups.Sum())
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

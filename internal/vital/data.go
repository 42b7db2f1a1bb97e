package vital

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// Data is one country's figures for one measure.
type Data struct {
	Cells   []Cell // by period, sex and age; no two have all three the same
	Country string // as the first file names it, if it does

	blanks  []Cell // where a figure is missing
	source  Source // the first, for messages
	measure string // the heading of the values, as a key
	words   string // titles, headings and units, in lower case
}

// unLayout is the word added for a file that has the UN's columns, and so counts in thousands.
const unLayout = "united nations layout"

// Read reads one or more sources of the same measure, such as a file for each sex. Where no column
// is chosen, it takes the first of measures, as table.Keys, that a header has.
func Read(measures []string, sources ...Source) (*Data, error) {
	d := &Data{source: sources[0]}
	for i, source := range sources {
		r, err := source.read(measures)
		if err != nil {
			return nil, err
		}
		if i > 0 && (r.measure != d.measure || source.unit != d.source.unit) {
			return nil, source.fault("Give files of one kind, with the same as=.", "its figures are not of the same kind as those of %s", d.source.File.Name)
		}
		if i == 0 && len(r.countries) == 1 {
			d.Country = r.countries[0]
		}
		d.blanks = append(d.blanks, r.blanks...)
		d.Cells = append(d.Cells, r.cells...)
		d.measure = r.measure
		d.words = d.words + "\n" + strings.Join(r.words, "\n")
	}
	d.Cells = slices.DeleteFunc(d.Cells, func(c Cell) bool { return c.Age == unknownAge })
	if len(d.Cells) == 0 {
		return nil, d.source.fault("Check that it is the right table.", "no figure has a known age")
	}
	slices.SortStableFunc(d.Cells, compareCells)
	return d, d.dropRepeats()
}

func compareCells(a, b Cell) int {
	return cmp.Or(a.Period.From-b.Period.From, a.Period.To-b.Period.To, int(a.Sex-b.Sex), a.Age.From-b.Age.From, top(a.Age)-top(b.Age))
}

// top returns the oldest age of a group.
func top(age table.Age) int {
	if age.Open {
		return math.MaxInt16
	}
	return age.To
}

// dropRepeats keeps one of two cells that agree. Two that differ are an error.
func (d *Data) dropRepeats() error {
	for i, b := range d.Cells[1:] {
		a := d.Cells[i]
		if compareCells(a, b) == 0 && a.Value != b.Value {
			remedy := "Keep one of them, or add the column that tells them apart."
			example := difference(a, b)
			if example != "" {
				remedy = choice(example)
			}
			return fault.At(b.place(), remedy, "there are two figures for %s, the first at %s", a.describe(), a.place())
		}
	}
	d.Cells = slices.CompactFunc(d.Cells, func(a, b Cell) bool { return compareCells(a, b) == 0 })
	return nil
}

func (c Cell) describe() string {
	return c.Sex.String() + " aged " + AgeLabel(c.Age) + c.Period.in()
}

func (p Period) in() string {
	if p == (Period{}) {
		return ""
	}
	return " in " + strconv.Itoa(p.From)
}

// AgeLabel writes an age as 7, 5-9 or 100+.
func AgeLabel(age table.Age) string {
	switch {
	case age.From < 0:
		return "0+"
	case age.Open:
		return fmt.Sprintf("%d+", age.From)
	case age.From < age.To:
		return fmt.Sprintf("%d-%d", age.From, age.To)
	}
	return strconv.Itoa(age.From)
}

// Periods lists the periods that have figures, in order.
func (d *Data) Periods() []Period {
	var periods []Period
	for _, c := range d.Cells {
		if len(periods) == 0 || periods[len(periods)-1] != c.Period {
			periods = append(periods, c.Period)
		}
	}
	return periods
}

func (d *Data) yearNames() []string {
	var names []string
	for _, p := range d.Periods() {
		names = append(names, strconv.Itoa(p.From))
	}
	return names
}

// asPeriods makes years that stand five apart the starts of five-year periods, as they are in
// tables of rates and flows.
func (d *Data) asPeriods() {
	periods := d.Periods()
	for i, p := range periods {
		if len(periods) < 2 || p.To-p.From != 1 || p.From != periods[0].From+5*i {
			return
		}
	}
	for i := range d.Cells {
		d.Cells[i].Period.To += 4
	}
}

// at returns the cells of one period and sex, by age.
func (d *Data) at(period Period, sex Sex) []Cell {
	find := func(s Sex) int {
		i, _ := slices.BinarySearchFunc(d.Cells, Cell{Period: period, Sex: s, Age: unknownAge}, compareCells)
		return i
	}
	return d.Cells[find(sex):find(sex+1)]
}

// ByAge reports whether any figure is for less than all ages.
func (d *Data) ByAge() bool {
	return slices.ContainsFunc(d.Cells, func(c Cell) bool { return c.Age.From >= 0 })
}

func (d *Data) has(sex Sex) bool {
	return slices.ContainsFunc(d.Cells, func(c Cell) bool { return c.Sex == sex })
}

// BySex reports whether there are figures for men and for women.
func (d *Data) BySex() bool { return d.has(Male) && d.has(Female) }

// says reports whether the titles, headings or units match a pattern.
func (d *Data) says(pattern string) bool { return regexp.MustCompile(pattern).MatchString(d.words) }

// statedUnit returns the unit given with as=, which must be one of units, or "".
func (d *Data) statedUnit(units ...string) (string, error) {
	unit := d.source.unit
	if unit != "" && !slices.Contains(units, unit) {
		return "", d.source.fault("Choose one of: "+some(units)+".", "as=%s is not a unit of this kind of table", unit)
	}
	return d.source.unit, nil
}

// within refuses a figure outside a range.
func (d *Data) within(low, high float64, what string) error {
	for _, c := range d.Cells {
		if c.Value < low || c.Value > high {
			return fault.At(c.place(), "Check the figure, and that this is the right table.", "%g cannot be %s", c.Value, what)
		}
	}
	return nil
}

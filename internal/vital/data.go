package vital

import (
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
)

// Sex is whose a figure is.
type Sex = label.Sex

// Period is the years that a figure is of.
type Period = label.Period

// Cell is one figure.
type Cell = layout.Cell

// The sexes.
const (
	Male   = label.Male
	Female = label.Female
	Both   = label.Both
)

// Data is one country's figures for one measure.
type Data struct {
	Cells    []Cell   // by period, sex and age; no two have all three the same
	Country  string   // as the first file names it, if it does
	Notes    []string // what was chosen where a file has more
	Warnings []string

	blanks  []Cell // where a figure is missing
	source  Source // the first, for messages
	measure string // the heading of the values, folded
	tables  []*layout.Table
	labels  []string // of the figures: their headings, unit and indicator
	titles  []string
}

// Read reads one or more sources of the same measure, such as a file for each sex.
func Read(want layout.Want, sources ...Source) (*Data, error) {
	d := &Data{source: sources[0]}
	for i, source := range sources {
		stated := source.Stated
		stated.Take("as")
		stated.Take("per")
		s, err := layout.Select(source.File, stated, want)
		if err != nil {
			return nil, err
		}
		if i > 0 && (s.Measure != d.measure || source.unit() != d.source.unit()) {
			return nil, source.fault("Give files of one kind, with the same as=.", "its figures are not of the same kind as those of %s", d.source.File.Name)
		}
		if i == 0 {
			d.Country = s.Country
		}
		d.blanks = append(d.blanks, s.Blanks...)
		d.Cells = append(d.Cells, s.Cells...)
		d.Notes = append(d.Notes, s.Notes...)
		d.Warnings = append(d.Warnings, s.Warnings...)
		d.measure = s.Measure
		d.tables = append(d.tables, s.Tables...)
		d.labels = append(d.labels, s.Labels...)
		d.titles = slices.Concat(d.titles, s.Titles, s.Context())
	}
	return d, d.order()
}

// order sorts the cells, and keeps one of two that agree. Two that differ are an error.
func (d *Data) order() error {
	slices.SortStableFunc(d.Cells, layout.Compare)
	for i, b := range d.Cells[1:] {
		a := d.Cells[i]
		if layout.Compare(a, b) == 0 && a.Value != b.Value {
			return fault.At(b.Place(), "Give each figure once. If a file is of one sex or year and does not say so, put #sex=M or #year=2020 after its name.",
				"there are two figures for %s, the first at %s", a, a.Place())
		}
	}
	d.Cells = slices.CompactFunc(d.Cells, func(a, b Cell) bool { return layout.Compare(a, b) == 0 })
	return nil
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

// everyFifthYear reports whether the figures are for single years that stand five apart.
func (d *Data) everyFifthYear() bool {
	periods := d.Periods()
	for i, p := range periods {
		if p.To-p.From != 1 || p.From != periods[0].From+5*i {
			return false
		}
	}
	return len(periods) > 1
}

// asPeriods makes years that stand five apart the starts of five-year periods, as they are in
// the UN's tables of rates and flows, unless the table says that its frequency is annual.
func (d *Data) asPeriods() {
	if d.everyFifthYear() && !d.labelled(label.Yearly) {
		d.lengthen()
	}
}

func (d *Data) lengthen() {
	for i := range d.Cells {
		d.Cells[i].Period.To += 4
	}
}

// at returns the cells of one period and sex, by age.
func (d *Data) at(period Period, sex Sex) []Cell {
	find := func(s Sex) int {
		i, _ := slices.BinarySearchFunc(d.Cells, Cell{Period: period, Sex: s, Age: label.UnknownAge}, layout.Compare)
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

// mention returns the first of some texts that has a phrase of any of the classes, or "".
func mention(texts []string, classes ...label.Class) string {
	for _, text := range texts {
		if label.Mentions(label.Symbols(text), classes...) {
			return text
		}
	}
	return ""
}

// says reports whether the headings, units or titles have a phrase of any of the classes.
func (d *Data) says(classes ...label.Class) bool {
	return mention(d.labels, classes...) != "" || mention(d.titles, classes...) != ""
}

// labelled reports whether the figures' heading, unit or indicator is one of a class.
func (d *Data) labelled(class label.Class) bool {
	return slices.ContainsFunc(d.labels, func(text string) bool { return label.Is(text, class) })
}

// noted adds to the account of a unit what else was chosen.
func (d *Data) noted(unit string) string {
	return strings.Join(append([]string{unit}, d.Notes...), "; ")
}

func (d *Data) warn(text string) { d.Warnings = append(d.Warnings, d.source.File.Name+": "+text) }

// statedUnit returns the unit given with as=, which must be one of units, or "".
func (d *Data) statedUnit(units ...string) (string, error) {
	unit := d.source.unit()
	if unit != "" && !slices.Contains(units, unit) {
		return "", d.source.fault("Choose one of: "+strings.Join(units, ", ")+".", "as=%s is not a unit of this kind of table", unit)
	}
	return unit, nil
}

// within refuses a figure outside a range.
func (d *Data) within(low, high float64, what string) error {
	for _, c := range d.Cells {
		if c.Value < low || c.Value > high {
			return fault.At(c.Place(), "Check the figure, and that this is the right table.", "%g cannot be %s", c.Value, what)
		}
	}
	return nil
}

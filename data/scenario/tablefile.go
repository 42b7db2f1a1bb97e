package scenario

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/table"
)

// namedTable is a table file and what the scenario states after its name.
type namedTable struct {
	file   *table.File
	stated layout.Stated
	chosen bool // the choices are more than a heading
	place  fault.Place
}

// choices returns the file that n names, and its choices with any layout file read into them.
func (l *layer) choices(n *node) (source, string, error) {
	name, choices := layout.CutChoices(n.text)
	choices, err := layout.Expand(choices, func(name string) ([]byte, error) { return l.read(l.file.beside(name), n.place, maxTOMLBytes) })
	return l.file.beside(name), choices, err
}

func (l *layer) namedTable(n *node) (t namedTable, err error) {
	file, choices, err := l.choices(n)
	if err != nil {
		return t, err
	}
	t = namedTable{stated: layout.Stated{Heading: strings.Trim(choices, `"`)}, chosen: strings.Contains(choices, "="), place: n.place}
	if t.chosen {
		t.stated, err = layout.Parse(choices)
		if err != nil {
			return t, layout.At(n.place, err)
		}
	}
	t.file, err = l.table(file, n.place)
	return t, err
}

func (t namedTable) hasColumn(name string) bool {
	_, ok := layout.Header(t.file, t.stated, name)
	return ok
}

// tableKnots reads the table file that n names: by its headings if it is a plain list, and otherwise as a published table.
func (l *layer) tableKnots(at leaf, n *node, over axis) ([]placedKnot, error) {
	t, err := l.namedTable(n)
	if err != nil {
		return nil, err
	}
	if over == ages && t.chosen {
		return l.publishedProfile(at, t)
	}
	factor, scaled, err := t.stated.Times(t.file.Name)
	if err != nil {
		return nil, err
	}
	heading := over.column
	if over == births && !t.hasColumn(heading) {
		heading += "|" + years.column // under born, a column of years holds years of birth
	}
	column := cmp.Or(t.stated.Heading, at.column(t, heading))
	list, err := layout.Named(t.file, t.stated, heading, column)
	switch {
	case err != nil && over != ages && (t.chosen || !t.hasColumn(heading)):
		knots, published := l.publishedPath(at, t, over, factor)
		if published != nil && !t.chosen {
			return nil, err
		}
		return knots, published
	case err != nil:
		return nil, err
	case over == ages && at.needsConverting(list, list.Column(column)):
		return l.publishedProfile(at, t)
	}
	if !scaled {
		factor, err = unitFactor(list, list.Column(column))
		if err != nil {
			return nil, err
		}
	}
	return at.listedKnots(list, over, list.Column(heading), list.Column(column), factor)
}

func unitFactor(list *layout.List, column int) (float64, error) {
	scale, sure := list.Scale(column)
	if !sure || scale > 1 {
		return 0, fault.At(list.Units.Place(column), layout.Advise(fmt.Sprintf("times=%g", scale), "times=1"),
			"the unit is %q, but it is not clear whether the figures are to be multiplied by %g", list.Units.Text(column), scale)
	}
	return scale, nil
}

func (at leaf) listedKnots(list *layout.List, over axis, positions, values int, factor float64) (knots []placedKnot, err error) {
	for _, row := range at.ownRows(list.Rows) {
		k := placedKnot{place: row.Place(positions)}
		k.at, err = over.position(row, positions)
		if err != nil {
			return nil, err
		}
		k.value, err = at.cell(list, row, values)
		if err != nil {
			return nil, err
		}
		k.value *= factor
		if err := at.check(k.value, row.Place(values)); err != nil {
			return nil, err
		}
		knots = append(knots, k)
	}
	return knots, nil
}

// ownRows returns the rows of the key's sex, if the rows are of both.
func (at leaf) ownRows(rows []layout.Row) []layout.Row {
	of := func(sex label.Sex) []layout.Row {
		return slices.DeleteFunc(slices.Clone(rows), func(row layout.Row) bool { return !row.Key.HasSex || row.Key.Sex != sex })
	}
	own := of(at.whose())
	if len(own) == 0 || len(of(label.Male)) == 0 || len(of(label.Female)) == 0 {
		return rows
	}
	return own
}

// whose returns the sex that the key is being read for.
func (at leaf) whose() label.Sex {
	sex, _ := label.ParseSex(at.sex)
	return sex
}

// cell reads a row's number or, for a key that is an age, its years and months.
func (at leaf) cell(list *layout.List, row layout.Row, column int) (float64, error) {
	if age, ok := ageInMonths(row.Text(column)); ok && at.months {
		return age, nil
	}
	return list.Value(row, column)
}

// column returns the heading to read: the sex's own if the file has either sex's,
// the only one beside the year or age, or else value.
func (at leaf) column(t namedTable, positions string) string {
	header, ok := layout.Header(t.file, t.stated, positions)
	headings := slices.DeleteFunc(slices.Clone(header.Cells), func(cell string) bool { return cell == "" })
	last := len(header.Cells) - 1
	switch {
	case !ok:
	case at.bySex && layout.ColumnOf(header, "male|female") >= 0:
		return at.sex
	case len(headings) == 2 && layout.ColumnOf(header, positions) < last && !header.IsNumber(last):
		return header.Text(last)
	}
	return "value"
}

// position reads a row's year or age. An open group, such as 100+, stands at its first age.
func (a axis) position(row layout.Row, column int) (int, error) {
	if a != ages {
		if period, ok := label.ParsePeriod(row.Text(column)); ok && period.To == period.From+1 {
			return period.From, nil
		}
		year, err := row.Number(column)
		if err == nil && (year != math.Trunc(year) || math.Abs(year) > math.MaxInt32) {
			err = fault.At(row.Place(column), "Give whole years, such as 2030.", "%q is not a year", shorten(row.Text(column)))
		}
		return int(year), err
	}
	age, err := row.Age(column)
	if err == nil && age.From != age.To {
		err = fault.At(row.Place(column), "Give single ages. For a rate, the middle age of each group will do: those between are interpolated.",
			"%q is a group of ages, whose value could be each age's or their sum", shorten(row.Text(column)))
	}
	return age.From, err
}

package scenario

import (
	"cmp"
	"math"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// sexColumns are the headings of each sex's column.
var sexColumns = map[string]string{"male": "male|males|men", "female": "female|females|women"}

// tableKnots reads the table file that n names.
func (l *layer) tableKnots(at leaf, n *node, over axis) ([]placedKnot, error) {
	name, column := splitColumn(n.text)
	file, err := l.table(l.file.beside(name), n.place)
	if err != nil {
		return nil, err
	}
	if over == ages && strings.Contains(column, "=") {
		return at.publishedKnots(file, column, n.place)
	}
	if over == births && !hasColumn(file, over.column) {
		over.column += "|" + years.column // under born, a column of years holds years of birth
	}
	column = cmp.Or(column, at.column(file, over))
	t, err := file.Find(over.column, column)
	if err != nil {
		return nil, err
	}
	positions := t.Column(over.column)
	values := t.Column(column)
	knots := make([]placedKnot, len(t.Rows))
	for i, row := range t.Rows {
		k := &knots[i]
		k.place = row.Place(positions)
		k.at, err = over.position(row, positions)
		if err != nil {
			return nil, err
		}
		k.value, err = at.cell(row, values)
		if err != nil {
			return nil, err
		}
		if err := at.check(k.value, row.Place(values)); err != nil {
			return nil, err
		}
	}
	return knots, nil
}

// cell reads a row's number or, for a key that is an age, its years and months.
func (at leaf) cell(row table.Row, column int) (float64, error) {
	if age, ok := ageInMonths(row.Text(column)); ok && at.months {
		return age, nil
	}
	return row.Number(column)
}

// column returns the heading to read: the sex's own if the file has either sex's,
// the only one beside the year or age, or else value.
func (at leaf) column(file *table.File, over axis) string {
	for _, sheet := range file.Sheets {
		t, ok := sheet.Find(over.column)
		switch {
		case !ok:
		case at.bySex && t.Column(sexColumns["male"]+"|"+sexColumns["female"]) >= 0:
			return sexColumns[at.sex]
		case len(t.Header.Cells) == 2 && t.Column(over.column) == 0 && !t.Header.IsNumber(1):
			return t.Header.Text(1)
		}
	}
	return "value"
}

// position reads a row's year or age. An open group, such as 100+, stands at its first age.
func (a axis) position(row table.Row, column int) (int, error) {
	if a != ages {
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

package layout

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// List is a table whose columns the caller knows by name.
type List struct {
	Header table.Row
	Units  table.Row // the row of units under the header, if there is one
	Rows   []Row     // without notes, totals and repeats of the header; each Key includes what its block's title says

	table *Table
}

// Named returns the table, on the first sheet that has one, whose header has all the columns, named as
// for List.Column. It is an error if there is none, if it has no rows, or if a column is there twice.
func Named(file *table.File, stated Stated, columns ...string) (*List, error) {
	sheets, err := stated.sheets(file)
	if err != nil {
		return nil, err
	}
	if stated.header.to > stated.header.from {
		return nil, fault.At(fault.Place{File: file.Name}, "Give the line that has the columns "+table.Listed(columns)+".", "this table's header must be of one line")
	}
	var nearest table.Row
	lacking := columns
	for _, sheet := range sheets {
		rows := stated.area.rows(sheet.Rows)
		for i, row := range rows[:min(len(rows), titleDepth)] {
			if stated.header.given() && !stated.header.has(row.Line) {
				continue
			}
			row = stated.renamed(row)
			l := slices.DeleteFunc(slices.Clone(columns), func(name string) bool { return ColumnOf(row, name) >= 0 })
			if len(l) == 0 {
				t := &Table{Sheet: sheet, Number: 1, Header: []table.Row{rows[i]}, stated: stated, area: stated.area, body: rows[i+1:], goesOn: sheet.IsLong(), byName: true}
				return newList(t, row, rows[:i], columns)
			}
			if len(l) < len(lacking) || nearest.Line == 0 {
				nearest = row
				lacking = l
			}
		}
	}
	place := nearest.Place(-1)
	place.File = file.Name
	return nil, table.NoHeader(place, nearest, columns, lacking)
}

// Header returns the first row of a file that has a column, as Named would take it.
func Header(file *table.File, stated Stated, column string) (table.Row, bool) {
	sheets, _ := stated.sheets(file)
	for _, sheet := range sheets {
		rows := stated.area.rows(sheet.Rows)
		for _, row := range rows[:min(len(rows), titleDepth)] {
			row = stated.renamed(row)
			if (!stated.header.given() || stated.header.has(row.Line)) && ColumnOf(row, column) >= 0 {
				return row, true
			}
		}
	}
	return table.Row{}, false
}

// renamed gives a header the names that the user has stated for its columns.
func (s Stated) renamed(header table.Row) table.Row {
	for _, p := range s.places {
		i := header.Column(p.where)
		if a, ok := parseArea(strings.ToUpper(p.where)); ok && i < 0 && !a.lines.given() {
			i = a.columns.from - 1
		}
		if i >= 0 && i < len(header.Cells) {
			header = header.With(i, string(p.role))
		}
	}
	for i, cell := range header.Cells {
		meant := meaning(s.codes, headingRole, meaning(s.codes, label.SexRole, cell))
		if meant == skip {
			meant = "note"
		}
		if meant != cell {
			header = header.With(i, meant)
		}
	}
	return header
}

// Column returns the index of a column, or −1. A name may list alternatives, the best first: "value|obs_value".
// The names age, year, birth_year, sex, male, female and value also stand for their headings in other languages.
func (l *List) Column(name string) int { return ColumnOf(l.Header, name) }

// ColumnOf is List.Column for a header alone.
func ColumnOf(header table.Row, name string) int {
	i := header.Column(name)
	for alternative := range strings.SplitSeq(name, "|") {
		if i < 0 {
			i = slices.IndexFunc(header.Cells, func(cell string) bool { return translates(cell, alternative) })
		}
	}
	return i
}

// translates reports whether a heading means a name, in any language and whatever it adds in brackets.
func translates(heading, name string) bool {
	if len(heading) < 2 {
		return false
	}
	switch name {
	case "age", "sex":
		return roleOfCell(heading) == label.Role(name)
	case "year":
		return roleOfCell(heading) == label.YearRole && label.Fold(heading) != "years"
	case "birth_year":
		return roleOfCell(heading) == label.CohortRole
	case "male", "female":
		sex, ok := label.ParseSex(heading)
		return ok && sex == map[string]label.Sex{"male": label.Male, "female": label.Female}[name] && !strings.ContainsAny(heading, "([0123456789")
	}
	return name == "value" && label.Is(heading, label.Value) && !strings.ContainsAny(heading, "([")
}

func newList(t *Table, header table.Row, above []table.Row, columns []string) (*List, error) {
	l := &List{Header: header, table: t}
	for _, name := range columns {
		first := l.Column(name)
		for i := first + 1; i < len(header.Cells); i++ {
			if table.Key(header.Cells[i]) == table.Key(header.Cells[first]) {
				return nil, fault.At(header.Place(i), "Remove or rename one of them. If another table stands beside this one, give its range=, as in #range=A:F.", "there are two columns %q", header.Cells[i])
			}
		}
	}
	axis := max(l.Column("age"), l.Column("year|birth_year"))
	if len(t.body) > 1 && axis >= 0 && isUnitsUnder(t.body[0], axis) {
		l.Units = t.body[0]
		for i, cell := range l.Units.Cells {
			if cell != "" && header.Text(i) == "" && i > axis {
				lines := fmt.Sprintf("header=%d-%d", header.Line, l.Units.Line)
				return nil, fault.At(l.Units.Place(i), Advise(lines), "the header has two rows, so this is no plain list")
			}
		}
		t.body = t.body[1:]
	}
	t.Header = append(t.Header, header)
	t.readColumns()
	t.readTitle(above)
	if err := l.readRows(axis); err != nil {
		return nil, err
	}
	if len(l.Rows) == 0 && len(t.body) > 0 {
		return nil, fault.At(header.Place(-1), "Add a row for each age or year, and check any choices after #.", "the table has only totals, notes or rows that are not chosen")
	}
	if len(l.Rows) == 0 {
		return nil, fault.At(header.Place(-1), "Add the data under it.", "the header has no rows under it")
	}
	return l, nil
}

// isUnitsUnder reports whether the row under a header has units, and no figure, age or year.
func isUnitsUnder(row table.Row, axis int) bool {
	words := !slices.ContainsFunc(row.Cells, isFigure) && !strings.ContainsAny(row.Text(axis), "0123456789")
	_, isSex := label.ParseSex(row.Cells[len(row.Cells)-1])
	return isUnits(row) || words && len(row.Cells) > 1 && (!isSex || namesUnit(row.Cells[len(row.Cells)-1])) && !row.IsNote()
}

func (l *List) readRows(axis int) error {
	t := l.table
	filters := l.filters()
	for _, c := range filters {
		if t.dimensionCalled(c.key) == nil {
			return fault.At(l.Header.Place(-1), "Its columns are: "+Some(l.Header.Cells)+".", "there is no column %q to choose %q in", c.key, c.value)
		}
	}
	keep := t.keeper(filters)
	var blocks label.Key
	for row, err := range t.Rows() {
		if err != nil {
			return err
		}
		isTotal := row.Key.HasAge && row.Key.Age == label.AllAges || axis >= 0 && label.Is(row.Text(axis), label.Total)
		if row.skipped || isTotal || !keep(t, &row) {
			continue
		}
		if len(l.Rows)*len(l.Header.Cells) > table.MaxCells {
			return fault.At(row.Place(-1), "Keep only the rows that you need.", "the table has more than the limit of %d million cells", table.MaxCells/1_000_000)
		}
		blocks = blocks.Over(row.block)
		row.Key = row.Key.Over(row.block)
		l.Rows = append(l.Rows, l.decoded(row))
	}
	for i := range l.Rows { // the first block's title may stand above the header
		l.Rows[i].Key = l.Rows[i].Key.Over(label.Key{Sex: t.general.Sex, HasSex: t.general.HasSex && blocks.HasSex})
		if blocks.HasPeriod() {
			l.Rows[i].Key = l.Rows[i].Key.Over(label.Key{Period: t.general.Period})
		}
	}
	n := len(l.Rows)
	if n > 2 && axis >= 0 && l.Rows[n-1].Text(axis) == "" && sumsTheRest(l.Rows) {
		l.Rows = l.Rows[:n-1]
	}
	return nil
}

// decoded writes the user's codes into a row's cells.
func (l *List) decoded(row Row) Row {
	t := l.table
	if len(t.codes) == 0 {
		return row
	}
	for _, c := range t.Columns {
		if c.Figures {
			row.Row = t.figure(row.Row, c.Index)
		} else if c.Role != label.NoRole {
			row.Row = row.With(c.Index, meaning(t.codes, c.Role, row.Text(c.Index)))
		}
	}
	return row
}

// sumsTheRest reports whether the last row's last figure is the sum of those above it.
func sumsTheRest(rows []Row) bool {
	last := rows[len(rows)-1]
	index := len(last.Cells) - 1
	total, err := last.Number(index)
	sum := 0.0
	for _, row := range rows[:len(rows)-1] {
		value, _ := row.Number(index)
		sum += value
	}
	return err == nil && math.Abs(sum-total) <= 1e-3*math.Abs(total)
}

// IsChosenBy reports whether the user's choices select rows by a column.
func (l *List) IsChosenBy(index int) bool {
	return slices.ContainsFunc(l.filters(), func(c choice) bool {
		d := l.table.dimensionCalled(c.key)
		return d.column != nil && d.column.Index == index
	})
}

func (l *List) filters() []choice {
	stated := l.table.stated
	if stated.Country != "" {
		return append(slices.Clip(stated.others), choice{key: "country", value: stated.Country})
	}
	return stated.others
}

// Value reads a cell of figures as Table.Value does.
func (l *List) Value(row Row, index int) (float64, error) { return l.table.Value(row.Row, index) }

// Scale returns what the row of units says that one in a column is: 0.01 under %, 1000 under thousands, and otherwise 1.
// It is not sure of a fraction where no figure exceeds one, since those may have been divided already.
func (l *List) Scale(index int) (scale float64, sure bool) {
	unit := l.Units.Text(index)
	meant := meaning(l.table.codes, headingRole, unit)
	scale = ScaleOf(meant)
	if slices.ContainsFunc(l.Rows, func(row Row) bool { return strings.HasSuffix(row.Text(index), "%") }) {
		return 1, true
	}
	return scale, scale >= 1 || meant != unit || slices.ContainsFunc(l.Rows, func(row Row) bool {
		value, _ := l.Value(row, index)
		return math.Abs(value) > 1
	})
}

// Describing returns what stands above a column's figures: the title without its comments, the heading and the unit.
func (l *List) Describing(index int) []string {
	title := slices.DeleteFunc(slices.Clone(l.table.Title), func(line string) bool { return strings.HasPrefix(line, "#") })
	return append(title, l.Header.Text(index), l.Units.Text(index))
}

// ScaleOf returns the multiple that a unit names, or 1.
func ScaleOf(unit string) float64 {
	for _, u := range []struct {
		class label.Class
		scale float64
	}{{label.Per100000, 1e-5}, {label.Per10000, 1e-4}, {label.Per1000, 1e-3}, {label.PerCent, 1e-2}, {label.Thousands, 1e3}, {label.Millions, 1e6}} {
		if label.Mentions(unit, u.class) {
			return u.scale
		}
	}
	return 1
}

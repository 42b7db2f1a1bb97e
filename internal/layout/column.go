package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// Column is a column of a table, or one of the comma-joined parts of Eurostat's first column.
type Column struct {
	Index   int
	Labels  []string // of the header, from the top, with those that span it
	Heading string   // the labels joined, without those that every column of figures has
	Role    label.Role
	Figures bool          // it holds figures, and not labels
	Says    label.Heading // of its figures
	Country string        // whose figures they are, where countries stand across

	part      int      // from 1, or 0 for the whole cell
	byRow     []string // a label or "" for each row of the header
	sample    []string // its first cells that are not empty
	numbers   int      // how many of those are figures
	chosen    bool     // the user has named it as the column of figures
	describes bool     // its labels name a measure or a unit, though its heading does not say so
	blanks    int      // and how many are signs for no value
}

// Text returns the column's cell in a row.
func (c *Column) Text(row table.Row) string {
	text := row.Text(c.Index)
	if c.part == 0 {
		return text
	}
	for range c.part - 1 {
		_, text, _ = strings.Cut(text, ",")
	}
	text, _, _ = strings.Cut(text, ",")
	return strings.TrimSpace(text)
}

// Name returns the column's heading, or else its letters.
func (c *Column) Name() string {
	if c.Heading == "" {
		return table.ColumnName(c.Index)
	}
	return c.Heading
}

// isCalled reports whether the user means this column by a heading, or by its letters if it has none.
func (c *Column) isCalled(name string) bool {
	return sameLabel(c.Name(), name) || label.Fold(name) != "" && table.Key(c.Name()) == table.Key(name) ||
		slices.ContainsFunc(c.Labels, func(text string) bool { return sameLabel(text, name) })
}

func (c Column) isAxis() bool { return c.Role == label.AgeRole || c.Role == label.YearRole }

func (c Column) leaf() string {
	if len(c.Labels) == 0 {
		return ""
	}
	return c.Labels[len(c.Labels)-1]
}

// isNumeric reports whether at least half of the column's values are figures.
func (c *Column) isNumeric() bool { return 2*c.numbers >= len(c.sample)-c.blanks }

// readColumns finds what each column holds, and what its heading says.
func (t *Table) readColumns() {
	t.codes = slices.Clip(t.stated.codes)
	if hasMujeres(t.Sheet) {
		t.codes = slices.Insert(t.codes, 0, code{label.SexRole, "M", "female"})
	}
	t.listColumns()
	t.findRoles()
	t.year = t.best(label.YearRole)
	t.sex = t.best(label.SexRole)
	t.age = t.best(label.AgeRole)
	t.decodeSexes()
	if !t.byName {
		t.readHeadings()
	}
}

// sampleRows returns the body's first rows of data, and some from all the rest.
func (t *Table) sampleRows() (rows []table.Row) {
	const first, others = 250, 250
	step := max(1, len(t.body)/others) | 1
	for i, row := range t.body {
		if (i < first || i%step == 0) && filled(row) > 1 && !row.IsNote() && !isProse(row) && !repeats(row, t.Header) {
			rows = append(rows, row)
		}
	}
	withFigures := slices.DeleteFunc(slices.Clone(rows), func(row table.Row) bool {
		return !slices.ContainsFunc(row.Cells, func(cell string) bool { return isFigure(cutFlag(cell, true)) }) && (!marksMissing(row) || row.Missing(0))
	})
	if len(withFigures) == 0 {
		return rows
	}
	return withFigures
}

// listColumns makes a column of each one that has a heading or any cell.
func (t *Table) listColumns() {
	rows := t.sampleRows()
	width := 0
	for _, row := range slices.Concat(t.Header, rows) {
		width = max(width, len(row.Cells))
	}
	labels := spread(t.Header, width)
	for index := range width {
		c := Column{Index: index}
		for _, row := range labels {
			c.byRow = append(c.byRow, row[index])
			if row[index] != "" {
				c.Labels = append(c.Labels, row[index])
			}
		}
		c.Labels = slices.Compact(c.Labels)
		c.Heading = strings.Join(strings.Fields(strings.Join(c.Labels, " ")), " ")
		names, _, crossed := strings.Cut(c.leaf(), `\`)
		if !crossed || !strings.Contains(names, ",") {
			t.addColumn(c, rows)
			continue
		}
		t.flagged = true
		for part, name := range strings.SplitN(names, ",", 30) {
			t.addColumn(Column{Index: index, Labels: []string{name}, Heading: name, part: part + 1}, rows)
		}
	}
}

func (t *Table) addColumn(c Column, rows []table.Row) {
	for _, row := range rows {
		text := c.Text(row)
		if text == "" {
			continue
		}
		c.sample = append(c.sample, text)
		text = cutFlag(text, t.flagged)
		if isFigure(text) {
			c.numbers++
		} else if (table.Row{Cells: []string{text}}).Missing(0) {
			c.blanks++
		}
	}
	c.describes = c.numbers == 0 && describesFigures(distinctTexts(c.sample))
	if len(c.Labels) > 0 || len(c.sample) > 0 {
		t.Columns = append(t.Columns, c)
	}
}

// describesFigures reports whether at least half of a column's labels name a measure or a unit.
func describesFigures(labels []string) bool {
	labels = labels[:min(len(labels), 20)]
	n := 0
	for _, text := range labels {
		if label.Mentions(text, label.Thousands, label.Millions, label.PerCent, label.Per1000, label.Per100000, label.Births, label.Deaths, label.AgeReached,
			label.DeathRate, label.DeathProbability, label.Survivors, label.LifeExpectancy, label.Fertility, label.Population, label.Migration) {
			n++
		}
	}
	return n > 0 && 2*n >= len(labels)
}

// best returns the column of a role whose labels are most often readable, and then the best named.
func (t *Table) best(role label.Role) (best *Column) {
	score := func(c *Column) float64 {
		if t.statedRole(c) == role {
			return 2
		}
		rank := label.Rank(c.leaf(), label.Class(role))
		if rank < 0 {
			rank = 1000
		}
		return float64(int(10*t.share(c, role)+0.5))/10 - float64(rank)/1e5
	}
	for i := range t.Columns {
		c := &t.Columns[i]
		if c.Role == role && (best == nil || score(c) > score(best)) {
			best = c
		}
	}
	return best
}

// statedRole returns the role that the user gave a column. A heading goes before letters.
func (t *Table) statedRole(c *Column) label.Role {
	for _, p := range t.stated.places {
		named := slices.ContainsFunc(t.Columns, func(other Column) bool { return other.Heading != "" && other.isCalled(p.where) })
		_, err := strconv.Atoi(p.where)
		if err != nil && (named && c.Heading != "" && c.isCalled(p.where) || !named && strings.EqualFold(table.ColumnName(c.Index), p.where)) {
			return p.role
		}
	}
	return label.NoRole
}

// statedRow returns the role that the user gave a row of the header.
func (t *Table) statedRow(r int) label.Role {
	for _, p := range t.stated.places {
		if p.where == strconv.Itoa(t.Header[r].Line) {
			return p.role
		}
	}
	return label.NoRole
}

func (t *Table) hasPlace(p place) bool {
	return slices.ContainsFunc(t.Header, func(row table.Row) bool { return p.where == strconv.Itoa(row.Line) }) ||
		slices.ContainsFunc(t.Columns, func(c Column) bool { return t.statedRole(&c) == p.role })
}

// Has reports whether the table has ages, years or sexes, down its side, across its top or in its title.
func (t *Table) Has(role label.Role) bool {
	return t.hasDown(role) || t.hasAcross(role) || keyHas(t.general, role)
}

// NamesSexes reports whether the table's own labels name a sex, and not only its title.
func (t *Table) NamesSexes() bool { return !t.general.HasSex }

// HasColumn reports whether a column has a heading.
func (t *Table) HasColumn(heading string) bool {
	return slices.ContainsFunc(t.Columns, func(c Column) bool { return c.isCalled(heading) })
}

func (t *Table) hasDown(role label.Role) bool {
	return slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Role == role })
}

func (t *Table) hasAcross(role label.Role) bool {
	return slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Figures && keyHas(c.Says.Key, role) })
}

func keyHas(k label.Key, role label.Role) bool {
	return role == label.AgeRole && k.HasAge || role == label.SexRole && k.HasSex || role == label.YearRole && k.HasPeriod()
}

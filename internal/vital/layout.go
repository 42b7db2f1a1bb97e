package vital

import (
	"cmp"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// column is a column of a table, or one of the comma-joined parts of Eurostat's first column.
type column struct {
	heading string
	index   int
	part    int // from 1, or 0 for the whole cell
	role    role
	key     // what the heading says, for a column without a role
}

func (c column) text(row table.Row) string {
	if c.part == 0 {
		return row.Text(c.index)
	}
	parts := strings.Split(row.Text(c.index), ",")
	if c.part <= len(parts) {
		return strings.TrimSpace(parts[c.part-1])
	}
	return ""
}

// layout is the structure of one sheet.
type layout struct {
	sheet   *table.Sheet
	header  table.Row
	columns []column
	rows    []table.Row
	flagged bool // letters may follow a number, as in Eurostat's TSV

	title   string // all that stands above the header, and the sheet's name, in lower case
	general key    // what the title says of every figure
	country string // the country that the title names
}

// headerDepth is how many filled rows may stand above a header.
const headerDepth = 60

// findLayout takes as the header the first row that names ages or years and has figures under it.
func findLayout(sheet *table.Sheet) (*layout, bool) {
	for i := range min(len(sheet.Rows)-1, headerDepth) {
		l := &layout{sheet: sheet, header: sheet.Rows[i]}
		last := l.readHeader(i)
		first := sheet.Rows[last+1 : min(len(sheet.Rows), last+4)]
		l.inferRoles(first)
		if l.coherent() && slices.ContainsFunc(first, l.fits) {
			l.rows = sheet.Under(last).Rows
			l.readTitle(sheet.Rows[:i])
			return l, true
		}
	}
	return nil, false
}

// misfit explains why no sheet has a table, by the first row under something like a header.
func misfit(file *table.File) error {
	for _, sheet := range file.Sheets {
		for i := range min(len(sheet.Rows)-1, headerDepth) {
			l := &layout{sheet: sheet}
			l.readColumns(sheet.Rows[i])
			if l.coherent() && len(sheet.Rows[i].Cells) == len(sheet.Rows[i+1].Cells) {
				if _, err := newStub(l).key(sheet.Rows[i+1]); err != nil {
					return err
				}
			}
		}
	}
	return fault.At(fault.Place{File: file.Name}, "Give it a header such as year, sex, age, value; or ages down the side and years or sexes across.",
		"there is no table of figures by age or by year")
}

// readHeader reads the columns from a header of one or two rows, and returns the index of its last row.
func (l *layout) readHeader(at int) int {
	rows := l.sheet.Rows
	l.readColumns(rows[at])
	below := rows[at+1]
	switch {
	case strings.HasSuffix(below.Text(0), "(Labels)") || strings.HasSuffix(below.Text(0), "(Codes)"):
		l.nameStubs(below)
		return at + 1
	case below.Text(0) == "" && l.has(ageRole) && isBand(below):
		l.columns = slices.DeleteFunc(l.columns, func(c column) bool { return c.role == noRole })
		l.readColumns(below)
		l.spread(rows[at])
		return at + 1
	case at > 0 && isBand(rows[at-1]):
		l.spread(rows[at-1])
	}
	return at
}

func (l *layout) readColumns(header table.Row) {
	for i, heading := range header.Cells {
		names, _, crossed := strings.Cut(heading, `\`)
		if crossed && strings.Contains(names, ",") {
			l.flagged = true
			for part, name := range strings.Split(names, ",") {
				l.columns = append(l.columns, column{heading: name, index: i, part: part + 1, role: roleOf(name), key: key{measure: table.Key(name)}})
			}
		} else if heading != "" {
			c := column{heading: heading, index: i, role: roleOf(names)}
			if c.role == noRole {
				c.key = parseHeading(heading)
			}
			l.columns = append(l.columns, c)
		}
	}
}

// nameStubs takes the first columns' names from the row under the header, as in Eurostat's workbooks.
func (l *layout) nameStubs(names table.Row) {
	l.columns = slices.DeleteFunc(l.columns, func(c column) bool { return names.Text(c.index) != "" })
	l.readColumns(names)
}

// isBand reports whether, after its first cell, a row is two or more years or sexes.
func isBand(row table.Row) bool {
	labels := 0
	for _, cell := range row.Cells[1:] {
		if cell == "" {
			continue
		}
		k := parseHeading(cell)
		if k.measure != "" || k.hasAge {
			return false
		}
		labels++
	}
	return labels >= 2
}

// spread applies each label of an upper header row to the columns under it and to its right.
func (l *layout) spread(band table.Row) {
	for i, c := range l.columns {
		at := min(c.index, len(band.Cells)-1)
		for at > 0 && band.Text(at) == "" {
			at--
		}
		if c.role == noRole && at > 0 {
			l.columns[i].key = c.over(parseHeading(band.Text(at)))
		}
	}
}

// inferRoles finds an age or a sex column, under headings of years or sexes, by what it holds.
func (l *layout) inferRoles(first []table.Row) {
	if len(first) == 0 || !l.across(func(k key) bool { return k.measure == "" && !k.hasAge }) {
		return
	}
	for index := range min(4, len(l.header.Cells)) {
		at := slices.IndexFunc(l.columns, func(c column) bool { return c.index == index })
		if at >= 0 && (l.columns[at].role != noRole || l.columns[at].measure == "" || l.flagged) {
			continue
		}
		for _, r := range []role{ageRole, sexRole} {
			wrong := func(row table.Row) bool { return !readable(r, row.Text(index)) }
			if !l.has(r) && !slices.ContainsFunc(first, wrong) && (r == sexRole || index == 0) {
				l.columns = slices.DeleteFunc(l.columns, func(c column) bool { return c.index == index })
				l.columns = append(l.columns, column{heading: l.header.Text(index), index: index, role: r})
				break
			}
		}
	}
}

func readable(r role, label string) (ok bool) {
	switch r {
	case yearRole:
		_, ok = parsePeriod(label)
	case sexRole:
		_, ok = parseSex(label)
	case ageRole:
		_, ok = parseAge(label)
	}
	return ok
}

// labels returns the columns that have a role, the best named first.
func (l *layout) labels(r role) []column {
	found := slices.DeleteFunc(slices.Clone(l.columns), func(c column) bool { return c.role != r })
	rank := func(c column) int { return strings.Index(" "+roleNames[r]+" ", " "+bare(c.heading)+" ") }
	slices.SortStableFunc(found, func(a, b column) int { return cmp.Compare(rank(a), rank(b)) })
	return found
}

func (l *layout) has(r role) bool {
	return slices.ContainsFunc(l.columns, func(c column) bool { return c.role == r })
}

// across reports whether the heading of any column of values passes a test.
func (l *layout) across(test func(key) bool) bool {
	return slices.ContainsFunc(l.columns, func(c column) bool { return c.role == noRole && test(c.key) })
}

// coherent reports whether the header has ages or years, and has neither both down and across.
func (l *layout) coherent() bool {
	ages := l.across(func(k key) bool { return k.hasAge })
	years := l.across(func(k key) bool { return k.period != Period{} && k.measure == "" })
	if ages && l.has(ageRole) || years && l.has(yearRole) {
		return false
	}
	labelled := l.has(countryRole) || l.has(sexRole)
	return l.has(ageRole) || l.has(yearRole) || (ages || years) && labelled
}

// fits reports whether a row could be data under the header.
func (l *layout) fits(row table.Row) bool {
	for _, r := range []role{ageRole, yearRole} {
		labels := l.labels(r)
		if len(labels) > 0 && !slices.ContainsFunc(labels, func(c column) bool { return readable(r, c.text(row)) }) {
			return false
		}
	}
	_, isHeader := parsePeriod(row.Text(1))
	if isHeader && roleOf(row.Text(0)) != noRole {
		return false
	}
	return slices.ContainsFunc(l.columns, func(c column) bool {
		value := l.unflag(row, c.index)
		return c.role == noRole && value.Text(c.index) != "" && (value.IsNumber(c.index) || value.Missing(c.index))
	})
}

// unflag cuts Eurostat's flag letters off a cell.
func (l *layout) unflag(row table.Row, index int) table.Row {
	number, flags, cut := strings.Cut(row.Text(index), " ")
	if cut && l.flagged && !strings.ContainsAny(flags, "0123456789") {
		return row.With(index, number)
	}
	return row
}

package layout

import (
	"slices"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// Table is a header, and the rows of figures under it.
type Table struct {
	Sheet   *table.Sheet
	Number  int         // among the file's tables, from 1
	Title   []string    // the lines above the header, and rows of the header that say the same of every column
	Header  []table.Row // from the top
	Columns []Column    // from the left

	// Presumed is set where the sexes are coded 1 and 2, and nothing says that 1 is men.
	Presumed bool

	stated  Stated
	area    area
	body    []table.Row
	goesOn  bool      // into the rows that a long sheet does not hold
	general label.Key // what the title says of every figure
	country string    // the one that the title names
	context []string  // the title of the sheet's first table
	codes   []code    // the stated ones, and those that the labels themselves show
	flagged bool      // any letters may follow a number, as in Eurostat's TSV
	byName  bool      // the caller knows the headings, so none is a label of figures

	year, sex, age *Column // the best of each role; nil if there is none
	sexWithinAge   bool    // the column of ages has a row for each sex under each age
}

// The bounds on a search.
const (
	titleDepth  = 200 // filled rows above a table's first figures
	headerDepth = 10
	mostTables  = 1000 // on one sheet
)

// Find returns the tables of a file, sheet by sheet, from the top and from the left. There may be none.
func Find(file *table.File, stated Stated) ([]*Table, error) {
	sheets, err := stated.sheets(file)
	if err != nil {
		return nil, err
	}
	var tables []*Table
	for _, sheet := range sheets {
		s := search{sheet: sheet, stated: stated}
		s.within(stated.area, stated.area.rows(sheet.Rows))
		for _, t := range s.found {
			t.inherit(s.found[0])
			t.Number = len(tables) + 1
			tables = append(tables, t)
		}
	}
	return tables, stated.checkPlaces(file, tables)
}

func (s Stated) sheets(file *table.File) ([]*table.Sheet, error) {
	if s.sheet == "" {
		return file.Sheets, nil
	}
	var names []string
	for _, sheet := range file.Sheets {
		if table.Key(sheet.Name) == table.Key(s.sheet) {
			return []*table.Sheet{sheet}, nil
		}
		names = append(names, sheet.Name)
	}
	if names[0] == "" {
		return nil, fault.At(fault.Place{File: file.Name}, "Leave sheet= out.", "there is no sheet %q: the file is text", s.sheet)
	}
	return nil, fault.At(fault.Place{File: file.Name}, "Choose one of: "+Some(names)+".", "there is no sheet %q", s.sheet)
}

// checkPlaces refuses a stated place that no table has.
func (s Stated) checkPlaces(file *table.File, tables []*Table) error {
	for _, p := range s.places {
		if len(tables) > 0 && !slices.ContainsFunc(tables, func(t *Table) bool { return t.hasPlace(p) }) {
			return fault.At(fault.Place{File: file.Name}, "Give a column's letter or heading, or a line of the header. `overlap read` shows them.",
				"%s_in=%s names no column and no line of the header", p.role, p.where)
		}
	}
	return nil
}

// search gathers the tables of one sheet.
type search struct {
	sheet  *table.Sheet
	stated Stated
	found  []*Table
}

// within finds the tables in some rows, which lie in an area.
func (s *search) within(a area, rows []table.Row) {
	var above []table.Row // lines of a title that have numbers in them
	for len(rows) > 0 && len(s.found) < mostTables && len(above) < titleDepth {
		top, start, end, ok := s.locate(rows)
		if !ok {
			return
		}
		t := &Table{Sheet: s.sheet, Header: rows[top:start], stated: s.stated, area: a, body: rows[start:end], goesOn: end == len(rows) && s.sheet.IsLong()}
		t.readColumns()
		beside := t.secondTable()
		if beside > 0 {
			left := area{a.lines, extent{a.columns.from, beside}}
			right := area{a.lines, extent{beside + 1, a.columns.to}}
			s.within(left, left.rows(rows))
			s.within(right, right.rows(rows))
			return
		}
		if end < len(rows) && len(t.body) <= 2 && !t.isByAgeOrYear() {
			above = append(above, rows[:end]...)
			rows = rows[end:]
			continue
		}
		t.readTitle(append(above, rows[:top]...))
		above = nil
		s.found = append(s.found, t)
		rows = rows[end:]
	}
}

// locate returns where the first table's header starts, and where its body starts and ends.
func (s *search) locate(rows []table.Row) (top, start, end int, ok bool) {
	lines := s.stated.header
	if lines.given() {
		for start < len(rows) && rows[start].Line <= lines.to {
			if rows[start].Line < lines.from {
				top++
			}
			start++
		}
		return top, start, len(rows), start < len(rows)
	}
	var h headerRows
	for i, row := range rows[:min(len(rows), titleDepth)] {
		if !h.endsAt(row) {
			h.add(row)
			continue
		}
		start = bodyStart(rows, i)
		top = headerStart(rows, start)
		if s.sheet.SplitsAtSpaces() { // where a title falls into cells as a header does
			top = max(top, start-1)
		}
		if top < start {
			return top, start, h.bodyEnd(rows, top, start, i), true
		}
	}
	return 0, 0, 0, false
}

// bodyStart goes up from the first row of figures, over the titles of its block.
func bodyStart(rows []table.Row, first int) int {
	figures := slices.IndexFunc(rows[first].Cells, isFigure)
	start := first
	for start > 0 {
		row := rows[start-1]
		alone := filled(row) == 1 && slices.ContainsFunc(rows[max(0, start-4):start-1], func(r table.Row) bool { return filled(r) > 1 })
		if namesRole(row) || !alone && len(row.Cells) > figures && !row.IsNote() {
			break
		}
		start--
	}
	return start
}

// headerStart goes up from a body over the rows of its header.
func headerStart(rows []table.Row, start int) int {
	top := start
	for top > 0 && start-top < headerDepth {
		row := rows[top-1]
		apart := top < start && row.Line+1+newlines(row) < rows[top].Line && len(rows[top].Cells) > 1
		if row.IsNote() && !isNumbering(row) || len(row.Cells) == 1 && !namesRole(row) || top < start && isSplitTitle(row, rows[top]) || apart && !isBand(row) {
			break
		}
		top--
	}
	return top
}

// secondTable returns the column at which another table starts beside this one, or 0. That is a column of
// ages or years to the right of figures, which repeats an earlier heading or follows an empty column.
func (t *Table) secondTable() int {
	if t.stated.values.given() || t.stated.labels.given() {
		return 0
	}
	first := slices.IndexFunc(t.Columns, Column.isAxis)
	figures := -1 // the latest column of them
	for i, c := range t.Columns {
		switch {
		case first < 0 || i <= first:
		case c.Figures:
			figures = i
		case c.isAxis() && figures >= 0:
			start := t.Columns[figures+1].Index
			repeated := slices.ContainsFunc(t.Columns[:figures], func(b Column) bool { return b.Role == c.Role && b.leaf() == c.leaf() })
			if repeated || start > t.Columns[figures].Index+1 {
				return t.Columns[figures].Index + 1
			}
		}
	}
	return 0
}

// Place returns where the header starts, or else the figures.
func (t *Table) Place() fault.Place {
	if len(t.Header) > 0 {
		return t.Header[len(t.Header)-1].Place(-1)
	}
	return t.body[0].Place(-1)
}

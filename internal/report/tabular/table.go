// Package tabular describes tables of results and writes them as terminal text, JSON, CSV,
// Markdown, LaTeX, HTML and xlsx. It knows no economics.
//
// Numbers are stored in the units that the reader sees, so a percentage is 2.5, not 0.025.
// JSON and CSV carry them in full, xlsx to 15 digits; the other formats round them by their Format.
// NaN and the infinities mean "undefined": null in JSON, an empty cell in CSV, n/a elsewhere.
// Text is escaped so that no format runs it as markup or as a formula.
package tabular

import (
	"fmt"
	"math"
	"strings"
	"unicode"
)

// Table is a titled grid of cells. Fill in the fields, then add rows with Row.
type Table struct {
	Name       string // identifies the table in JSON, and names its sheet and its HTML anchor
	Title      string
	Units      string
	Definition string // one line on what the figures mean
	Notes      []string
	Columns    []Column

	rows []*Row
}

// Column is a table's column. Make one with Text, Year or Number.
type Column struct {
	Key     string // its name in JSON and CSV
	Heading string // its name for a reader

	format Format
	text   bool // set flush left
	label  bool // says which row this is, so it is repeated when a wide table is split
}

// Text returns a column of words.
func Text(key, heading string) Column {
	return Column{Key: key, Heading: heading, text: true, label: true}
}

// Year returns a column of years, ages or other whole numbers that identify a row.
func Year(key, heading string) Column {
	return Column{Key: key, Heading: heading, format: Fixed(0), label: true}
}

// Number returns a column of figures.
func Number(key, heading string, format Format) Column {
	return Column{Key: key, Heading: heading, format: format}
}

// side returns the margin against which the column's cells are set.
func (c Column) side() string {
	if c.text {
		return "left"
	}
	return "right"
}

// Row is a table's row. Its methods append cells from left to right, and any cell may go in any
// column. Cells left out at the end are blank.
type Row struct {
	table *Table
	cells []cell
}

type cell struct {
	numeric bool
	number  float64
	format  Format
	text    string // a blank cell is empty text
}

// Row adds an empty row to the table.
func (t *Table) Row() *Row {
	r := &Row{table: t, cells: make([]cell, 0, len(t.Columns))}
	t.rows = append(t.rows, r)
	return r
}

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.rows) }

// Value returns the number in a row, counted from 0, under a column's key, and whether there is one.
func (t *Table) Value(row int, key string) (float64, bool) {
	for j, column := range t.Columns {
		if column.Key == key && row >= 0 && row < len(t.rows) {
			c := t.rows[row].cell(j)
			return c.number, c.defined()
		}
	}
	return 0, false
}

// Text appends a cell for each string.
func (r *Row) Text(texts ...string) *Row {
	for _, s := range texts {
		r.cells = append(r.cells, cell{text: s})
	}
	return r
}

// Num appends a cell for each number, in the format of its column.
func (r *Row) Num(numbers ...float64) *Row {
	for _, x := range numbers {
		var format Format
		j := len(r.cells)
		if j < len(r.table.Columns) {
			format = r.table.Columns[j].format
		}
		r.NumAs(format, x)
	}
	return r
}

// NumAs appends numbers in a format of their own, for tables whose rows differ in units.
func (r *Row) NumAs(format Format, numbers ...float64) *Row {
	for _, x := range numbers {
		r.cells = append(r.cells, cell{numeric: true, number: x, format: format})
	}
	return r
}

// Int appends a whole number.
func (r *Row) Int(n int) *Row { return r.Num(float64(n)) }

// Blank appends an empty cell.
func (r *Row) Blank() *Row { return r.Text("") }

func (r *Row) cell(j int) cell {
	if j < len(r.cells) {
		return r.cells[j]
	}
	return cell{}
}

func (c cell) defined() bool { return c.numeric && finite(c.number) }

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// String returns the cell as a reader sees it.
func (c cell) String() string {
	if c.numeric {
		return c.format.Sprint(c.number)
	}
	return oneLine(c.text)
}

// oneLine makes text valid UTF-8 and turns control characters, such as newlines and terminal
// escapes, into spaces.
func oneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

// caption returns the title with its units.
func (t *Table) caption() string {
	if t.Units == "" {
		return oneLine(t.Title)
	}
	return oneLine(t.Title + " (" + t.Units + ")")
}

// headings returns the columns' headings, escaped.
func (t *Table) headings(escape func(string) string) []string {
	line := make([]string, len(t.Columns))
	for j, column := range t.Columns {
		line[j] = escape(oneLine(column.Heading))
	}
	return line
}

// line returns a row's cells, one for each column, as show renders them.
func (t *Table) line(r *Row, show func(cell) string) []string {
	line := make([]string, len(t.Columns))
	for j := range line {
		line[j] = show(r.cell(j))
	}
	return line
}

// check finds the mistakes in building tables that would silently lose a figure.
func check(tables []*Table) error {
	for _, t := range tables {
		if len(t.Columns) == 0 {
			return fmt.Errorf("table %q has no columns", t.Name)
		}
		seen := make(map[string]bool, len(t.Columns))
		for _, column := range t.Columns {
			if seen[column.Key] {
				return fmt.Errorf("table %q has two columns named %q", t.Name, column.Key)
			}
			seen[column.Key] = true
		}
		for i, r := range t.rows {
			if len(r.cells) > len(t.Columns) {
				return fmt.Errorf("table %q has %d columns, but row %d has %d cells", t.Name, len(t.Columns), i+1, len(r.cells))
			}
		}
	}
	return nil
}

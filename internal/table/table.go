// Package table reads the tables that users bring, as they saved them.
//
// Read turns delimited text, space-aligned text or a workbook into sheets of text cells, each of
// which knows its place in the file. A Row reads its cells as numbers, in the convention of its
// sheet, or as ages. Find picks out the rows under a header:
//
//	file, err := table.Read(name, content)
//	t, err := file.Find("age", "value|rate")
//	age, value := t.Column("age"), t.Column("value|rate")
//	for _, row := range t.Rows {
//		a, err := row.Age(age)
//		v, err := row.Number(value)
//	}
//
// Every error is a fault.Input.
package table

import (
	"bytes"
	"strconv"
	"strings"
	"sync"

	"github.com/overlap/overlap/internal/fault"
)

// File is a table file. Text has one sheet, with no name.
type File struct {
	Name   string
	Sheets []*Sheet // at least one, and none empty
}

// Sheet is a grid of text.
type Sheet struct {
	Name string
	Rows []Row // those that hold anything; a gap in Line shows where empty rows stood

	file      string
	delimiter byte  // 0 in a workbook
	rest      *rest // of a long text; see Open
	survey    sync.Once
	marks     decimalMarks
}

// Row is one row of a sheet. Columns count from 0.
type Row struct {
	Line  int      // the line of the text or the row of the workbook, from 1
	Cells []string // trimmed of spaces; the last is never empty

	sheet *Sheet
}

// Read recognises the form of content from the content itself. The name is only for messages.
func Read(name string, content []byte) (*File, error) {
	content, err := unpacked(name, content)
	if err != nil {
		return nil, err
	}
	read := readDelimited
	switch {
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		read = readWorkbook
	case isPCAxis(content):
		read = readPCAxis
	case isJSON(content):
		read = readJSONStat
	}
	sheets, err := read(name, content)
	if err != nil {
		return nil, err
	}
	file := &File{Name: name}
	for _, s := range sheets {
		if len(s.Rows) > 0 {
			file.Sheets = append(file.Sheets, s)
		}
	}
	if len(file.Sheets) == 0 {
		return nil, fault.At(fault.Place{File: name}, "Check that it was saved or downloaded in full.", "the file is empty")
	}
	return file, nil
}

// add appends a row unless it is empty. It keeps cells.
func (s *Sheet) add(line int, cells []string) {
	if row, ok := s.row(line, cells); ok {
		s.Rows = append(s.Rows, row)
	}
}

// row trims cells, and reports whether any is filled.
func (s *Sheet) row(line int, cells []string) (Row, bool) {
	width := 0
	for i, cell := range cells {
		cells[i] = trim(cell)
		if cells[i] != "" {
			width = i + 1
		}
	}
	return Row{Line: line, Cells: cells[:width:width], sheet: s}, width > 0
}

// SplitsAtCommas reports whether a decimal comma would divide a cell in two.
func (s *Sheet) SplitsAtCommas() bool { return s.delimiter == ',' }

// SplitsAtSpaces reports whether a space within a label would divide a cell in two.
func (s *Sheet) SplitsAtSpaces() bool { return s.delimiter == aligned }

// trim removes spaces and the invisible marks that copying from a web page leaves.
func trim(cell string) string {
	cell = strings.TrimSpace(cell)
	if cell != "" && (cell[0] >= 0x80 || cell[len(cell)-1] >= 0x80) {
		cell = strings.TrimSpace(strings.Trim(cell, "\ufeff\u200b\u200e\u200f"))
	}
	return cell
}

// Text returns a cell, or "" if the row has no such column.
func (r Row) Text(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Place returns where a cell stands; for a negative column, where the row does.
func (r Row) Place(column int) fault.Place {
	if r.sheet == nil {
		return fault.Place{}
	}
	place := fault.Place{File: r.sheet.file}
	cell := ColumnName(max(column, 0)) + strconv.Itoa(r.Line)
	switch {
	case r.sheet.delimiter == 0:
		place.Cell = r.sheet.Name + "!" + cell
	case column < 0:
		place.Line = r.Line
	default:
		place.Line = r.Line
		place.Cell = cell
	}
	return place
}

// ColumnName returns a column's letters, as a spreadsheet shows them.
func ColumnName(column int) string {
	letter := string(rune('A' + column%26))
	if column < 26 {
		return letter
	}
	return ColumnName(column/26-1) + letter
}

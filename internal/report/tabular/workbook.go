package tabular

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// headingRow is the sheet's row of headings, below the title, the units and the definition.
const headingRow = 4

// WriteWorkbook writes an xlsx file with a sheet for each table. Rows 1 to 3 hold the title, units
// and definition, row 4 the frozen headings; the figures follow, to Excel's 15 significant digits,
// then the notes.
func WriteWorkbook(w io.Writer, tables ...*Table) (err error) {
	if len(tables) == 0 {
		return errors.New("a workbook needs at least one table")
	}
	if err := check(tables); err != nil {
		return err
	}
	book := workbook{file: excelize.NewFile(), styles: map[style]int{}}
	defer func() { err = errors.Join(err, book.file.Close()) }()
	taken := map[string]bool{"history": true} // Excel keeps this name for itself
	for i, t := range tables {
		name := sheetName(t.Name, taken)
		if i == 0 {
			book.note(book.file.SetSheetName("Sheet1", name))
		} else {
			_, err := book.file.NewSheet(name)
			book.note(err)
		}
		book.fill(name, t)
		if book.err != nil {
			return fmt.Errorf("sheet %s: %w", name, book.err)
		}
	}
	archive, err := book.file.WriteToBuffer()
	if err != nil {
		return err
	}
	return writeSorted(w, archive.Bytes())
}

// writeSorted copies a zip archive with its files in order of name, since excelize's order is random.
func writeSorted(w io.Writer, archive []byte) error {
	reader, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return err
	}
	slices.SortFunc(reader.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	writer := zip.NewWriter(w)
	for _, file := range reader.File {
		if err := writer.Copy(file); err != nil {
			return err
		}
	}
	return writer.Close()
}

type workbook struct {
	file   *excelize.File
	styles map[style]int
	err    error // the first
}

type style struct {
	code          string // number format
	bold, heading bool
	side          string
}

func (b *workbook) note(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *workbook) fill(name string, t *Table) {
	sheet, err := b.file.NewStreamWriter(name)
	b.note(err)
	if err != nil {
		return
	}
	b.arrange(sheet, t)
	row := 0
	add := func(cells ...any) {
		row++
		b.note(sheet.SetRow(fmt.Sprint("A", row), cells))
	}
	add(b.text(t.Title, style{bold: true}))
	add(b.text(t.Units, style{}))
	add(b.text(t.Definition, style{}))
	cells := make([]any, len(t.Columns))
	for j, column := range t.Columns {
		cells[j] = b.text(column.Heading, style{bold: true, heading: true, side: column.side()})
	}
	add(cells...)
	for _, r := range t.rows {
		for j, column := range t.Columns {
			c := r.cell(j)
			if c.defined() {
				cells[j] = excelize.Cell{Value: c.number, StyleID: b.style(style{code: c.format.spreadsheetCode(c.number)})}
			} else {
				cells[j] = b.text(c.String(), style{side: column.side()})
			}
		}
		add(cells...)
	}
	row++
	for _, note := range t.Notes {
		add(b.text(note, style{}))
	}
	b.note(sheet.Flush())
}

// arrange sets the columns' widths and freezes the headings, with the first column if it labels the rows.
func (b *workbook) arrange(sheet *excelize.StreamWriter, t *Table) {
	for j := len(t.Columns) - 1; j >= 0; j-- { // excelize lists the last one set first
		heading := t.Columns[j].Heading
		widest := max(8, wordWidth(heading), min(width(heading), 16))
		for _, r := range t.rows {
			widest = max(widest, width(r.cell(j).String()))
		}
		b.note(sheet.SetColWidth(j+1, j+1, float64(min(widest, 80)+3)))
	}
	panes := excelize.Panes{Freeze: true, YSplit: headingRow, TopLeftCell: fmt.Sprint("A", headingRow+1), ActivePane: "bottomLeft"}
	if t.Columns[0].label {
		panes.XSplit = 1
		panes.TopLeftCell = fmt.Sprint("B", headingRow+1)
		panes.ActivePane = "bottomRight"
	}
	b.note(sheet.SetPanes(&panes))
}

// text returns a cell that holds a string, never a formula, or nil for an empty one.
func (b *workbook) text(s string, look style) any {
	if s == "" {
		return nil
	}
	return excelize.Cell{Value: oneLine(s), StyleID: b.style(look)}
}

func (b *workbook) style(s style) int {
	if id, ok := b.styles[s]; ok {
		return id
	}
	look := excelize.Style{Alignment: &excelize.Alignment{Horizontal: s.side, WrapText: s.heading}}
	if s.code != "" {
		look.CustomNumFmt = &s.code
	}
	if s.bold {
		look.Font = &excelize.Font{Bold: true, Family: "Calibri", Size: 11}
	}
	if s.heading {
		look.Border = []excelize.Border{{Type: "bottom", Color: "000000", Style: 1}}
	}
	id, err := b.file.NewStyle(&look)
	b.note(err)
	b.styles[s] = id
	return id
}

// sheetName makes a name that Excel accepts: at most 31 characters, none of :\/?*[]', and unique whatever the case.
func sheetName(name string, taken map[string]bool) string {
	stem := []rune(strings.TrimSpace(strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]'`, r) || utf16.RuneLen(r) != 1 {
			return '_'
		}
		return r
	}, oneLine(name))))
	if len(stem) == 0 {
		stem = []rune("table")
	}
	suffix := ""
	for n := 2; ; n++ {
		name = string(stem[:min(len(stem), excelize.MaxSheetNameLength-len(suffix))]) + suffix
		key := strings.ToLower(name)
		if !taken[key] {
			taken[key] = true
			return name
		}
		suffix = fmt.Sprint(" ", n)
	}
}

package table

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"

	"github.com/overlap/overlap/internal/fault"
)

// readWorkbook takes cells as they are stored, not as they are shown, so no digit is lost.
func readWorkbook(name string, content []byte) (sheets []*Sheet, err error) {
	if err := inspect(name, content); err != nil {
		return nil, err
	}
	defer func() { // excelize indexes by numbers that it reads from the file
		p := recover()
		if p != nil {
			sheets = nil
			err = damaged(name, fmt.Errorf("%v", p))
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(content),
		excelize.Options{UnzipSizeLimit: MaxUnpackedSize, UnzipXMLSizeLimit: MaxUnpackedSize})
	if err != nil {
		return nil, damaged(name, err)
	}
	defer func() { _ = book.Close() }()
	room := MaxCells
	bare := hasBareFormula(content)
	for _, title := range book.GetSheetList() {
		s := &Sheet{Name: title, file: name}
		room, err = s.fill(book, room, bare)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

// fill reads at most room cells, and returns the room that is left.
func (s *Sheet) fill(book *excelize.File, room int, bareFormulas bool) (int, error) {
	rows, err := book.Rows(s.Name)
	if err != nil {
		return 0, damaged(s.file, err)
	}
	defer func() { _ = rows.Close() }()
	for line := 1; rows.Next(); line++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return 0, damaged(s.file, err)
		}
		room -= max(len(cells), 1)
		if room < 0 {
			return 0, tooManyCells(s.file)
		}
		if bareFormulas {
			showFormulas(book, s.Name, line, cells)
		}
		s.add(line, cells)
	}
	if err := rows.Error(); err != nil {
		return 0, damaged(s.file, err)
	}
	return room, nil
}

// inspect checks an archive against the limits before it is unpacked.
func inspect(name string, content []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return damaged(name, err)
	}
	size := uint64(0)
	isWorkbook := false
	for _, part := range archive.File {
		size += min(part.UncompressedSize64, MaxUnpackedSize+1)
		if size > MaxUnpackedSize {
			return tooLargeUnpacked(name)
		}
		isWorkbook = isWorkbook || part.Name == "xl/workbook.xml"
	}
	if !isWorkbook {
		return fault.At(fault.Place{File: name}, "Unpack a .zip file first; save another kind of spreadsheet as .xlsx or CSV.",
			"this is an archive, but not an .xlsx workbook")
	}
	room := MaxCells
	for _, part := range archive.File {
		room, err = measure(part, room)
		if err != nil {
			return damaged(name, err)
		}
		if room < 0 {
			return tooManyCells(name)
		}
	}
	return nil
}

// measure takes the cells in a part of a workbook from room, and stops once that is negative. It reads
// tags without keeping any, since one cell far to the right stands for thousands of blanks.
func measure(part *zip.File, room int) (int, error) {
	r, err := part.Open()
	if err != nil {
		return 0, err
	}
	defer func() { _ = r.Close() }()
	tags := bufio.NewReaderSize(r, 64<<10)
	column := 0
	counted := 0 // the latest cell's, and how many cells of its row are counted
	for room >= 0 {
		tag, err := tags.ReadSlice('<')
		name, attributes := splitTag(tag)
		switch string(name) {
		case "row":
			column = 0
			counted = 0
			room--
		case "c":
			column = max(column+1, columnIn(attributes))
			counted++
			room--
		case "v", "is", "f":
			counted, room = max(counted, column), room-max(0, column-counted)
		}
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return 0, err
		}
	}
	return room, nil
}

// splitTag returns a tag's name, without its namespace, and what follows it.
func splitTag(tag []byte) (name, rest []byte) {
	start := 0
	for i, b := range tag {
		switch {
		case b == ':':
			start = i + 1
		case b <= ' ', b == '>', b == '/':
			return tag[start:i], tag[i:]
		}
	}
	return nil, nil
}

// columnIn returns the column, from 1, in a cell's attribute r="C7", or 0.
func columnIn(attributes []byte) (column int) {
	if len(attributes) < len(` r="A1"`) {
		return 0
	}
	_, reference, _ := bytes.Cut(attributes, []byte("r="))
	reference = bytes.TrimLeft(reference, `"'$`)
	for _, b := range reference[:min(len(reference), 3)] {
		b |= 0x20
		if b < 'a' || b > 'z' {
			break
		}
		column = 26*column + int(b-'a') + 1
	}
	return column
}

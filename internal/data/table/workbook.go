package table

import (
	"archive/zip"
	"bytes"
	"fmt"

	"github.com/xuri/excelize/v2"

	"github.com/overlap/overlap/internal/data/fault"
)

// readWorkbook takes cells as they are stored, not as they are shown, so no digit is lost.
func readWorkbook(name string, content []byte) (sheets []*Sheet, err error) {
	if err := inspect(name, content); err != nil {
		return nil, err
	}
	defer func() { // excelize indexes by numbers that it reads from the file
		if p := recover(); p != nil {
			sheets, err = nil, damaged(name, fmt.Errorf("%v", p))
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(content),
		excelize.Options{UnzipSizeLimit: MaxUnpackedSize, UnzipXMLSizeLimit: MaxUnpackedSize})
	if err != nil {
		return nil, damaged(name, err)
	}
	defer func() { _ = book.Close() }()
	room := MaxCells
	for _, title := range book.GetSheetList() {
		s := &Sheet{Name: title, file: name}
		if room, err = s.fill(book, room); err != nil {
			return nil, err
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

// fill reads at most room cells, and returns the room that is left.
func (s *Sheet) fill(book *excelize.File, room int) (int, error) {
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
		if room -= max(len(cells), 1); room < 0 {
			return 0, tooManyCells(s.file)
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
	size, isWorkbook := uint64(0), false
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, MaxUnpackedSize+1); size > MaxUnpackedSize {
			return tooLargeUnpacked(name)
		}
		isWorkbook = isWorkbook || part.Name == "xl/workbook.xml"
	}
	if !isWorkbook {
		return fault.At(fault.Place{File: name}, "Unpack a .zip file first; save another kind of spreadsheet as .xlsx or CSV.",
			"this is an archive, but not an .xlsx workbook")
	}
	return nil
}

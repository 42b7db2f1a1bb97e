package table

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"slices"

	"github.com/xuri/excelize/v2"
)

// hasBareFormula reports whether a workbook has a formula with no saved value, as programs write them.
// It spares all other workbooks the search for such cells.
func hasBareFormula(content []byte) bool {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	return err == nil && slices.ContainsFunc(archive.File, func(part *zip.File) bool {
		r, err := part.Open()
		if err != nil {
			return false
		}
		defer func() { _ = r.Close() }()
		return findBareFormula(bufio.NewReaderSize(r, 64<<10))
	})
}

func findBareFormula(tags *bufio.Reader) bool {
	isText := false // an empty text is a value
	pending := false
	for {
		tag, err := tags.ReadSlice('<')
		name, rest := splitTag(tag)
		switch string(name) {
		case "c":
			if pending {
				return true
			}
			isText = bytes.Contains(rest, []byte(`t="str"`))
		case "f":
			pending = !isText
		case "v":
			pending = pending && bytes.HasSuffix(rest, []byte("><"))
		}
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return pending
		}
	}
}

// showFormulas puts each formula that has no value into its cell, so that it is refused as a figure and not taken for a blank.
func showFormulas(book *excelize.File, sheet string, line int, cells []string) {
	for i, cell := range cells {
		if cell != "" {
			continue
		}
		name, _ := excelize.CoordinatesToCellName(i+1, line)
		formula, _ := book.GetCellFormula(sheet, name)
		kind, _ := book.GetCellType(sheet, name)
		if formula != "" && kind != excelize.CellTypeFormula { // which is a formula's saved text
			cells[i] = "=" + formula
		}
	}
}

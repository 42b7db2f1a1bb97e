package layout

import (
	"slices"
	"strconv"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// Crop returns a file with only what a stated layout leaves of it, and with its figures written as it says.
// It serves a reader of matrices, whose header has no ages, years or sexes to be found by.
func (s Stated) Crop(file *table.File) (*table.File, error) {
	place := fault.Place{File: file.Name}
	hasCodes := slices.ContainsFunc(s.codes, func(c code) bool { return c.role != valueRole && c.role != headingRole })
	if hasCodes || s.Country != "" || s.Heading != "" || s.header.from < 0 || len(s.places)+len(s.sums)+len(s.others) > 0 {
		return nil, fault.At(place, "A matrix takes table=, year=, sheet=, range=, header=, labels_in=, values_in=, decimal=, value:SIGN= and heading:TEXT=. Its roles go in the file that --map names.",
			"a choice after the file's name does not apply to a matrix")
	}
	sheets, err := s.sheets(file)
	if err != nil {
		return nil, err
	}
	cropped := &table.File{Name: file.Name, Sheets: sheets}
	if s.area == (area{}) && !s.header.given() && !s.values.given() && s.decimal == 0 && s.codes == nil {
		return cropped, nil
	}
	cropped.Sheets = nil
	for _, sheet := range sheets {
		part := &table.Sheet{Name: sheet.Name}
		for _, row := range s.area.rows(sheet.Rows) {
			row = s.rewritten(row)
			if row.Line >= s.header.from && len(row.Cells) > 0 {
				part.Rows = append(part.Rows, row)
			}
		}
		if part.Rows != nil {
			cropped.Sheets = append(cropped.Sheets, part)
		}
	}
	if cropped.Sheets == nil {
		return nil, fault.At(place, "Check range= and header= against the file.", "the stated part of the file is empty")
	}
	return cropped, nil
}

// MayHead reports whether a line may belong to the header.
func (s Stated) MayHead(line int) bool { return s.header.has(line) }

// MayLabel reports whether a column, from 0, may hold labels.
func (s Stated) MayLabel(column int) bool { return s.labels.has(column + 1) }

// FirstLabel returns the first column, from 0, that may hold labels.
func (s Stated) FirstLabel() int { return max(s.labels.from, s.area.columns.from, 1) - 1 }

func (s Stated) rewritten(row table.Row) table.Row {
	cells := make([]string, len(row.Cells))
	width := 0
	for i, text := range row.Cells {
		isLabel := s.labels.given() && s.labels.has(i+1) || !s.labels.given() && i+1 < s.values.from
		if text == "" || !isLabel && !s.values.has(i+1) {
			continue
		}
		point, _ := row.NumberBy(i, '.')
		comma, _ := row.NumberBy(i, ',')
		switch {
		case point != comma && s.decimal != 0:
			value, _ := row.NumberBy(i, s.decimal)
			text = strconv.FormatFloat(value, 'e', -1, 64)
		case !row.IsNumber(i):
			text = meaning(s.codes, valueRole, meaning(s.codes, headingRole, text))
		}
		if text != skip {
			cells[i] = text
			width = i + 1
		}
	}
	row.Cells = cells[:width]
	return row
}

// ReadFile returns the content of "FILE" or "FILE#CHOICES", and that name with what any layout=FILE holds put in.
func ReadFile(name string) (expanded string, content []byte, err error) {
	name, choices := SplitChoices(name)
	content, err = table.ReadFile(name)
	if err != nil || choices == "" {
		return name, content, err
	}
	choices, err = Expand(choices, table.ReadFile)
	return name + "#" + choices, content, err
}

package macro

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// Source is a file, and the rows of it to read.
type Source struct {
	File    *table.File
	Choices string // such as "UNIT_MEASURE=XDC,SECTOR=S13"

	// IsCountry tests a code or a name. If it is nil, the file must hold one country.
	IsCountry func(label string) bool
}

// reader reads one source.
type reader struct {
	Source
	figures map[key]cell
	country string // the first met
	coded   bool   // some country has a known series
}

type key struct {
	code Code
	year int
}

// cell is a figure, and the row that it stood in.
type cell struct {
	value float64
	row   table.Row
}

// Add reads a file. A series that an earlier file gave stays as it is. It returns how many series the file has for the country.
func (f *Figures) Add(source Source) (int, error) {
	r := &reader{Source: source, figures: map[key]cell{}}
	for _, sheet := range source.File.Sheets {
		if err := r.readSheet(sheet); err != nil {
			return 0, err
		}
	}
	if !r.coded {
		return 0, fault.At(fault.Place{File: source.File.Name},
			"Download the table with its series' codes, such as NGDP_RPCH, NE.CON.GOVT.ZS, labsh or T_5000. They may head columns beside one named year, or stand in a column named code. A matrix goes with --sam.",
			"found no series of the IMF, the World Bank, the OECD or the Penn World Table that a draft uses")
	}
	found := map[Code][]Figure{}
	for k, c := range r.figures {
		found[k.code] = append(found[k.code], Figure{Code: k.code, Year: k.year, Value: c.value, File: source.File.Name})
	}
	if f.byCode == nil {
		f.byCode = map[Code][]Figure{}
	}
	for code, figures := range found {
		slices.SortFunc(figures, func(a, b Figure) int { return a.Year - b.Year })
		if f.byCode[code] == nil {
			f.byCode[code] = figures
		}
	}
	return len(found), nil
}

func (r *reader) readSheet(sheet *table.Sheet) error {
	const deepest = 30
	for i, row := range sheet.Rows[:min(len(sheet.Rows), deepest)] {
		h := headerOf(row)
		if h != nil {
			return r.readRows(h, sheet.Rows[i+1:])
		}
	}
	return nil
}

func (r *reader) readRows(h *header, rows []table.Row) error {
	rows, err := r.chosen(h, rows)
	if err != nil {
		return err
	}
	for _, row := range rows {
		own := h.seriesIn(row)
		if own == nil && h.codes != nil {
			continue
		}
		r.coded = true
		wanted, err := r.wants(h, row)
		if wanted {
			err = r.readRow(h, row, own)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// chosen returns the rows that the source's choices keep.
func (r *reader) chosen(h *header, rows []table.Row) ([]table.Row, error) {
	for choice := range strings.SplitSeq(r.Choices, ",") {
		if choice == "" {
			continue
		}
		heading, value, _ := strings.Cut(choice, "=")
		column := h.Column(heading)
		if column < 0 {
			return nil, fault.At(h.Place(-1), "Write a choice as #COLUMN=VALUE.", "there is no column %q", heading)
		}
		rows = slices.DeleteFunc(slices.Clone(rows), func(row table.Row) bool { return table.Key(codeIn(row.Text(column))) != table.Key(value) })
		if len(rows) == 0 {
			return nil, fault.At(h.Place(column), "Check its spelling.", "no row has %s", choice)
		}
	}
	return rows, nil
}

// codeIn returns the code in a cell such as "SWE: Sweden", or else the label up to any comma, which a choice cannot hold.
func codeIn(cell string) string {
	end := strings.IndexAny(cell, ":,")
	if end < 0 {
		return cell
	}
	return cell[:end]
}

func (r *reader) wants(h *header, row table.Row) (bool, error) {
	switch {
	case len(h.countries) == 0:
		return true, nil
	case r.IsCountry != nil:
		return slices.ContainsFunc(h.countries, func(column int) bool {
			code, _, _ := strings.Cut(row.Text(column), ":")
			return r.IsCountry(code)
		}), nil
	}
	label := row.Text(h.countries[0])
	r.country = cmp.Or(r.country, label)
	if label != r.country && label != "" && len(row.Cells) > 1 {
		return false, fault.At(row.Place(h.countries[0]), "Name one with --country.", "the file has several countries, such as %s and %s", r.country, label)
	}
	return label == r.country, nil
}

func (r *reader) readRow(h *header, row table.Row, own *series) error {
	for _, f := range h.figures {
		s := cmp.Or(f.series, own)
		year := cmp.Or(f.year, yearOf(row.Text(h.year)))
		text := row.Text(f.column)
		if year == 0 || row.Missing(f.column) || text == "--" || text == "no data" {
			continue
		}
		value, err := row.Number(f.column)
		if err != nil {
			return err
		}
		if strings.HasSuffix(text, "%") && s.unit == percent {
			value /= percent
		}
		if value < s.least || value > s.most {
			return fault.At(row.Place(f.column), "Give the series in its publisher's unit, or empty the cell.", "%s cannot be %s%s", s.code, text, s.unitName())
		}
		k := key{s.code, year}
		earlier, twice := r.figures[k]
		if twice && earlier.value != value*s.unit {
			return repeated(h, k, earlier.row, row)
		}
		r.figures[k] = cell{value * s.unit, row}
	}
	return nil
}

func (s *series) unitName() string {
	switch {
	case s.unit == percent:
		return ": it is in per cent"
	case s.most <= 1:
		return ": it is a fraction"
	}
	return ""
}

func repeated(h *header, k key, first, second table.Row) error {
	remedy := "Remove one of them."
	column := h.difference(first, second)
	if column >= 0 {
		remedy = fmt.Sprintf("Put #%[1]s=%s or #%[1]s=%[3]s after the file's name; a comma separates several such choices.",
			h.Text(column), codeIn(first.Text(column)), codeIn(second.Text(column)))
	}
	return fault.At(second.Place(-1), remedy, "%s has two figures for %d, here and in row %d", k.code, k.year, first.Line)
}

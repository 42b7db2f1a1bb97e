package sam

import (
	"cmp"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/table"
)

// labelColumns is how many columns of codes and labels may stand to the left of the numbers.
const labelColumns = 8

// header is a row whose codes come again down a column.
type header struct {
	row, column int // indices of the row and of that column
	first       int // the first column of numbers
	length      int // of the codes that match: short ones are codes, and long ones labels
	matches     int
	repeats     bool // a code that matches comes twice
	top         table.Row
}

func findHeaders(sheet *table.Sheet, stated layout.Stated) (headers []header) {
	left := stated.FirstLabel()
	var lastRow [labelColumns]map[string]int // where each key last stands in a column
	for c := range lastRow {
		if stated.MayLabel(left + c) {
			lastRow[c] = lastRows(sheet, left+c, c < 2)
		}
	}
	for i, row := range sheet.Rows {
		if !stated.MayHead(row.Line) {
			continue
		}
		// Only a sheet's first header, and copies of it, can be told from figures if their codes are numbers.
		keys := headerKeys(row, len(headers) == 0 || slices.Equal(row.Cells[1:], sheet.Rows[headers[0].row].Cells[1:]))
		if keys != nil && i+1 < len(sheet.Rows) {
			row = unbroken(row, sheet.Rows[i+1], func(key string) bool {
				return slices.ContainsFunc(lastRow[:], func(last map[string]int) bool { return last[key] > i })
			})
			keys = keysIn(row)
		}
		best := header{}
		for c := range min(labelColumns, len(keys)) {
			h := header{row: i, column: left + c, top: row}
			if h.match(keys, lastRow[c]) && h.matches > best.matches {
				best = h
			}
		}
		if best.matches > 0 {
			headers = append(headers, best)
		}
	}
	return headers
}

func lastRows(sheet *table.Sheet, column int, numbered bool) map[string]int {
	last := map[string]int{}
	for i, row := range sheet.Rows {
		if row.Text(column) != "" && (numbered || !row.IsNumber(column)) {
			last[keyOf(row.Text(column))] = i
		}
	}
	return last
}

// match counts the keys that come again below, and reports whether they are enough for a header.
func (h *header) match(keys []string, lastRow map[string]int) bool {
	filled := 0
	seen := map[string]bool{}
	for j := len(keys) - 1; j > h.column; j-- {
		key := keys[j]
		if key != "" && lastRow[key] > h.row {
			h.first = j
			h.length += len(key)
			h.matches++
			h.repeats = h.repeats || seen[key] && roleByName(key) != statedTotal
			seen[key] = true
		}
		filled += min(1, len(key))
	}
	return h.matches >= 2 && 4*h.matches >= filled
}

// headerKeys returns the keys of a row's cells, or nil if it holds figures. Where codes may be
// numbers, figures show by coming twice.
func headerKeys(row table.Row, numbered bool) []string {
	seen := map[string]bool{}
	for j, cell := range row.Cells {
		if row.IsNumber(j) {
			if !numbered || seen[cell] {
				return nil
			}
			seen[cell] = true
		}
	}
	return keysIn(row)
}

func keysIn(row table.Row) []string {
	keys := make([]string, len(row.Cells))
	for j := range keys {
		if !row.Missing(j) {
			keys[j] = keyOf(row.Cells[j])
		}
	}
	return keys
}

// titleOf returns the text in a table's corner or else just above it, after the name of its sheet.
func titleOf(sheet *table.Sheet, h header) string {
	title := ""
	for i := h.row; i >= max(0, h.row-2) && title == ""; i-- {
		row := sheet.Rows[i]
		if len(row.Cells) == 1 || len(strings.Fields(row.Text(0))) >= 3 && (i == h.row || headerKeys(row, false) != nil) {
			title = row.Text(0)
		}
	}
	if sheet.Name != "" && title != "" {
		title = sheet.Name + ": " + title
	}
	return strings.Join(strings.Fields(cmp.Or(title, sheet.Name, "table")), " ")
}

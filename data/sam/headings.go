package sam

import (
	"cmp"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/table"
)

// newGrid reads the codes of a table from its headers, of which it may have one of codes and another of
// labels, or one for each part of its codes.
func newGrid(sheet *table.Sheet, headers []header, last int) grid {
	g := grid{rows: sheet.Rows[headers[len(headers)-1].row+1 : last]}
	most := slices.MaxFunc(headers, func(a, b header) int { return a.matches - b.matches })
	whole := slices.DeleteFunc(slices.Clone(headers), func(h header) bool { return h.repeats || 3*h.matches < 2*most.matches })
	whole = slices.DeleteFunc(whole, func(h header) bool { return g.onlyNumbers(h, headers) })
	switch {
	case len(whole) > 0:
		g.header = slices.MinFunc(whole, func(a, b header) int { return cmp.Compare(a.length, b.length) })
	case len(headers) > 1 && headers[0].column != headers[1].column:
		g.joinCodes(headers[0], headers[1])
	default:
		g.header = slices.MinFunc(headers, func(a, b header) int { return cmp.Compare(a.length, b.length) })
	}
	g.nameBlanks(sheet.Rows[max(0, headers[0].row-2):min(headers[len(headers)-1].row+3, last)])
	return g
}

// onlyNumbers reports whether a header numbers the columns, while another pairs them with the rows otherwise.
func (g grid) onlyNumbers(h header, headers []header) bool {
	if !h.top.IsNumber(h.first) {
		return false
	}
	rows := map[string]table.Row{}
	for _, row := range g.rows {
		rows[keyOf(row.Text(h.column))] = row
	}
	return slices.ContainsFunc(headers, func(named header) bool {
		if named.repeats || named.top.IsNumber(named.first) {
			return false
		}
		codes := map[string]bool{}
		for _, row := range g.rows {
			codes[keyOf(row.Text(named.column))] = true
		}
		for j := h.first; j < len(h.top.Cells); j++ {
			row, paired := rows[keyOf(h.top.Cells[j])]
			code := keyOf(named.top.Text(j))
			if paired && h.top.Cells[j] != "" && code != "" && codes[code] && code != keyOf(row.Text(named.column)) {
				return true
			}
		}
		return false
	})
}

// joinCodes makes one code of two parts, such as J.FARM. The first part may be written once for its group.
// The second stays where it was, and becomes the label.
func (g *grid) joinCodes(upper, lower header) {
	group := ""
	join := func(first, second string) string {
		if first != "" {
			group = first
		}
		if second == "" || group == "" || roleByName(second) == statedTotal {
			return cmp.Or(second, first)
		}
		return group + "." + second
	}
	g.header = upper
	g.first = min(upper.first, lower.first)
	g.top.Cells = make([]string, max(len(upper.top.Cells), len(lower.top.Cells)))
	copy(g.top.Cells, upper.top.Cells)
	for j := g.first; j < len(g.top.Cells); j++ {
		g.top.Cells[j] = join(upper.top.Text(j), lower.top.Text(j))
	}
	group = ""
	g.rows = slices.Clone(g.rows)
	for i, row := range g.rows {
		g.rows[i] = row.With(upper.column, join(row.Text(upper.column), row.Text(lower.column)))
	}
}

// nameBlanks gives a column of figures that has no code the nearest heading above or below, as final demand often has.
func (g *grid) nameBlanks(around []table.Row) {
	around = slices.DeleteFunc(slices.Clone(around), func(row table.Row) bool {
		return row.Line == g.top.Line || len(row.Cells) == 1 || row.Line > g.top.Line && row.Text(g.column) != "" || headerKeys(row, false) == nil
	})
	distance := func(row table.Row) int { return max(row.Line-g.top.Line, g.top.Line-row.Line) }
	slices.SortStableFunc(around, func(a, b table.Row) int { return distance(a) - distance(b) })
	for _, row := range around {
		for j := g.first; j < min(len(row.Cells), maxAccounts+labelColumns); j++ {
			if g.top.Text(j) == "" && row.Cells[j] != "" && slices.ContainsFunc(g.rows, func(r table.Row) bool { return r.IsNumber(j) }) {
				g.top = g.top.With(j, row.Cells[j])
			}
		}
	}
}

// unbroken returns a row with those headings made whole that are broken over two lines or two rows, and then name a row.
func unbroken(row, below table.Row, isCode func(key string) bool) table.Row {
	if below.Line > row.Line+1+strings.Count(strings.Join(row.Cells, ""), "\n") {
		below.Cells = nil
	}
	cells := slices.Clone(row.Cells)
	for j, cell := range row.Cells {
		first, second, broken := strings.Cut(cell, "\n")
		if !broken {
			second = below.Text(j)
		}
		if first == "" || second == "" || !broken && below.IsNumber(j) || isCode(keyOf(cell)) {
			continue
		}
		for _, whole := range []string{strings.TrimSuffix(strings.TrimSpace(first), "-") + second, first + second, first + " " + second} {
			if isCode(keyOf(whole)) {
				cells[j] = whole
				break
			}
		}
	}
	row.Cells = cells
	return row
}

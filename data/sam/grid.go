package sam

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/table"
)

// grid is a header and the rows under it.
type grid struct {
	header
	rows []table.Row
}

// findGrids returns the tables on a sheet that are laid out as matrices. They may be stacked, under
// a header each or under one header with a column of years.
func findGrids(sheet *table.Sheet, stated layout.Stated) (found []candidate) {
	headers := findHeaders(sheet, stated)
	for start := 0; start < len(headers); {
		end := start + 1 // a table may have a header of codes and another of labels
		for end < len(headers) && headers[end].row <= headers[end-1].row+2 {
			end++
		}
		last := len(sheet.Rows)
		if end < len(headers) {
			last = headers[end].row
		}
		g := newGrid(sheet, headers[start:end], last)
		title := titleOf(sheet, headers[start])
		if slices.ContainsFunc(found, func(c candidate) bool { return c.title == title }) {
			title += fmt.Sprintf(" (row %d)", g.top.Line)
		}
		found = append(found, g.byYear(title)...)
		if len(found) > maxAccounts {
			break
		}
		start = end
	}
	return found
}

// byYear returns a candidate for each year of a grid.
func (g grid) byYear(title string) (found []candidate) {
	if len(g.top.Cells) > maxAccounts+labelColumns {
		return []candidate{{title: title, load: func() (*block, error) { return nil, tooManyAccounts(g.top.Place(-1)) }}}
	}
	column := g.top.Column("year")
	var years []int
	rows := map[int][]table.Row{}
	for _, row := range g.rows {
		if row.Text(g.column) == "" || row.IsNote() {
			continue
		}
		year, _ := strconv.Atoi(row.Text(column))
		if rows[year] == nil {
			years = append(years, year)
		}
		rows[year] = append(rows[year], row)
	}
	for _, year := range years {
		if len(found) > maxAccounts { // more than could be years
			break
		}
		part := grid{g.header, rows[year]}
		b, _, _ := part.headings()
		found = append(found, candidate{title, year, b.unfit(title), part.load})
	}
	return found
}

func (b *block) unfit(title string) string {
	title = strings.ToLower(title)
	rows := keysOf(b.rows)
	official := slices.ContainsFunc(b.columns, func(h heading) bool { return ioCodes()[h.key()].role == Household && !rows[h.key()] })
	switch {
	case strings.Contains(title, "supply table"), official && strings.Contains(title, "use table"):
		return "this is a supply or use table, whose rows are products and whose columns are industries"
	case official && !b.isInputOutput():
		return "the input-output table has no row of value added"
	}
	return ""
}

// headings returns a block with no values yet, and where its rows and columns are.
func (g grid) headings() (b *block, rows []table.Row, columns []int) {
	b = &block{place: g.top.Place(-1)}
	roleColumn := g.top.Column("role")
	originColumn := g.top.Column("origin|stk_flow")
	for j := g.firstOfFigures(); j < len(g.top.Cells); j++ {
		if g.top.Cells[j] != "" && j != roleColumn && (j == g.first || !g.holdsRemarks(j)) {
			b.columns = append(b.columns, heading{code: g.top.Cells[j], place: g.top.Place(j), setApart: g.followsGap(j, columns)})
			columns = append(columns, j)
		}
	}
	keys := keysOf(b.columns)
	for _, row := range g.rows {
		h := rowHeading(row, g.column, row.Text(g.column), row.Text(originColumn))
		if !keys[h.key()] && !slices.ContainsFunc(columns[:min(len(columns), len(row.Cells))], row.IsNumber) {
			continue // a subheading or a footnote
		}
		for j := range columns[0] {
			if j != g.column && j != originColumn && j != roleColumn && !row.IsNumber(j) && len(row.Text(j)) > len(h.label) {
				h.label = strings.Join(strings.Fields(row.Text(j)), " ")
			}
		}
		b.rows = append(b.rows, h)
		rows = append(rows, row)
	}
	return b, rows, columns
}

// followsGap reports whether an empty column stands between a column and the last of those before it.
func (g grid) followsGap(column int, before []int) bool {
	for j := column - 1; len(before) > 0 && j > before[len(before)-1]; j-- {
		if !slices.ContainsFunc(g.rows, func(row table.Row) bool { return row.Text(j) != "" }) {
			return true
		}
	}
	return false
}

// holdsRemarks reports whether a column has words and no figures, and is no account's.
func (g grid) holdsRemarks(column int) bool {
	key := keyOf(g.top.Cells[column])
	words := false
	for _, row := range g.rows {
		if row.IsNumber(column) {
			return false
		}
		words = words || !row.Missing(column)
	}
	return words && !slices.ContainsFunc(g.rows, func(row table.Row) bool { return keyOf(row.Text(g.column)) == key })
}

// firstOfFigures looks to the left of the first code that has a row, for columns of figures whose row is missing.
func (g grid) firstOfFigures() int {
	first := g.first
	for first-1 > g.column && g.top.Text(first-1) != "" && g.top.Column("year|no|nr|number|id|#") != first-1 &&
		slices.ContainsFunc(g.rows, func(row table.Row) bool { return row.IsNumber(first - 1) }) {
		first--
	}
	return first
}

func (g grid) load() (*block, error) {
	b, rows, columns := g.headings()
	if err := b.checkSize(); err != nil {
		return nil, err
	}
	b.values = zeros(len(rows), len(columns))
	roleColumn := g.top.Column("role")
	for i, row := range rows {
		var err error
		b.rows[i].role, err = parseRole(row, roleColumn)
		if err != nil {
			return nil, err
		}
		for j, column := range columns {
			b.values[i][j], err = number(row, column)
			if err != nil {
				b.flaws = append(b.flaws, flaw{i, j, err})
			}
			if len(b.flaws) > mostFlaws {
				return nil, b.flaws[0].err
			}
		}
	}
	return b, nil
}

func keysOf(headings []heading) map[string]bool {
	keys := make(map[string]bool, len(headings))
	for _, h := range headings {
		keys[h.key()] = true
	}
	return keys
}

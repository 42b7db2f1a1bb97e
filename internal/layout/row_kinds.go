package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// across counts the headings of each kind after a row's first cell.
func across(row table.Row) (ages, years, sexes int) {
	const enough = 300
	for _, cell := range row.Cells[1:min(len(row.Cells), enough)] {
		if cell == "" {
			continue
		}
		h := label.ParseHeading(cell, everything)
		if h.HasAge {
			ages++
		}
		if h.HasPeriod() {
			years++
		}
		if h.HasSex {
			sexes++
		}
	}
	return ages, years, sexes
}

// isBand reports whether a row has ages, years or sexes across.
func isBand(row table.Row) bool {
	ages, years, sexes := across(row)
	_, opensWithSex := label.ParseSex(row.Text(0))
	return max(ages, years, sexes) > 1 || opensWithSex && sexes > 0
}

// isProse reports whether a row is a title that its commas have divided, as in "Life table for females, 2021".
func isProse(row table.Row) bool {
	if len(row.Cells) < 2 || len(row.Cells) > 4 || strings.Count(row.Cells[0], " ") < 2 || filled(row) < len(row.Cells) {
		return false
	}
	numbers, role, isAxis := wholeNumbers(row)
	if !isAxis || len(numbers) != 1 || role != label.YearRole || namesRole(row) {
		return false
	}
	first := row.Cells[0]
	return !readable(label.AgeRole, first) && !readable(label.YearRole, first) && !readable(label.SexRole, first) && !label.IsCountryName(first) &&
		!label.Mentions(first, label.Class(label.AgeRole)) || label.Mentions(first, label.LifeTable)
}

// isSplitTitle reports whether a row above a header that is whole without it is a title with commas in it.
func isSplitTitle(row, below table.Row) bool {
	whole := isDimension(roleOfCell(below.Text(0))) && distinct(below) == len(below.Cells)
	return isProse(row) || whole && distinct(row) == len(row.Cells) && !namesRole(row) && !isBand(row) && len(row.Cells) != len(below.Cells)
}

// isNumbering reports whether a row numbers the columns, as in (1), (2), (3).
func isNumbering(row table.Row) bool {
	n := 0
	for _, cell := range row.Cells {
		if cell != "" {
			n++
			if strings.Trim(cell, "()") != strconv.Itoa(n) {
				return false
			}
		}
	}
	return n > 3 || n > 1 && strings.HasSuffix(row.Cells[len(row.Cells)-1], ")")
}

// isUnits reports whether a row's only numbers are a unit, such as 1000, and its first cell is no label of figures.
func isUnits(row table.Row) bool {
	figures := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return !isFigure(cell) })
	first := row.Text(0)
	return len(figures) > 0 && !slices.ContainsFunc(figures, func(cell string) bool { return !label.Is(cell, label.Thousands) }) &&
		(first == "" || roleOfCell(first) == label.UnitRole || namesUnit(first))
}

func roleOfCell(cell string) label.Role {
	if cell == "" || len(cell) > 100 || cell[0] >= '0' && cell[0] <= '9' {
		return label.NoRole
	}
	return label.RoleOf(cell)
}

func isAxis(role label.Role) bool {
	return role == label.AgeRole || role == label.YearRole || role == label.CohortRole
}

func isDimension(role label.Role) bool {
	return isAxis(role) || role == label.SexRole || role == label.CountryRole
}

func namesRole(row table.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell string) bool { return isDimension(roleOfCell(cell)) })
}

func marksMissing(row table.Row) bool {
	for i, cell := range row.Cells {
		if cell != "" && row.Missing(i) {
			return true
		}
	}
	return false
}

func filled(row table.Row) (n int) {
	for _, cell := range row.Cells {
		n += min(1, len(cell))
	}
	return n
}

// texts returns a row's filled cells, without those that repeat the one before.
func texts(row table.Row) []string {
	return slices.Compact(slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" }))
}

func distinct(row table.Row) int { return len(texts(row)) }

func newlines(row table.Row) (n int) {
	for _, cell := range row.Cells {
		n += strings.Count(cell, "\n")
	}
	return n
}

func repeats(row table.Row, header []table.Row) bool {
	return slices.ContainsFunc(header, func(h table.Row) bool { return slices.Equal(h.Cells, row.Cells) })
}

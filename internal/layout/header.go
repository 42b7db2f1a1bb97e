package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// headerRows tells the rows of a header, which may hold ages or years, from rows of figures.
type headerRows struct {
	named       []label.Role // by column
	ages, years bool         // a row has them across
	periods     int          // the different headings in that row of years
	begun       bool         // a row has headings that only a header has
}

var everything = label.Seek{Years: true, Sexes: true, Ages: true}

func (h *headerRows) add(row table.Row) {
	if isProse(row) {
		return
	}
	if len(h.named) < len(row.Cells) {
		h.named = append(h.named, make([]label.Role, len(row.Cells)-len(h.named))...)
	}
	for i, cell := range row.Cells {
		role := roleOfCell(cell)
		if role != label.NoRole {
			h.named[i] = role
		}
	}
	ages, years, sexes := across(row)
	h.ages = h.ages || ages > 1
	if years > 1 {
		h.years = true
		h.periods = min(years, distinct(row))
	}
	h.begun = h.begun || ages > 1 || years > 1 || sexes > 1 || namesRole(row) && filled(row) > 1
}

// endsAt reports whether a row is one of data.
func (h *headerRows) endsAt(row table.Row) bool {
	if row.IsNote() || isProse(row) || h.begun && (isNumbering(row) || isUnits(row)) {
		return false
	}
	numbers, role, isAxis := wholeNumbers(row)
	if !isAxis {
		return true
	}
	names := h.namesAnew(row)
	switch {
	case h.labels(row) && !names && (row.Text(0) != "" || len(numbers) < 2):
		return true
	case len(numbers) == 0:
		return h.begun && !names && !row.Missing(0) && marksMissing(row)
	case role == label.AgeRole:
		return h.ages || !h.areAges(row, numbers, names)
	}
	return h.years || !h.areYears(row, numbers, names)
}

// areYears reports whether a row's numbers of four digits are headings.
func (h *headerRows) areYears(row table.Row, numbers []int, names bool) bool {
	return !h.begun || names || row.Text(0) == "" || stepsAsYears(numbers)
}

// areAges reports whether a row's small whole numbers are headings. With one under each year, they are figures.
func (h *headerRows) areAges(row table.Row, numbers []int, names bool) bool {
	fewest := 3
	if row.IsNumber(0) {
		fewest = 8
	}
	return names && !h.begun || stepsAsAges(numbers, fewest) && len(numbers) > h.periods
}

// labels reports whether a row has an age or a year in a column that is named for it.
func (h *headerRows) labels(row table.Row) bool {
	for i, role := range h.named {
		if isAxis(role) && readable(role, row.Text(i)) && !label.Is(row.Text(i), label.Total) {
			return true
		}
	}
	return false
}

// namesAnew reports whether a row has a heading of labels, which Georgia's code under "country" is not.
func (h *headerRows) namesAnew(row table.Row) bool {
	for i, cell := range row.Cells {
		role := roleOfCell(cell)
		if isDimension(role) && (i >= len(h.named) || h.named[i] == label.NoRole || i == 0 && h.named[i] != role) {
			return true
		}
	}
	return false
}

// bodyEnd returns the index after the last row of data that precedes another header.
func (h *headerRows) bodyEnd(rows []table.Row, top, start, first int) int {
	end := first + 1
	for i := end; i < len(rows); i++ {
		row := rows[i]
		numbers, _, isAxis := wholeNumbers(row)
		switch {
		case !isAxis || h.labels(row):
			end = i + 1
		case repeats(row, rows[top:start]), isProse(row):
		case opensHeader(row, numbers, end < i || rows[i-1].Line+1 < row.Line):
			return end
		case len(numbers) > 0 || marksMissing(row):
			end = i + 1
		}
	}
	return len(rows)
}

// opensHeader reports whether a row among the data, whose numbers could be ages or years, starts another table.
func opensHeader(row table.Row, numbers []int, setApart bool) bool {
	if filled(row) < 2 || row.IsNote() || marksMissing(row) {
		return false
	}
	_, isAge := label.ParseAgeOrTotal(row.Text(0))
	switch {
	case len(numbers) == 0:
		return namesRole(row) && (setApart || roleOfCell(row.Text(0)) != label.CountryRole) || isBand(row) && !isAge && distinct(row) > 1
	case !stepsAsYears(numbers) && !stepsAsAges(numbers, 5):
		return setApart && len(numbers) == 1 && numbers[0] > oldest && roleOfCell(row.Text(0)) == label.AgeRole
	}
	return isAxis(roleOfCell(row.Text(0))) || setApart && !isAge && !row.IsNumber(0)
}

const oldest = 150

// wholeNumbers returns a row's numbers, and whether they could all be ages or all be years.
func wholeNumbers(row table.Row) (numbers []int, role label.Role, isAxis bool) {
	for _, cell := range slices.Backward(row.Cells) {
		if !isFigure(cell) {
			continue
		}
		n, err := strconv.Atoi(strings.TrimSuffix(cell, ".0"))
		kind := label.AgeRole
		if err != nil || n < 0 || n > oldest {
			if len(cell) < 4 || len(cell) > 4 && isPlain(cell) && err != nil || err == nil && (n < 1700 || n > 2300) {
				return nil, role, false // as most rows of figures are found, and quickly
			}
			period, ok := label.ParsePeriod(cell)
			if !ok {
				return nil, role, false
			}
			n = period.From
			kind = label.YearRole
		}
		if len(numbers) > 0 && kind != role {
			return nil, role, false
		}
		role = kind
		numbers = append(numbers, n)
	}
	slices.Reverse(numbers)
	return numbers, role, true
}

// stepsAsAges reports whether at least so many numbers run as ages do: singly or by fives, and perhaps over again.
func stepsAsAges(numbers []int, fewest int) bool {
	runs := slices.Compact(slices.Clone(numbers))
	for i := 1; i < len(runs); i++ {
		step := runs[i] - runs[i-1]
		if step != 1 && step != 5 && (runs[i] != 5 || step != 4) && runs[i] != runs[0] {
			return false
		}
	}
	return len(runs) >= fewest && runs[0] <= oldest
}

// stepsAsYears reports whether two or more years run one way, and perhaps over again.
func stepsAsYears(numbers []int) bool {
	runs := slices.Compact(slices.Clone(numbers))
	for i := 2; i < len(runs); i++ {
		if runs[i] != runs[0] && (runs[i] > runs[i-1]) != (runs[1] > runs[0]) {
			return false
		}
	}
	return len(numbers) > 1 && numbers[0] > oldest
}

package table

import (
	"math"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/fault"
)

// Number reads a cell. It takes thousands separators, a decimal comma, a Unicode minus, (5) for −5
// and 25% for 0.25. Where a cell such as 1,234 has two readings, the sheet's other numbers decide;
// if they do not, that is an error. So is an empty cell.
func (r Row) Number(column int) (float64, error) { return r.NumberBy(column, 0) }

// NumberBy is Number with the decimal mark of ambiguous cells given, unless that is 0.
func (r Row) NumberBy(column int, mark byte) (float64, error) {
	text := r.Text(column)
	n := readings(text)
	switch {
	case text == "":
		return 0, fault.At(r.Place(column), "Fill it in.", "the cell is empty, where a number is needed")
	case text[0] == '=':
		return 0, fault.At(r.Place(column), "Open the file in a spreadsheet and save it, which computes its formulas.", "the formula %.60q has no saved value", text)
	case !n.byPoint && !n.byComma:
		return 0, fault.At(r.Place(column), "Write a plain number, such as 1234.5.", "%.60q is not a number", text)
	case !n.byComma, n.byPoint && n.point == n.comma:
		return n.point, nil
	case !n.byPoint:
		return n.comma, nil
	}
	if mark == 0 {
		mark = r.sheet.decimalMark(text)
	}
	switch mark {
	case '.':
		return n.point, nil
	case ',':
		return n.comma, nil
	}
	return 0, fault.At(r.Place(column), "Save the numbers with no thousands separator and one kind of decimal mark, or add a zero to the decimals of one of them.",
		"%q is ambiguous: it may mean %v or %v, and the other numbers do not show which is the decimal mark", text, n.point, n.comma)
}

// IsNumber reports whether a cell is written as a number, even an ambiguous one.
func (r Row) IsNumber(column int) bool {
	n := readings(r.Text(column))
	return n.byPoint || n.byComma
}

// Missing reports whether a cell is empty or holds one of the usual signs for no value.
func (r Row) Missing(column int) bool {
	switch strings.ToLower(r.Text(column)) {
	case "", ":", ".", "..", "...", "…", "-", "–", "—", "−", "na", "n/a", "n.a.", "#n/a", "nan", "null":
		return true
	}
	return false
}

// With returns a copy of the row in which one cell is replaced, as when a reader has cut a flag
// off a number. The cell keeps its place and its sheet's convention.
func (r Row) With(column int, text string) Row {
	cells := make([]string, max(len(r.Cells), column+1))
	copy(cells, r.Cells)
	cells[column] = trim(text)
	r.Cells = cells
	return r
}

// reading is the value of a text with a decimal point and with a decimal comma, where it has one.
type reading struct {
	point, comma     float64
	byPoint, byComma bool
}

var typography = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-",
	"\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", " ", "'", " ")

func readings(text string) (n reading) {
	if strings.ContainsFunc(text, func(r rune) bool { return r >= 0x80 || r == '\'' }) {
		text = strings.TrimSpace(typography.Replace(text))
	}
	if len(text) > 2 && text[0] == '(' && text[len(text)-1] == ')' {
		text = "-" + text[1:len(text)-1]
	}
	text, percent := strings.CutSuffix(text, "%")
	if percent {
		text = strings.TrimSpace(text) + "e-2"
	}
	if text == "" || strings.ContainsFunc(text, foreignToNumbers) {
		return n
	}
	n.point, n.byPoint = parse(text, ".", ",")
	if strings.ContainsAny(text, ".,") {
		n.comma, n.byComma = parse(text, ",", ".")
	} else {
		n.comma = n.point
		n.byComma = n.byPoint
	}
	return n
}

func foreignToNumbers(r rune) bool {
	return (r < '0' || r > '9') && !strings.ContainsRune(".,+-eE ", r)
}

// parse reads text in one convention. Spaces separate thousands in either.
func parse(text, decimal, thousands string) (float64, bool) {
	if strings.Contains(text, " ") {
		thousands = " "
	}
	if strings.Contains(text, thousands) {
		whole, fraction, _ := strings.Cut(text, decimal)
		if strings.Contains(fraction, thousands) || !grouped(strings.Split(strings.TrimLeft(whole, "+-"), thousands)) {
			return 0, false
		}
		text = strings.ReplaceAll(text, thousands, "")
	}
	if decimal != "." {
		if strings.Contains(text, ".") {
			return 0, false
		}
		text = strings.Replace(text, decimal, ".", 1)
	}
	v, err := strconv.ParseFloat(text, 64)
	return v, err == nil && !math.IsInf(v, 0)
}

// grouped reports whether digits stand in threes, or in India's twos before a last three.
func grouped(groups []string) bool {
	first := groups[0]
	last := groups[len(groups)-1]
	if first == "" || first[0] == '0' || len(first) > 3 || len(last) != 3 || strings.Trim(first+last, "0123456789") != "" {
		return false
	}
	for _, g := range groups[1 : len(groups)-1] {
		if len(g) != len(groups[1]) || len(g) < max(2, len(first)) || len(g) > 3 {
			return false
		}
	}
	return true
}

package layout

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// flags are the marks of a provisional or estimated figure. None of them is short for a multiple, as k, m and b are.
var flags = regexp.MustCompile(`^(.*[\d:])(?: ?\*+| ?\([a-z]{1,2}\)| ?\[[a-z]{1,2}\]| [deprsu]{1,3})$`)

// cutFlag returns a cell without its flag. In Eurostat's TSV any letters after a space are one.
func cutFlag(text string, eurostat bool) string {
	if text == "" || text[len(text)-1] >= '0' && text[len(text)-1] <= '9' || text[0] > ':' {
		return text
	}
	number, rest, cut := strings.Cut(text, " ")
	if eurostat && cut && !strings.ContainsAny(rest, "0123456789") && len(rest) <= 4 && rest != "year" && rest != "ans" {
		return number
	}
	m := flags.FindStringSubmatch(text)
	if m != nil {
		return m[1]
	}
	return text
}

// isPlain reports whether a text is digits with at most one point, as most figures are.
func isPlain(text string) bool {
	points := 0
	for i := range len(text) {
		if text[i] == '.' {
			points++
		} else if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return points <= 1 && len(text) > points && len(text) < 300
}

func isFigure(text string) bool {
	if isPlain(text) {
		return true
	}
	if text == "" || text[0] > '9' && text[0] < 0x80 {
		return false
	}
	return table.Row{Cells: []string{cutFlag(text, text[len(text)-1] == 'b' || strings.Contains(text, " b"))}}.IsNumber(0)
}

// figure returns a row in which one cell has lost its flag, or has the value that the user gave its sign.
func (t *Table) figure(row table.Row, index int) table.Row {
	text := row.Text(index)
	plain := cutFlag(text, t.flagged)
	if len(t.stated.codes) > 0 && !isFigure(plain) {
		plain = meaning(t.stated.codes, valueRole, plain)
		if plain == skip {
			plain = ""
		}
	}
	if plain == text {
		return row
	}
	return row.With(index, plain)
}

// Missing reports whether a cell has no value.
func (t *Table) Missing(row table.Row, index int) bool { return t.figure(row, index).Missing(index) }

// Value reads a cell of figures, without its flag and by any stated decimal mark.
func (t *Table) Value(row table.Row, index int) (float64, error) {
	row = t.figure(row, index)
	value, err := row.NumberBy(index, t.stated.decimal)
	if err != nil && row.IsNumber(index) {
		point, _ := row.NumberBy(index, '.')
		comma, _ := row.NumberBy(index, ',')
		return 0, fault.At(row.Place(index), Advise("decimal=point", "decimal=comma"),
			"%q is ambiguous: it may mean %s or %s, and the other numbers do not show which is the decimal mark", row.Text(index), plainly(point), plainly(comma))
	}
	return value, err
}

func plainly(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

package sam

import (
	"cmp"
	"math"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// block is a table of numbers with its headings, in whatever layout the file had it.
type block struct {
	place         fault.Place
	rows, columns []heading
	values        [][]float64
	sparse        bool // a row or a column of zeros may be absent
	flaws         []flaw
}

// flaw is a cell that is no number. It does not matter in a row or a column that is ignored.
type flaw struct {
	row, column int
	err         error
}

const mostFlaws = 10 * maxAccounts

func (b *block) checkCells() error {
	for _, f := range b.flaws {
		if b.rows[f.row].role != ignored && b.columns[f.column].role != ignored {
			return f.err
		}
	}
	return nil
}

// heading names a row or a column.
type heading struct {
	code, label, group string
	role               Role
	origin             origin
	place              fault.Place
	setApart           bool // by an empty column
}

// origin says whose products a row of an input-output table shows.
type origin int

const (
	anywhere origin = iota
	domestic
	imported
)

func originOf(text string) origin {
	switch table.Key(text) {
	case "dom", "domestic":
		return domestic
	case "imp", "imports", "imported":
		return imported
	}
	return anywhere
}

func (h heading) key() string { return keyOf(h.code) }

// keyOf returns a code without what sets a row apart from its column: CPA_A01 is A01, and DOM_01T03 is D01T03.
func keyOf(code string) string {
	key := plainKey(code)
	prefix, rest, _ := strings.Cut(key, "_")
	switch {
	case rest == "":
	case prefix == "CPA":
		return rest
	case prefix != "DOM" && prefix != "IMP" && prefix != "TTL":
	case rest[0] >= '0' && rest[0] <= '9':
		return "D" + rest
	default:
		return rest
	}
	return key
}

// plainKey returns a code without what a spreadsheet or a typist changes: case, spaces and leading zeros.
func plainKey(code string) string {
	if strings.Trim(code, "0123456789") == "" {
		return cmp.Or(strings.TrimLeft(code, "0"), code)
	}
	return strings.ToUpper(strings.Join(strings.Fields(code), " "))
}

func rowHeading(row table.Row, column int, code, originText string) heading {
	prefix, _, cut := strings.Cut(code, "_")
	if !cut {
		prefix = ""
	}
	return heading{code: code, origin: cmp.Or(originOf(originText), originOf(prefix)), place: row.Place(column)}
}

// largestEntry leaves room to add and multiply entries without overflow.
const largestEntry = 1e100

// number reads a cell, of which an empty one is zero.
func number(row table.Row, column int) (float64, error) {
	if row.Missing(column) {
		return 0, nil
	}
	v, err := row.Number(column)
	if err == nil && math.Abs(v) > largestEntry {
		return 0, fault.At(row.Place(column), "Correct it.", "%g is too large to be a sum of money", v)
	}
	return v, err
}

func (b *block) checkSize() error {
	if len(b.columns) > maxAccounts || len(b.rows) > 3*maxAccounts {
		return tooManyAccounts(b.place)
	}
	return nil
}

func tooManyAccounts(place fault.Place) error {
	return fault.At(place, "Merge some accounts before reading the table.", "the table has more than the limit of %d accounts", maxAccounts)
}

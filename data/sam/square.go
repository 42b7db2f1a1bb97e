package sam

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/fault"
)

// square reads a block whose rows and columns are the same accounts, in any order.
func (b *block) square() (*SAM, error) {
	left := map[string]bool{}
	for _, headings := range [][]heading{b.rows, b.columns} {
		for _, h := range headings {
			if h.isLeftOut() {
				left[squareKey(h)] = true
			} else if h.role != "" && !h.role.in(accountRoles) {
				return nil, fault.At(h.place, "Give it the role abroad.", "the role %s is only for input-output tables", h.role)
			}
		}
	}
	rows, err := indexOf(b.rows, left, "row")
	if err != nil {
		return nil, err
	}
	columns, err := indexOf(b.columns, left, "column")
	if err != nil {
		return nil, err
	}
	var accounts []Account
	at := map[string]int{}
	for _, h := range slices.Concat(b.rows, b.columns) {
		_, seen := at[squareKey(h)]
		if !seen && !left[squareKey(h)] {
			at[squareKey(h)] = len(accounts)
			accounts = append(accounts, Account{Code: h.code, Label: h.label, Role: h.role, Group: h.group})
		}
	}
	m := newSAM(b.place.File, accounts)
	for row, i := range rows {
		for column, j := range columns {
			m.Cells[at[row]][at[column]] = b.values[i][j]
		}
	}
	m.guessRoles()
	m.compareTotalRow(b, at)
	return m, nil
}

// compareTotalRow finds a wrong cell that leaves no gap, as one on the diagonal does.
func (m *SAM) compareTotalRow(b *block, at map[string]int) {
	r := slices.IndexFunc(b.rows, func(h heading) bool { return roleByName(h.code) == statedTotal })
	if r < 0 {
		return
	}
	limit := RoundingShare * m.size()
	var off []string
	for c, h := range b.columns {
		if j, ok := at[squareKey(h)]; ok && b.values[r][c] != 0 && math.Abs(m.Payments(j)-b.values[r][c]) > limit {
			off = append(off, h.code+" by "+amount(m.Payments(j)-b.values[r][c]))
		}
	}
	m.warnOffTotals(off)
}

func (m *SAM) warnOffTotals(off []string) {
	if len(off) > 0 {
		m.warn("the cells differ from the table's own totals for %s", some(off))
	}
}

// squareKey keeps a code's prefix, which in a square matrix may be all that tells a product from its industry.
func squareKey(h heading) string { return plainKey(h.code) }

func indexOf(headings []heading, left map[string]bool, side string) (map[string]int, error) {
	index := map[string]int{}
	for i, h := range headings {
		key := squareKey(h)
		first, twice := index[key]
		if twice {
			return nil, fault.At(h.place, "Give each account a code of its own. If this belongs to another table, state the matrix's cells, as in #range=A1:M14 after the file's name.", "the %s %.60q came already at %s", side, h.code, headings[first].place)
		}
		if !left[key] {
			index[key] = i
		}
	}
	return index, nil
}

package sam

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
)

func (h heading) isLeftOut() bool {
	return cmp.Or(h.role, roleByName(h.code)).in([]Role{ignored, statedTotal})
}

// lone returns the indices of the headings that have no twin among others, and are not left out.
func lone(headings, others []heading) (indices []int) {
	twins := map[string]bool{}
	for _, h := range others {
		twins[squareKey(h)] = true
	}
	for i, h := range headings {
		if !twins[squareKey(h)] && !h.isLeftOut() {
			indices = append(indices, i)
		}
	}
	return indices
}

// passOverChecks leaves out what follows a square matrix's totals and is no account, such as checks and a
// table beside it. It returns their names. What follows the totals of an input-output table's products stays.
func (b *block) passOverChecks() (names []string) {
	rows := lone(b.rows, b.columns)
	columns := lone(b.columns, b.rows)
	hasFactor := false
	for i, h := range b.rows {
		hasFactor = hasFactor || !slices.Contains(rows, i) && cmp.Or(h.role, roleByName(h.code, h.label)).in(factors)
	}
	if b.sparse || !hasFactor && len(rows) > 0 && len(columns) > 0 {
		return nil
	}
	pass := func(headings []heading, indices []int) {
		end := len(headings) // of the accounts
		for end > 0 && (headings[end-1].isLeftOut() || slices.Contains(indices, end-1)) {
			end--
		}
		beyond := false
		for i := end; i < len(headings); i++ {
			h := &headings[i]
			beyond = beyond || h.setApart || roleByName(h.code) == statedTotal
			if beyond && h.role == "" && !h.isLeftOut() {
				names = append(names, h.code)
				h.role = ignored
				h.code = "" // it may have an account's name, as in a list of GDP's parts
			}
		}
	}
	pass(b.rows, rows)
	pass(b.columns, columns)
	return names
}

// checkPaired names every row that has no column, and every column that has no row.
func (b *block) checkPaired() error {
	if b.sparse {
		return nil
	}
	rows := lone(b.rows, b.columns)
	columns := lone(b.columns, b.rows)
	remedy := "Spell each code the same in both, and check that the file is whole. What is no account gets the role ignore in a mapping file, with the columns account and role."
	if len(rows) > 0 && len(columns) > 0 {
		remedy += " If this is an input-output table, give its rows there the roles " + ioRowRoles + ", and its columns " + ioColumnRoles + "."
		unmappedRows := unmapped(b.rows, rows)
		unmappedColumns := unmapped(b.columns, columns)
		if len(unmappedRows)+len(unmappedColumns) > 0 {
			rows = unmappedRows
			columns = unmappedColumns
		}
	}
	var causes []string
	var place fault.Place
	for _, side := range []struct {
		headings []heading
		lone     []int
		lack     string
	}{{b.rows, rows, "a row but no column"}, {b.columns, columns, "a column but no row"}} {
		var codes []string
		for _, i := range side.lone {
			codes = append(codes, side.headings[i].code)
			place = cmp.Or(place, side.headings[i].place)
		}
		if len(codes) == 1 {
			causes = append(causes, fmt.Sprintf("the account %s has %s", every(codes), side.lack))
		} else if len(codes) > 1 {
			causes = append(causes, fmt.Sprintf("the accounts %s have %s", every(codes), side.lack))
		}
	}
	if causes == nil {
		return nil
	}
	return fault.At(place, remedy, "%s", strings.Join(causes, "; "))
}

func unmapped(headings []heading, indices []int) []int {
	return slices.DeleteFunc(slices.Clone(indices), func(i int) bool { return headings[i].role != "" })
}

const (
	ioRowRoles    = "labour, capital, production_tax, product_tax or imported_inputs"
	ioColumnRoles = "household, government, investment, abroad or imports"
)

// every lists all the codes that a message is about, so that one mapping file can answer it.
func every(codes []string) string {
	quoted := make([]string, len(codes))
	for i, code := range codes {
		quoted[i] = fmt.Sprintf("%.200q", strings.Join(strings.Fields(code), " "))
	}
	return strings.Join(quoted, ", ")
}

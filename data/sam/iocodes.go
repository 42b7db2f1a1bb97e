package sam

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/overlap/overlap/internal/fault"
)

// ioCode is a publisher's code for a row or a column that is not a product.
type ioCode struct {
	role   Role
	partOf []string // it is left out where the table has one of these
}

// ioCodes holds the codes of the OECD, of WIOD and of Eurostat under ESA 95 and ESA 2010.
var ioCodes = sync.OnceValue(func() map[string]ioCode {
	codes := map[string]ioCode{}
	for _, line := range []struct {
		role          Role
		codes, partOf string
	}{
		{Household, "HFCE NPISH CONS_ABR DPABR CONS_H CONS_NP P3_S14 P3_S15", ""},
		{Government, "GGFC CONS_G P3_S13", ""},
		{Investment, "GFCF INVNT INVEN P5", ""},
		{Investment, "P51 P51G P52_P53 P5M", "P5"},
		{Investment, "P52 P53", "P5 P52_P53 P5M"},
		{Abroad, "EXPO CONS_NONRES EXP P6", ""},
		{Abroad, "P6_S21 P6_S22 P6_B0 P6_D0", "P6"},
		{Abroad, "P6_S2111 P6_S2112 P6_U2 P6_U3", "P6 P6_S21 P6_B0"},
		{imports, "IMPO P7", ""},
		{imports, "P7_S21 P7_S22 P7_B0 P7_D0", "P7"},
		{imports, "P7_S2111 P7_S2112 P7_U2 P7_U3", "P7 P7_S21 P7_B0"},
		{importedInputs, "TXS_IMP_FNL INTTTM EXP_ADJ PURR OP_RES IMP DP6A", ""},
		{nonResidents, "PURNR OP_NRES", ""},
		{ProductTax, "TXS_INT_FNL TXSP D21_M_D31 D21X31", ""},
		{ProductionTax, "OTXS D29_M_D39 D29X39", ""},
		{Labour, "LABR D1", ""},
		{Labour, "D11 D12", "D1"},
		{Capital, "GOPS B2G_B3G B2A3G", ""},
		{Capital, "K1 P51C B2N_B3N B2A3N", "B2G_B3G B2A3G"},
		{ValueAdded, "VALU VA B1G", ""},
		{statedOutput, "OUTPUT GO P1", ""},
		{statedPurchases, "INT_FNL P2PP TOT_CA P2_ADJ", ""},
		{statedTotal, "TOTAL", ""},
		{ignored, "P3 B3G FINUBP TFU TFINU TU TUBP SUPBP TS_BP II_FOB", ""},
	} {
		for code := range strings.FieldsSeq(line.codes) {
			codes[code] = ioCode{line.role, strings.Fields(line.partOf)}
		}
	}
	return codes
})

// ioRole returns the role of a row or a column that has no twin on the other side.
func (h heading) ioRole() Role {
	return cmp.Or(h.role, ioCodes()[h.key()].role, roleByName(h.code))
}

// isInputOutput reports whether there is a row of value added with no column, and a column of final demand with no row.
func (b *block) isInputOutput() bool {
	lone := func(headings, others []heading, roles []Role) bool {
		keys := keysOf(others)
		return slices.ContainsFunc(headings, func(h heading) bool { return !keys[h.key()] && h.ioRole().in(roles) })
	}
	return lone(b.rows, b.columns, factors) && lone(b.columns, b.rows, finalBuyers)
}

// classify gives every row and column a role. Products have the role Sector.
func (b *block) classify() error {
	rows := keysOf(b.rows)
	columns := keysOf(b.columns)
	var faults []error
	for i := range b.rows {
		b.rows[i].classify(rows, columns)
		if b.rows[i].role == Abroad {
			b.rows[i].role = imports
		}
		faults = append(faults, b.rows[i].check(b.values[i], "row", slices.Concat(factors, indirectTaxes, []Role{importedInputs, nonResidents})))
	}
	for j := range b.columns {
		b.columns[j].classify(columns, rows)
		faults = append(faults, b.columns[j].check(b.column(j), "column", finalBuyers))
	}
	return cmp.Or(b.checkKnown(), cmp.Or(faults...), checkUnique(b.rows, "row"), checkUnique(b.columns, "column"))
}

const ioRemedy = "Give the roles in a mapping file, with the columns account and role: for a row " + ioRowRoles + "; for a column " + ioColumnRoles + "; for a subtotal ignore."

// checkKnown names every row and column that has no role.
func (b *block) checkKnown() error {
	var sides []string
	var place fault.Place
	for side, headings := range [][]heading{b.rows, b.columns} {
		var codes []string
		for _, h := range headings {
			if h.role == "" {
				codes = append(codes, h.code)
				place = cmp.Or(place, h.place)
			}
		}
		if len(codes) > 0 {
			sides = append(sides, []string{"the row", "the column"}[side]+strings.Repeat("s", min(1, len(codes)-1))+" "+every(codes))
		}
	}
	if sides == nil {
		return nil
	}
	return fault.At(place, ioRemedy, "cannot tell the role of %s", strings.Join(sides, ", or of "))
}

func (h *heading) classify(own, others map[string]bool) {
	key := h.key()
	code := ioCodes()[key]
	byName := roleByName(h.code)
	twin := others[key] && !cmp.Or(code.role, byName).in([]Role{statedTotal, statedOutput, ignored})
	switch {
	case h.role == Activity || h.role == Commodity:
		h.role = Sector
	case h.role != "":
	case key == "L68" && own["L68A"] && own["L68B"], key == "L68A" && own["L68"] && !own["L68B"]:
		h.role = ignored // real estate as a subtotal, or imputed rents as a part of it
	case twin, strings.HasPrefix(strings.ToUpper(h.code), "CPA_") && code.role == "":
		h.role = Sector
	case slices.ContainsFunc(code.partOf, func(whole string) bool { return own[whole] }):
		h.role = ignored
	default:
		h.role = cmp.Or(code.role, byName)
	}
}

func (h *heading) check(values []float64, side string, allowed []Role) error {
	switch {
	case h.role.in(allowed), h.role.in([]Role{Sector, imports, ignored, statedOutput, statedPurchases, statedTotal}):
		return nil
	case grossSum(values) == 0:
		h.role = ignored
		return nil
	}
	return fault.At(h.place, ioRemedy, "the %s %.60q has the role %s, which no %s of an input-output table can have", side, h.code, h.role, side)
}

func checkUnique(headings []heading, side string) error {
	seen := map[axisKey]fault.Place{}
	for _, h := range headings {
		key := axisKey{h.key(), h.origin}
		first, twice := seen[key]
		if twice && h.role != ignored && h.role != statedTotal {
			return fault.At(h.place, "Remove one of the two.", "the %s %.60q came already at %s", side, h.code, first)
		}
		seen[key] = h.place
	}
	return nil
}

func (b *block) column(j int) []float64 {
	values := make([]float64, len(b.rows))
	for i := range values {
		values[i] = b.values[i][j]
	}
	return values
}

// chooseOrigin leaves one view of a table that shows domestic, imported and total use side by side:
// the first two if it has both, and otherwise the total.
func (b *block) chooseOrigin() {
	var has [3]bool
	given := map[axisKey]bool{}
	for _, h := range b.rows {
		has[h.origin] = has[h.origin] || h.role == Sector
		given[axisKey{h.key(), h.origin}] = true
	}
	split := has[domestic] && has[imported]
	total := has[anywhere]
	for i, h := range b.rows {
		var drop bool
		switch {
		case !split && total:
			drop = h.origin != anywhere
		case h.role == Sector:
			drop = total && h.origin == anywhere
		case split && (h.role == imports || h.key() == "IMP"): // the imported rows say it all
			drop = true
		default:
			drop = h.origin == imported || h.origin == anywhere && given[axisKey{h.key(), domestic}]
		}
		if drop {
			b.rows[i].role = ignored
		}
	}
}

package sam

import (
	"cmp"
	"math"
	"slices"
)

// ioTable is an input-output table on its way to a SAM. Its sectors come first, and then one
// account for each other role.
type ioTable struct {
	*SAM
	block   *block
	sectors int
	rows    []int // the account of each of the block's rows, or −1
	columns []int

	imported [][]float64 // the part of each product's cells that comes from abroad; nil if the table does not say
}

func (b *block) inputOutput(split File) (*SAM, error) {
	if err := b.classify(); err != nil {
		return nil, err
	}
	b.chooseOrigin()
	t := newIOTable(b)
	t.fill()
	t.resolveValueAdded()
	if split.Name != "" {
		if err := t.splitValueAdded(split); err != nil {
			return nil, err
		}
	}
	t.fillImports()
	unnamed := t.importedInputs()
	t.compareTotals(unnamed)
	if err := t.spreadImports(unnamed); err != nil {
		return nil, err
	}
	t.moveNonResidents()
	t.netReExports()
	t.dropEmptyRoles()
	t.closeInstitutions()
	return t.SAM, nil
}

func newIOTable(b *block) *ioTable {
	var accounts []Account
	at := map[string]int{}
	for _, h := range slices.Concat(b.columns, b.rows) {
		if h.role != Sector {
			continue
		}
		_, seen := at[h.key()]
		if !seen {
			at[h.key()] = len(accounts)
			accounts = append(accounts, Account{Code: h.code, Role: Sector})
		}
		a := &accounts[at[h.key()]]
		a.Label = cmp.Or(a.Label, h.label)
		a.Group = cmp.Or(a.Group, h.group)
	}
	t := &ioTable{block: b, sectors: len(accounts)}
	for _, role := range slices.Concat(factors, indirectTaxes, []Role{Household, Government, Investment, Abroad}) {
		accounts = append(accounts, Account{Code: string(role), Role: role})
	}
	t.SAM = newSAM(b.place.File, accounts)
	t.inputOutput = true
	locate := func(headings []heading) (indices []int) {
		for _, h := range headings {
			i := t.account(h.role)
			if h.role == Sector {
				i = at[h.key()]
			} else if i >= 0 {
				t.Accounts[i].Label = joined(t.Accounts[i].Label, h.code)
			}
			indices = append(indices, i)
		}
		return indices
	}
	t.rows = locate(b.rows)
	t.columns = locate(b.columns)
	return t
}

func joined(list, code string) string {
	if list == "" {
		return code
	}
	return list + " + " + code
}

// account returns the one account that holds a role, or −1.
func (m *SAM) account(role Role) int {
	switch role {
	case Enterprise:
		role = Household
	case PensionFund:
		role = Government
	}
	return slices.IndexFunc(m.Accounts, func(a Account) bool { return a.Role == role })
}

// fill copies the cells that are payments as they stand. Final demand pays no factor.
func (t *ioTable) fill() {
	for r, i := range t.rows {
		fromAbroad := i >= 0 && i < t.sectors && t.block.rows[r].origin == imported
		if fromAbroad && t.imported == nil {
			t.imported = zeros(t.sectors, len(t.Accounts))
		}
		for c, j := range t.columns {
			if i < 0 || j < 0 || j >= t.sectors && t.Accounts[i].Role.in(factors) {
				continue
			}
			t.Cells[i][j] += t.block.values[r][c]
			if fromAbroad {
				t.imported[i][j] += t.block.values[r][c]
			}
		}
	}
}

// row returns the sum of the block's rows that have a role, by paying account, and whether there are any.
func (t *ioTable) row(role Role) (values []float64, found bool) {
	values = make([]float64, len(t.Accounts))
	for r, h := range t.block.rows {
		if h.role != role {
			continue
		}
		found = true
		for c, j := range t.columns {
			if j >= 0 {
				values[j] += t.block.values[r][c]
			}
		}
	}
	return values, found
}

// resolveValueAdded counts value added once, where the table has both the total and its parts.
// The operating surplus is what the other parts leave, as it is in the national accounts.
func (t *ioTable) resolveValueAdded() {
	total := t.Cells[t.account(ValueAdded)]
	labour := t.Cells[t.account(Labour)]
	capital := t.Cells[t.account(Capital)]
	tax := t.Cells[t.account(ProductionTax)]
	if grossSum(total) == 0 {
		return
	}
	for j := range t.sectors {
		switch {
		case grossSum(labour) == 0:
			total[j] -= tax[j]
			capital[j] = 0
		case capital[j] == 0:
			total[j], capital[j] = 0, withoutDust(total[j]-labour[j]-tax[j], total[j])
		default:
			total[j] = 0
		}
	}
}

// withoutDust returns 0 for a difference that is only the floating-point error of numbers of some size.
func withoutDust(difference, size float64) float64 {
	if math.Abs(difference) <= 1e-12*math.Abs(size) {
		return 0
	}
	return difference
}

// compareTotals sets the cells against the table's own totals, which shows where a wrong cell is.
func (t *ioTable) compareTotals(unnamedImports []float64) {
	output, hasOutput := t.row(statedOutput)
	purchases, hasPurchases := t.row(statedPurchases)
	visitors, _ := t.row(nonResidents)
	t.statedOutput = sum(output[:t.sectors])
	limit := RoundingShare * t.Totals().GDP
	abroad := t.account(Abroad)
	var off []string
	for j := range t.Accounts {
		paid := t.Payments(j) + unnamedImports[j] + visitors[j]
		switch {
		case j < t.sectors && hasOutput:
			t.Accounts[j].offTotal = paid - t.Cells[abroad][j] - output[j]
		case j >= t.sectors && hasPurchases && purchases[j] != 0:
			t.Accounts[j].offTotal = paid - purchases[j]
		case t.Accounts[j].Role.in(factors) && t.Receipts(j) != 0:
			t.Accounts[j].offTotal = t.offRowTotal(j)
		}
		if math.Abs(t.Accounts[j].offTotal) > limit {
			off = append(off, t.Accounts[j].String()+" by "+amount(t.Accounts[j].offTotal))
		}
	}
	t.warnOffTotals(off)
}

func (t *ioTable) offRowTotal(account int) (off float64) {
	c := slices.IndexFunc(t.block.columns, func(h heading) bool { return h.role == statedTotal })
	for r, i := range t.rows {
		if i != account || c < 0 || t.block.values[r][c] == 0 {
			continue
		}
		off -= t.block.values[r][c]
		for k, j := range t.columns {
			if j >= 0 && j < t.sectors {
				off += t.block.values[r][k]
			}
		}
	}
	return off
}

// dropEmptyRoles removes the factors and taxes that the table does not have.
func (t *ioTable) dropEmptyRoles() {
	for i := len(t.Accounts) - 1; i >= t.sectors; i-- {
		if t.Accounts[i].Role.in(finalBuyers) || grossSum(t.Cells[i]) > 0 {
			continue
		}
		t.Accounts = slices.Delete(t.Accounts, i, i+1)
		t.Cells = slices.Delete(t.Cells, i, i+1)
		for k := range t.Cells {
			t.Cells[k] = slices.Delete(t.Cells[k], i, i+1)
		}
	}
}

// closeInstitutions makes a square matrix of an input-output table: households get all factor
// income, the government gets all taxes, and each institution saves what it does not spend.
func (m *SAM) closeInstitutions() {
	pass := func(from []int, to int) {
		for _, j := range from {
			m.Cells[to][j] = 0
			m.Cells[to][j] = m.Receipts(j) - m.Payments(j)
		}
	}
	pass(m.with(factors...), m.account(Household))
	pass(m.with(indirectTaxes...), m.account(Government))
	pass(m.with(Household, Government, Abroad), m.account(Investment))
}

package sam

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/csvout"
	"github.com/overlap/overlap/internal/fault"
)

// The limits on a SAM.
const (
	maxAccounts = 1000 // in a file
	maxSectors  = 200  // in a Standard
)

// SAM is a social accounting matrix: a square table of payments between accounts.
type SAM struct {
	File     string
	Accounts []Account
	Cells    [][]float64 // Cells[i][j] is what account j pays to account i
	Warnings []string

	// An input-output table has no payments between institutions: closeInstitutions supplies them.
	inputOutput  bool
	statedOutput float64 // the sum of the table's own row of output, if it has one
}

// Account is a row and its column.
type Account struct {
	Code, Label string
	Role        Role
	Group       string // the account that Aggregate makes it part of, if any

	offTotal float64 // how far its cells are from the total that an input-output table states for them
}

func (a Account) String() string {
	if a.Label == "" || a.Label == a.Code {
		return a.Code
	}
	return fmt.Sprintf("%s (%.60s)", a.Code, a.Label)
}

func newSAM(file string, accounts []Account) *SAM {
	return &SAM{File: file, Accounts: accounts, Cells: zeros(len(accounts), len(accounts))}
}

func zeros(rows, columns int) [][]float64 {
	cells := make([][]float64, rows)
	for i := range cells {
		cells[i] = make([]float64, columns)
	}
	return cells
}

func (m *SAM) clone() *SAM {
	c := newSAM(m.File, slices.Clone(m.Accounts))
	c.Warnings = slices.Clone(m.Warnings)
	c.inputOutput = m.inputOutput
	for i, row := range m.Cells {
		copy(c.Cells[i], row)
	}
	return c
}

// Receipts returns the sum of an account's row.
func (m *SAM) Receipts(account int) float64 { return sum(m.Cells[account]) }

// Payments returns the sum of an account's column.
func (m *SAM) Payments(account int) float64 { return columnSum(m.Cells, account) }

// with returns the accounts that have any of the roles.
func (m *SAM) with(roles ...Role) []int {
	var accounts []int
	for i, a := range m.Accounts {
		if slices.Contains(roles, a.Role) {
			accounts = append(accounts, i)
		}
	}
	return accounts
}

// flow returns all that some accounts pay to some others.
func (m *SAM) flow(from, to []int) (total float64) {
	for _, i := range to {
		for _, j := range from {
			total += m.Cells[i][j]
		}
	}
	return total
}

func (m *SAM) warn(format string, args ...any) {
	m.Warnings = append(m.Warnings, m.File+": "+fmt.Sprintf(format, args...))
}

func (m *SAM) fault(remedy, cause string, args ...any) error {
	return fault.At(fault.Place{File: m.File}, remedy, cause, args...)
}

// WriteCSV writes the SAM at full precision, in a form that Read takes back. A last column
// gives the roles if the codes alone would not.
func (m *SAM) WriteCSV(w io.Writer) error {
	header := []string{"account"}
	guessed := m.clone()
	for i, a := range m.Accounts {
		header = append(header, a.Code)
		guessed.Accounts[i] = Account{Code: a.Code}
	}
	guessed.guessRoles()
	withRoles := !slices.EqualFunc(m.Accounts, guessed.Accounts, func(a, b Account) bool { return a.Role == b.Role })
	if withRoles {
		header = append(header, "role")
	}
	out := csvout.New(w, header...)
	for i, a := range m.Accounts {
		out.Text(a.Code).Num(m.Cells[i]...)
		if withRoles {
			out.Text(string(a.Role))
		}
		out.End()
	}
	return out.Flush()
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

func grossSum(values []float64) (total float64) {
	for _, v := range values {
		total += math.Abs(v)
	}
	return total
}

func columnSum(cells [][]float64, column int) (total float64) {
	for _, row := range cells {
		total += row[column]
	}
	return total
}

// amount shows a sum of money in a message: to six digits, or whole.
func amount(v float64) string {
	if math.Abs(v) >= 1e5 && math.Abs(v) < 1e15 {
		return strconv.FormatFloat(math.Round(v), 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 6, 64)
}

// some lists the first few of many names.
func some(names []string) string {
	const most = 8
	list := strings.Join(names[:min(len(names), most)], ", ")
	if len(names) > most {
		list += fmt.Sprintf(" and %d more", len(names)-most)
	}
	return list
}

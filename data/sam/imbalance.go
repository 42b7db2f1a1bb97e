package sam

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// A gap is taken for rounding if it is at most RoundingShare of GDP, and also small for its account:
// at most accountShare of its turnover, or roundingUnits times the smallest entry, or dustShare of GDP.
const (
	RoundingShare = 5e-4
	accountShare  = 1e-3
	roundingUnits = 20
	dustShare     = 1e-6
)

// exactShare of an account's turnover is the error of floating-point sums, and no gap at all.
const exactShare = 1e-12

// Imbalance is an account whose receipts differ from its payments.
type Imbalance struct {
	Account  int
	Gap      float64 // receipts less payments
	Rounding bool    // small enough to be closed with a warning
}

// Imbalances returns the accounts that are out of balance, the largest gap first.
// In an input-output table only sectors can be.
func (m *SAM) Imbalances() []Imbalance {
	gdp := m.size()
	smallest := math.Inf(1)
	for _, row := range m.Cells {
		for _, v := range row {
			if v != 0 {
				smallest = min(smallest, math.Abs(v))
			}
		}
	}
	var found []Imbalance
	for i, a := range m.Accounts {
		gap := m.Receipts(i) - m.Payments(i)
		turnover := grossSum(m.Cells[i])
		if math.Abs(gap) <= exactShare*turnover || m.inputOutput && a.Role != Sector {
			continue
		}
		limit := min(RoundingShare*gdp, max(accountShare*turnover, roundingUnits*smallest, dustShare*gdp))
		found = append(found, Imbalance{i, gap, math.Abs(gap) <= limit})
	}
	slices.SortStableFunc(found, func(a, b Imbalance) int { return cmp.Compare(math.Abs(b.Gap), math.Abs(a.Gap)) })
	return found
}

// size returns GDP or, while the roles are unknown, the largest turnover of an account.
func (m *SAM) size() (size float64) {
	if m.CheckRoles() == nil {
		return m.Totals().GDP
	}
	for _, row := range m.Cells {
		size = max(size, grossSum(row))
	}
	return size
}

// CheckBalance refuses a SAM with a gap that is more than rounding.
func (m *SAM) CheckBalance() error {
	all := m.Imbalances()
	large := slices.DeleteFunc(slices.Clone(all), func(b Imbalance) bool { return b.Rounding })
	if len(large) == 0 {
		return nil
	}
	first := large[0]
	cause := "the matrix is out of balance by more than rounding: " + m.describe(first)
	remedy := "Correct the figures"
	other, how := m.counterpart(first, all)
	if other >= 0 {
		cause += ", and " + how
		remedy = fmt.Sprintf("Look at the cells between %s and %s", m.Accounts[first.Account].Code, m.Accounts[other].Code)
	}
	if len(large) > 2 {
		cause += fmt.Sprintf("; %d accounts are out in all", len(large))
	}
	return m.fault(fmt.Sprintf("%s, or balance the matrix with 'overlap sam balance %s --out balanced.csv'.", remedy, m.File), "%s", cause)
}

func (m *SAM) describe(b Imbalance) string {
	word := "more"
	if b.Gap < 0 {
		word = "less"
	}
	return fmt.Sprintf("%s receives %s %s than it pays (%.2g%% of GDP)", m.Accounts[b.Account], amount(math.Abs(b.Gap)), word, 100*math.Abs(b.Gap)/m.size())
}

// counterpart returns the account that best mirrors a gap, as the other side of one wrong cell would, or −1.
func (m *SAM) counterpart(first Imbalance, all []Imbalance) (account int, how string) {
	account = -1
	least := math.Abs(first.Gap)
	if m.inputOutput {
		least /= 2
	}
	for _, b := range all {
		miss := math.Abs(b.Gap + first.Gap)
		if miss < least {
			account = b.Account
			how = m.describe(b)
			least = miss
		}
	}
	for i, a := range m.Accounts {
		miss := math.Abs(math.Abs(a.offTotal) - math.Abs(first.Gap))
		if a.Role != Sector && miss < least {
			account = i
			how = fmt.Sprintf("%s is %s off its stated total", a, amount(math.Abs(a.offTotal)))
			least = miss
		}
	}
	return account, how
}

// CloseRounding returns the SAM with its rounding gaps closed, and a warning that says so.
// It refuses larger gaps, and unknown roles.
func (m *SAM) CloseRounding() (*SAM, error) {
	if err := cmp.Or(m.CheckRoles(), m.CheckBalance()); err != nil {
		return nil, err
	}
	settled, err := m.Balance()
	if err != nil {
		return nil, err
	}
	gaps := m.Imbalances()
	if len(gaps) > 0 {
		settled.warn("closed rounding gaps in %d accounts, each under %g%% of GDP; in the largest, %s", len(gaps), 100*RoundingShare, m.describe(gaps[0]))
	}
	return settled, nil
}

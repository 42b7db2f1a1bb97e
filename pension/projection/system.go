package projection

import (
	"math"
	"slices"

	"github.com/overlap/overlap/pension/financing"
)

// Statement is every scheme's accounts at given prices. Slices run by period.
type Statement struct {
	BaseYear, Step int // Step is the years in a period
	Totals         []Totals
	Schemes        []Book
	Interest       []float64 // on the public reserve
}

// Book is one scheme's accounts.
type Book struct {
	Name    string
	Funded  bool
	Social  bool // a flat pension or a guarantee, which is outside the long-term account if nobody contributes to it
	Opening float64
	Years   []SchemeYear
}

// Statement returns the ledger's accounts.
func (l *Ledger) Statement() *Statement {
	s := &Statement{BaseYear: l.Model.BaseYear, Step: 1, Totals: l.Totals, Interest: l.Model.ReserveInterest[:l.Years]}
	for i, scheme := range l.Model.Schemes {
		s.Schemes = append(s.Schemes, Book{scheme.Name, l.Funded(i), scheme.ByResidence, l.OpeningReserve(i), l.Schemes[i]})
	}
	return s
}

// Year returns the first year of a period.
func (s *Statement) Year(t int) int { return s.BaseYear + t*s.Step }

// System is the long-term account of the public schemes together, with nothing from or to the state.
// What they pass on to funded schemes counts both as contributions and as spending.
type System struct {
	financing.Account
	Opening                 float64
	Contributions, Benefits []float64
	Transfers, Costs        []float64 // costs are net of other income
	Income, Reserve         []float64 // investment income, and the reserve at the end of the period
}

// public lists the schemes of the long-term account.
func (s *Statement) public() []Book {
	public := slices.DeleteFunc(slices.Clone(s.Schemes), func(b Book) bool { return b.Funded })
	contributory := slices.DeleteFunc(slices.Clone(public), func(b Book) bool {
		return b.Social && !slices.ContainsFunc(b.Years, func(y SchemeYear) bool { return y.Contributions != 0 })
	})
	if len(contributory) == 0 {
		return public
	}
	return contributory
}

// System returns the long-term account.
func (s *Statement) System() *System {
	series := func() []float64 { return make([]float64, len(s.Totals)) }
	a := &System{
		Account:       financing.Account{Base: series(), Spending: series(), Interest: s.Interest},
		Contributions: series(), Benefits: series(), Transfers: series(), Costs: series(), Income: series(), Reserve: series(),
	}
	for _, book := range s.public() {
		a.Opening += book.Opening
		for t, y := range book.Years {
			a.Contributions[t] += y.Contributions + y.Transfers
			a.Benefits[t] += y.Benefits
			a.Transfers[t] += y.Transfers
			a.Costs[t] += y.Costs - (y.OtherIncome - y.Subsidy)
		}
	}
	for t, totals := range s.Totals {
		a.Base[t] = totals.Collected
		a.Spending[t] = a.Benefits[t] + a.Transfers[t] + a.Costs[t]
		a.Income[t] = financing.Income(a.Interest[t], a.Before(t), a.Balance(t))
		a.Reserve[t] = a.Before(t) + a.Income[t] + a.Balance(t)
	}
	return a
}

// Before returns the reserve at the start of a period.
func (a *System) Before(t int) float64 {
	if t == 0 {
		return a.Opening
	}
	return a.Reserve[t-1]
}

// Balance returns a period's contributions less its spending. What a solver leaves of a balanced
// budget is no balance, lest interest compound it.
func (a *System) Balance(t int) float64 {
	balance := a.Contributions[t] - a.Spending[t]
	if math.Abs(balance) > 1e-8*a.Base[t] {
		return balance
	}
	return 0
}

// GeneralAveragePremium returns the one rate that finances every period and leaves no reserve.
func (a *System) GeneralAveragePremium() float64 { return a.Level(0, len(a.Base)-1, a.Opening) }

// TaxFinanced reports whether the schemes have neither contributions nor a reserve, so that they
// can have no deficit of their own.
func (a *System) TaxFinanced() bool {
	return math.Abs(a.Opening) <= 1e-9*a.Base[0] && !slices.ContainsFunc(a.Contributions, func(paid float64) bool { return paid != 0 })
}

// Borrowing returns the part of a period's deficit that the reserve cannot meet or, below zero,
// the part of its surplus that repays debt (Lundberg, appendix B).
func (a *System) Borrowing(t int) float64 {
	return math.Max(0, -a.Reserve[t]) - math.Max(0, a.Balance(t)-a.Reserve[t])
}

// first returns the first period in which an amount is below zero by more than rounding, or −1.
func (a *System) first(amount func(t int) float64) int {
	if a.TaxFinanced() {
		return -1
	}
	for t, base := range a.Base {
		if amount(t) < -1e-7*base {
			return t
		}
	}
	return -1
}

// FirstDeficit returns the first period in which spending exceeds contributions, or −1.
func (a *System) FirstDeficit() int { return a.first(a.Balance) }

// Exhausted returns the first period that ends with the reserve below zero, or −1.
func (a *System) Exhausted() int { return a.first(func(t int) float64 { return a.Reserve[t] }) }

// Insolvent returns the period from which the reserve stays below zero to the end, or −1.
func (a *System) Insolvent() int {
	return a.first(func(t int) float64 { return slices.Max(a.Reserve[t:]) })
}

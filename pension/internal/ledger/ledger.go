// Package ledger closes the accounts of a pension scheme, in an equilibrium and in a projection alike.
package ledger

import (
	"math"

	"github.com/overlap/overlap/internal/accounts"
)

// Timing is when in a period contributions and benefits are paid.
type Timing int

// The timings.
const (
	AtEnd Timing = iota
	MidYear
)

// Financing is what covers a scheme's gap.
type Financing int

// The ways to cover a gap. Under all but the first two, the reserve ends at its target.
const (
	Funded    Financing = iota // the reserve is the members' capital, so there is no gap
	ByReserve                  // up to its limit
	ByGovernment
	ByContributions
	ByBenefits   // and by the government once there are none left
	ByInstrument // that a solver moves, so that the gap is left for it to close
)

// Period is all that closing one period's accounts takes, apart from their flows.
type Period struct {
	Timing    Timing
	Financing Financing
	Opening   float64 // the reserve
	Interest  float64
	Target    float64 // for the closing reserve
	// Under ByReserve, the government takes Withheld. It also takes assets beyond Limit, and covers debt
	// beyond it: where interest far exceeds growth, not even a brake stops debt growing.
	Withheld float64
	Limit    float64
	// NoDebt says that it covers all debt.
	NoDebt bool
}

// Close completes accounts that hold a period's flows, so that
//
//	Reserve = (1 + r)·Opening + w·(Contributions + OtherIncome − Benefits − Costs)
//
// where w is 1 for flows at the period's end, and √(1 + r) for flows in mid-year. It returns the gap
// that is left, which is zero unless the financing is ByInstrument.
func Close(a *accounts.Scheme, p Period) (gap float64) {
	a.Yield = p.Interest
	if p.Financing == Funded {
		a.InvestmentIncome += p.Interest * p.Opening // to any that the period's contributions have earned
		a.Reserve = a.Liability
		return 0
	}
	a.InvestmentIncome = p.Interest * p.Opening
	w := 1.0
	if p.Timing == MidYear {
		w = math.Sqrt(1 + p.Interest)
	}
	available := p.Opening + a.InvestmentIncome + w*a.CashFlow()
	a.Reserve = p.Target
	if p.Financing == ByReserve {
		a.Reserve = min(max(available-w*p.Withheld, -p.Limit), p.Limit)
		if p.NoDebt {
			a.Reserve = max(a.Reserve, 0)
		}
	}

	lacking := (a.Reserve - available) / w
	subsidy := 0.0
	switch p.Financing {
	case ByInstrument:
		gap = lacking
	case ByContributions:
		a.Contributions += lacking
	case ByBenefits:
		cut := min(lacking, a.Benefits)
		a.Benefits -= cut
		subsidy = lacking - cut
	default:
		subsidy = lacking
	}
	a.Subsidy += subsidy
	a.OtherIncome += subsidy
	a.InvestmentIncome += (w - 1) * a.CashFlow()
	return gap
}

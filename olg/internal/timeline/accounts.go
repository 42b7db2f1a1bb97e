package timeline

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
)

// Accounts are the national accounts along a timeline.
type Accounts struct {
	time *Timeline
	// Opening is the balance sheet at the start of the first period.
	Opening accounts.Stocks
	Periods []accounts.National
}

// NewAccounts returns empty accounts, with room for so many schemes.
func NewAccounts(time *Timeline, schemes int) *Accounts {
	a := &Accounts{time: time, Periods: make([]accounts.National, time.End)}
	for t := range a.Periods {
		a.Periods[t].Schemes = make([]accounts.Scheme, schemes)
	}
	return a
}

// Before returns the stocks with which period t opens. Those of a stationary economy are its
// closing stocks, shrunk by a period's growth, and so are known only as far as those are.
func (a *Accounts) Before(t calendar.Period) accounts.Stocks {
	switch {
	case a.time.Stationary:
		return a.Periods[0].Times(1 / a.time.Expansion(0))
	case t == a.time.First:
		return a.Opening
	}
	return a.Periods[t-1].Stocks
}

// YearlyGDP returns a year's GDP in period t.
func (a *Accounts) YearlyGDP(t calendar.Period) float64 { return a.Periods[t].GDP / a.time.Years() }

package tables

import (
	"fmt"

	"github.com/overlap/overlap/internal/result"
)

// replacement is a pension over some earnings, before and after tax and contributions.
type replacement struct {
	gross, net float64
	deductions float64 // the share of those earnings that goes in tax and contributions
}

// replacementOf returns that of a standard career.
func replacementOf(c result.StandardCareer) replacement {
	return replacement{gross: c.Pension / c.Earnings, net: c.NetPension / c.NetEarnings, deductions: 1 - c.NetEarnings/c.Earnings}
}

// raise keeps the one with the higher net rate.
func (r *replacement) raise(other replacement) {
	if other.net > r.net {
		*r = other
	}
}

// notes say why a net rate is above 100%, if it is.
func (r *replacement) notes() []string {
	if r.net <= 1 {
		return nil
	}
	pensionTax := 1 - r.net/r.gross*(1-r.deductions)
	return []string{fmt.Sprintf("The net rate reaches %.0f%% because the gross rate is then %.0f%%, workers keep %.0f%% of their earnings after tax and contributions, "+
		"with whatever closes the budgets, and pensioners keep %.0f%% of their pensions.",
		100*r.net, 100*r.gross, 100*(1-r.deductions), 100*(1-pensionTax))}
}

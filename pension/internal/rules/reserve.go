package rules

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/ledger"
)

// Reserve keeps a public scheme's reserve as its actuarial projection does, with flows in mid-year.
// The public sector borrows as one, so whatever the reserve earns beyond the rate on public debt
// comes from the government. Slices run by period.
type Reserve struct {
	// Interest is the stated rate. Where it is nil the reserve earns the market's.
	Interest []*float64
	// Growth is the factor by which the reserve is to grow. Where it is 0 the economy sets the target.
	Growth []float64
}

// keep restates the terms on which period t is closed.
func (r *Reserve) keep(p *ledger.Period, l *scheme.Ledger, e *scheme.Economy, t calendar.Period) {
	p.Timing = ledger.MidYear
	p.Interest = e.Prices[t].Return - 1
	if r.Interest[t] != nil {
		p.Interest = *r.Interest[t]
	}
	if r.Growth[t] != 0 && !l.Stationary {
		p.Target = p.Opening * r.Growth[t]
	}
}

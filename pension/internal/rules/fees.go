package rules

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// Fees are the charges on an InvestedAccount whose annuity is priced on the member's own survival
// (Lundberg 2007, appendix, section 6 and appendix A).
//
// A contribution loses Entry. Before retirement a balance loses Assets, and gains from the dead of
// its type only if Mutual. It loses Conversion when it buys the annuity, which is priced at the
// return less Loading. Under MidYear a contribution earns half of its period's interest, and then loses Assets too.
type Fees struct {
	Entry      []float64
	Assets     []float64
	Conversion []float64
	Loading    []float64
	MidYear    bool
	Mutual     bool
}

// shares returns the share of a step's capital that the fees leave, and the share of the last
// step's members over which it is spread.
func (f *Fees) shares(c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) (left, holders float64) {
	t := c.Period(step)
	if step == 0 && m.Retired || step > 0 && m.Working[step-1] < 1 {
		return 1 - f.Loading[t]/e.Prices[t].Return, m.Survival[step]
	}
	left = 1 - f.Assets[t]
	holders = 1
	if f.Mutual {
		holders = m.Survival[step]
	}
	if m.Working[step] < 1 {
		left *= 1 - f.Conversion[t]
	}
	return left, holders
}

// firstGrowth returns what a contribution grows to in the period in which it is paid, and the share of that which fees leave.
func (f *Fees) firstGrowth(e *scheme.Economy, t calendar.Period) (growth, left float64) {
	if !f.MidYear {
		return 1, 1
	}
	return math.Sqrt(e.Prices[t].Return), 1 - f.Assets[t]
}

// yields writes the growth of a survivor's capital into each step, after fees.
func (f *Fees) yields(yields []float64, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy) {
	for j := range yields {
		left, holders := f.shares(c, m, e, j)
		p := &e.Prices[c.Period(j)]
		yields[j] = p.Return * left / (p.Growth * holders)
	}
}

// flows adds fees and the estate to a step's flows, given the entitlement earned before it.
func (f *Fees) flows(into *scheme.Flows, a *scheme.Account, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int, earned float64) {
	t := c.Period(step)
	capital := earned * e.Prices[t].Return / e.Prices[t].Growth
	if step > 0 {
		capital *= a.Carry[step-1]
	}
	left, holders := f.shares(c, m, e, step)
	invested := (1 - f.Entry[t]) * into.Credited
	growth, kept := f.firstGrowth(e, t)
	into.EarlyInterest = invested * (growth - 1)
	into.EntryFees = f.Entry[t]*into.Credited + invested*growth*(1-kept)
	into.Fees = capital / holders * (1 - left)
	if holders == 1 {
		into.Estate = capital
	}
}

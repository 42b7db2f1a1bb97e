package analysis

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/result"
)

// discounting values flows in one period, whose own flows count in full.
type discounting struct {
	from    calendar.Period
	factors []float64 // by period, to the horizon
	// beyond is the value in the last period of its flow of one growing for ever after, or NaN if
	// that is infinite.
	beyond float64
}

// The rates at which flows are discounted: the one that the government pays, and the one that funds earn.
func debtRate(b *accounts.National) float64   { return b.DebtRate }
func marketRate(b *accounts.National) float64 { return b.ReturnOnAssets() }

// leastMargin is the excess of interest over growth below which the solver's error decides its sign.
const leastMargin = 1e-7

func discount(run *result.Run, from calendar.Period, rate func(*accounts.National) float64) discounting {
	d := discounting{from: from, factors: make([]float64, len(run.Accounts)), beyond: math.NaN()}
	last := run.Horizon - 1
	d.factors[from] = 1
	for t := from + 1; t <= last; t++ {
		d.factors[t] = d.factors[t-1] / (1 + rate(&run.Accounts[t]))
	}
	margin := 1 + rate(&run.Accounts[last]) - run.LongRunGrowth
	if margin > leastMargin {
		d.beyond = run.LongRunGrowth / margin
	}
	return d
}

// LongRun returns the government's rate of interest and the economy's rate of growth, a year, at the
// horizon. Present values over an endless future exist only if the first is larger.
func LongRun(run *result.Run) (interest, growth float64) {
	return run.Annual(run.Accounts[len(run.Accounts)-1].DebtRate), run.Annual(run.LongRunGrowth - 1)
}

// forEver returns the present value of a flow that grows with the economy after the horizon.
func (d discounting) forEver(flow func(t calendar.Period) float64) float64 {
	var sum, last float64
	for t := d.from; int(t) < len(d.factors); t++ {
		last = d.factors[t] * flow(t)
		sum += last
	}
	return sum + last*d.beyond
}

// gdp returns the present value of all GDP.
func (d discounting) gdp(run *result.Run) float64 {
	return d.forEver(func(t calendar.Period) float64 { return run.Accounts[t].GDP })
}

// openingDebt returns the government's net debt at the start of the base year, with that period's interest.
// It is less the worth of all the interest that the path's bonds save.
func openingDebt(run *result.Run) float64 {
	debt := (1 + run.Accounts[0].DebtRate) * run.During(0).Opening.GovernmentDebt
	if slices.ContainsFunc(run.Accounts, func(a accounts.National) bool { return a.InterestSaved != 0 }) {
		debt -= discount(run, 0, debtRate).forEver(func(t calendar.Period) float64 { return run.Accounts[t].InterestSaved })
	}
	return debt
}

// publicFlows returns the contributions and benefits of the schemes that are not funded.
func publicFlows(n *accounts.National) (contributions, benefits float64) {
	for _, s := range n.Schemes {
		if !s.Funded {
			contributions += s.Contributions
			benefits += s.Benefits
		}
	}
	return contributions, benefits
}

// refunds returns what funded schemes hand to public ones.
func refunds(n *accounts.National) (sum float64) {
	for _, s := range n.Schemes {
		if !s.Funded {
			sum += s.Refunds
		}
	}
	return sum
}

// PublicPensions returns a period's benefits from the schemes that are not funded.
func PublicPensions(n *accounts.National) float64 {
	_, benefits := publicFlows(n)
	return benefits
}

package analysis

import (
	"math"

	"github.com/overlap/overlap/olg"
)

// discounting values flows in one period, whose own flows count in full.
type discounting struct {
	from    int
	factors []float64 // by period, to the horizon
	// beyond is the value in the last period of its flow of one growing for ever after, or NaN if
	// that is infinite.
	beyond float64
}

// The rates at which flows are discounted: the one that the state pays, and the one that funds earn.
func debtRate(b *olg.Books) float64   { return b.DebtRate }
func marketRate(b *olg.Books) float64 { return b.Interest }

// leastMargin is the excess of interest over growth below which the solver's error decides its sign.
const leastMargin = 1e-7

func discount(p *olg.Path, from int, rate func(*olg.Books) float64) discounting {
	d := discounting{from: from, factors: make([]float64, len(p.Books)), beyond: math.NaN()}
	last := len(p.Books) - 1
	d.factors[from] = 1
	for t := from + 1; t <= last; t++ {
		d.factors[t] = d.factors[t-1] / (1 + rate(&p.Books[t]))
	}
	margin := 1 + rate(&p.Books[last]) - p.LongRunGrowth()
	if margin > leastMargin {
		d.beyond = p.LongRunGrowth() / margin
	}
	return d
}

// LongRun returns the state's rate of interest and the economy's rate of growth, a year, at the
// horizon. Present values over an endless future exist only if the first is larger.
func LongRun(p *olg.Path) (interest, growth float64) {
	return p.Model.Annual(p.Books[len(p.Books)-1].DebtRate), p.Model.Annual(p.LongRunGrowth() - 1)
}

// forEver returns the present value of a flow that grows with the economy after the horizon.
func (d discounting) forEver(flow func(t int) float64) float64 {
	var sum, last float64
	for t := d.from; t < len(d.factors); t++ {
		last = d.factors[t] * flow(t)
		sum += last
	}
	return sum + last*d.beyond
}

// gdp returns the present value of all GDP.
func (d discounting) gdp(p *olg.Path) float64 {
	return d.forEver(func(t int) float64 { return p.Books[t].GDP })
}

// openingDebt returns the state's net debt at the start of the base year, with that period's interest.
func openingDebt(p *olg.Path) float64 {
	return (1 + p.Books[0].DebtRate) * p.During(0).Opening.StateDebt
}

// unchanged returns a path's books at unchanged policy.
func unchanged(p *olg.Path) []olg.Books {
	books := make([]olg.Books, len(p.Books))
	for t := range books {
		books[t] = p.Unchanged(t)
	}
	return books
}

// publicFlows returns the contributions and benefits of the schemes that are not funded.
func publicFlows(m *olg.Model, b *olg.Books) (contributions, benefits float64) {
	for s, books := range b.Schemes {
		if public(m, s) {
			contributions += books.Contributions
			benefits += books.Benefits
		}
	}
	return contributions, benefits
}

// refunds returns what funded schemes hand to public ones in period t.
func refunds(p *olg.Path, t int) (sum float64) {
	for s := range p.Books[t].Schemes {
		if public(p.Model, s) {
			sum += p.Refunds(s, t)
		}
	}
	return sum
}

// public reports whether a scheme is part of the public accounts.
func public(m *olg.Model, scheme int) bool { return !m.Schemes[scheme].Common().Funded }

// PublicPensions returns a period's benefits from the schemes that are not funded.
func PublicPensions(m *olg.Model, b *olg.Books) float64 {
	_, benefits := publicFlows(m, b)
	return benefits
}

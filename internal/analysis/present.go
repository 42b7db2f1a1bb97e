package analysis

import (
	"math"

	"github.com/overlap/overlap/internal/olg"
)

// discounting values flows at the start of one period, before that period's interest.
type discounting struct {
	from    int
	factors []float64 // by period
	// beyond is the value in the last period of its flow of one growing for ever after, or NaN if
	// that is infinite.
	beyond float64
}

// atDebtRate discounts at the rate that the state pays on its debt.
func atDebtRate(p *olg.Path, from int) discounting {
	d, factor := discounting{from: from, factors: make([]float64, len(p.Books)), beyond: math.NaN()}, 1.0
	for t := from; t < len(p.Books); t++ {
		factor /= 1 + p.Books[t].DebtRate
		d.factors[t] = factor
	}
	if interest, growth := LongRun(p); interest-growth > leastMargin {
		d.beyond = (1 + growth) / (interest - growth)
	}
	return d
}

// leastMargin is the excess of interest over growth below which rounding decides its sign.
const leastMargin = 1e-9

// LongRun returns the state's rate of interest and the economy's rate of growth, for a period, at
// the horizon. Present values over an endless future exist only if the first is larger.
func LongRun(p *olg.Path) (interest, growth float64) {
	return p.Books[len(p.Books)-1].DebtRate, p.LongRunGrowth() - 1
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

// opening returns the stocks with which period t opens.
func opening(p *olg.Path, t int) olg.Stocks {
	if t == 0 {
		return p.During(0).Opening
	}
	return p.Books[t-1].Stocks
}

package record

import (
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/household"
)

// addIncomeTax enters the progressive tax in a life whose steps are otherwise complete.
func addIncomeTax(l *result.Life, e *economy.Economy, life household.Life) {
	var positions []household.Position
	for j := range l.Steps {
		step := &l.Steps[j]
		unit := e.Time.Unit[l.Period(j)]
		var marginal, earned float64 // the rate of those who work, weighted by their earnings
		positions = life.Positions(j, positions[:0])
		for _, p := range positions {
			tax := p.Share * p.IncomeTax * unit
			onEarnings := tax
			taxableEarnings := max(0, p.TaxableEarnings)
			if p.Taxable > taxableEarnings {
				onEarnings *= taxableEarnings / p.Taxable
			}
			step.IncomeTax.OnEarnings += onEarnings
			step.IncomeTax.OnPensions += tax - onEarnings
			if p.Share*p.Earnings > 0 {
				earned += p.Share * p.Earnings
				marginal += p.Share * p.Earnings / earned * (p.OfEarnings*p.MarginalTax - marginal)
			}
		}
		step.MarginalTax += marginal
		step.NetEarnings -= step.IncomeTax.OnEarnings
	}
}

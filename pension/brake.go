package pension

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/pension/internal/ledger"
	"github.com/overlap/overlap/pension/internal/lifetable"
)

// brake gives the scheme automatic balancing. One that has no divisors keeps no balances to slow, so
// its brake multiplies the pensions that it pays.
func (b *builder) brake() error {
	if !b.stated.Brake {
		return nil
	}
	brake := &ledger.Brake{Damping: max(1, b.stated.BrakeDamping/float64(b.calendar.PeriodLength)), Prospective: b.built.Divisors == nil}
	var table lifetable.Table
	for t := range b.calendar.Span() {
		if t == 0 || !b.sameLifeTable(t) {
			table = b.lifeTable(b.calendar.Year(t))
		}
		age := (b.meanRetirementAge(t, demography.Male) + b.meanRetirementAge(t, demography.Female)) / 2
		brake.PayoutAge = append(brake.PayoutAge, table.PayoutAge(age, b.calendar.Mean(t, b.lagBehindWages)))
	}
	b.built.Braked = true
	b.built.BrakesPayments = brake.Prospective
	b.built.Brake = brake
	return nil
}

// lagBehindWages returns the rate at which a pension in payment falls behind the trend of wages in a year.
func (b *builder) lagBehindWages(year calendar.Year) float64 {
	growth := b.scenario.Growth.Productivity.At(year)
	keys := b.inForce(year)
	switch keys.Kind {
	case "notional":
		return b.stated.Norm.At(year)
	case "pension_base":
		base := &b.stated.PensionBase
		return (1-base.WageIndexation.At(year))*growth + base.IndexationCut.At(year) + base.IndexDeduction.At(year)
	case "defined_benefit":
		return (1-b.stated.Rules.WageIndexation.At(year))*growth - b.stated.Rules.ExtraIndexation.At(year)
	}
	if keys.Points.ValueIndexation == "prices" {
		return growth
	}
	return 0
}

package calibration

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
)

func (e *spec) buildGovernment() {
	tax := &e.scenario.Tax
	g := &e.scenario.Government
	m := e.model
	m.Government = model.Government{Indexation: scheme.IndexationNamed(g.Indexation), Debt: g.Debt, Assets: g.Assets}

	years := float64(m.PeriodLength)
	adults := e.heads(m.EntryAge)
	childrenTaxed := e.total(g.TaxedTransfers, m.EntryAge)
	childrenUntaxed := e.total(g.Transfers, m.EntryAge)
	services := e.total(g.Consumption, e.scenario.Demography.LastAge+1)
	serviceTrend := e.publicTrend(e.serviceLag)
	for t := range m.Span() {
		year := m.Year(t)
		m.Government.Taxes = append(m.Government.Taxes, model.TaxRates{
			Consumption:       tax.Consumption.At(year),
			Labour:            tax.Labour.At(year),
			Capital:           tax.Capital.At(year),
			Profit:            tax.Profit.At(year),
			Rental:            tax.Rental.At(year),
			ExtraVAT:          tax.ExtraVAT.At(year),
			Payroll:           tax.Payroll.At(year),
			Pension:           tax.Pension.At(year),
			Transfers:         tax.Transfers.At(year),
			PublicConsumption: tax.PublicConsumption.At(year),
			LumpSum:           years * tax.LumpSum.At(year),
		})
		m.Government.Spending = append(m.Government.Spending, model.Spending{
			Consumption:    years * (services[t] + g.FlatConsumption.At(year)*m.Population[t]) * serviceTrend[t],
			TaxedTransfers: years * (childrenTaxed[t] + g.FlatTaxedTransfer.At(year)*m.Population[t]) / adults[t],
			Transfers:      years * (childrenUntaxed[t] + g.FlatTransfer.At(year)*m.Population[t]) / adults[t],
			Fees:           g.FromHouseholds.At(year),
			Abroad:         g.Abroad.At(year),
			Investment:     g.Investment.At(year),
			Depreciation:   g.Depreciation.At(year),
		})
	}
}

// publicTrend compounds a yearly factor from the base year until growth.equal_from.
func (e *spec) publicTrend(factor func(calendar.Year) float64) []float64 {
	m := e.model
	level := 1.0
	return e.byPeriod(func(t calendar.Period) float64 {
		if t > 0 {
			level *= compound(m.Year(t-1), min(m.Year(t), e.scenario.Growth.EqualFrom), factor)
		}
		return level
	})
}

// publicLag returns a year's growth of private over public productivity.
func (e *spec) publicLag(year calendar.Year) float64 {
	g := &e.scenario.Growth
	if !g.PublicProductivity.GivenIn(year) {
		return 1
	}
	return (1 + g.Productivity.At(year)) / (1 + g.PublicProductivity.At(year))
}

// serviceLag returns a year's growth of public services a head over that of productivity.
func (e *spec) serviceLag(year calendar.Year) float64 {
	growth := e.scenario.Growth.Productivity.At(year)
	return (1 + e.scenario.Government.ServiceElasticity*growth) / (1 + growth)
}

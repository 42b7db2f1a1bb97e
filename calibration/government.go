package calibration

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
)

func (e *spec) buildGovernment() {
	tax := &e.scenario.Tax
	g := &e.scenario.Government
	m := e.model
	m.Government = model.Government{Indexation: scheme.IndexationNamed(g.Indexation), Debt: g.Debt, Assets: g.Assets}
	if g.DebtOfOutput.Given {
		m.Government.DebtOfOutput = &g.DebtOfOutput.Value
	}

	m.Government.BondRate = e.bondRate()

	years := float64(m.PeriodLength)
	adults := e.heads(m.EntryAge)
	childrenTaxed := e.childrensTransfers(g.TaxedTransfers, g.ByAge.TaxedChange)
	childrenUntaxed := e.childrensTransfers(g.Transfers, g.ByAge.Change)
	services := e.total(g.Consumption, e.scenario.Demography.LastAge+1)
	serviceTrend := e.publicTrend(e.serviceLag)
	m.Government.Taxes = make([]model.TaxRates, 0, m.Span())
	m.Government.Spending = make([]model.Spending, 0, m.Span())
	for t := range m.Span() {
		mean := func(p scenario.Path) float64 { return m.Mean(t, p.At) }
		m.Government.Taxes = append(m.Government.Taxes, model.TaxRates{
			Consumption:       mean(tax.Consumption),
			Labour:            mean(tax.Labour),
			Capital:           mean(tax.Capital),
			Profit:            mean(tax.Profit),
			Rental:            mean(tax.Rental),
			ExtraVAT:          mean(tax.ExtraVAT),
			Payroll:           mean(tax.Payroll),
			Pension:           mean(tax.Pension),
			Transfers:         mean(tax.Transfers),
			PublicConsumption: mean(tax.PublicConsumption),
			LumpSum:           years * mean(tax.LumpSum),
		})
		m.Government.Spending = append(m.Government.Spending, model.Spending{
			Consumption:    years * (services[t] + mean(g.FlatConsumption)*m.Population[t]) * serviceTrend[t],
			TaxedTransfers: years * (childrenTaxed[t] + mean(g.FlatTaxedTransfer)*m.Population[t]) / adults[t],
			Transfers:      years * (childrenUntaxed[t] + mean(g.FlatTransfer)*m.Population[t]) / adults[t],
			Fees:           mean(g.FromHouseholds),
			Abroad:         mean(g.Abroad),
			Investment:     mean(g.Investment),
			Depreciation:   mean(g.Depreciation),
		})
	}
}

// bondRate returns the rate on gross debt, or nil if it is the market's in all the periods that are solved anew.
func (e *spec) bondRate() []float64 {
	stated := e.scenario.Government.InterestRate
	m := e.model
	if !stated.Given() {
		return nil
	}
	return e.byPeriod(func(t calendar.Period) float64 {
		if !stated.GivenIn(m.Year(t)) {
			return math.NaN()
		}
		return m.Compound(m.Mean(t, stated.At))
	})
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

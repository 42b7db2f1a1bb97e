package calibration

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg"
)

func (e *Economy) buildState() {
	tax := &e.Scenario.Tax
	g := &e.Scenario.Government
	m := e.Model
	years := float64(m.Years)
	m.Tax = olg.Taxes{
		Consumption: e.path(tax.Consumption, 1), Labour: e.path(tax.Labour, 1), Capital: e.path(tax.Capital, 1),
		Profit: e.path(tax.Profit, 1), Payroll: e.path(tax.Payroll, 1), Pension: e.path(tax.Pension, 1),
		Transfers: e.path(tax.Transfers, 1), PublicConsumption: e.path(tax.PublicConsumption, 1), LumpSum: e.path(tax.LumpSum, years),
	}
	adults := e.heads(m.EntryAge)
	// shared returns what each adult gets of the children's transfers and of everyone's flat ones.
	shared := func(byAge scenario.BySex[scenario.Profile], flat scenario.Path) []float64 {
		children := e.total(byAge, 0, m.EntryAge)
		return e.byPeriod(func(t int) float64 {
			return years * (children[t] + flat.At(calendar.Year(m.Year(t)))*m.Population[t]) / adults[t]
		})
	}
	services := e.total(g.Consumption, 0, int(e.Scenario.Demography.LastAge+1))
	for t := range services {
		services[t] = years * (services[t] + g.FlatConsumption.At(calendar.Year(m.Year(t)))*m.Population[t])
	}
	floats.Mul(services, e.publicTrend(e.serviceLag))
	m.Government = olg.Government{
		Consumption:    services,
		TaxedTransfers: shared(g.TaxedTransfers, g.FlatTaxedTransfer), Transfers: shared(g.Transfers, g.FlatTransfer),
		Indexation:     scheme.IndexationNamed(g.Indexation),
		FromHouseholds: e.path(g.FromHouseholds, 1), Abroad: e.path(g.Abroad, 1),
		Investment: e.path(g.Investment, 1), Depreciation: e.path(g.Depreciation, 1),
		Debt: g.Debt, Assets: g.Assets,
	}
}

// publicTrend compounds a yearly factor from the base year until growth.equal_from.
func (e *Economy) publicTrend(factor func(year int) float64) []float64 {
	m := e.Model
	level := 1.0
	return e.byPeriod(func(t int) float64 {
		if t > 0 {
			level *= e.compound(m.Year(t-1), min(m.Year(t), int(e.Scenario.Growth.EqualFrom)), factor)
		}
		return level
	})
}

// publicLag returns a year's growth of private over public productivity.
func (e *Economy) publicLag(year int) float64 {
	g := &e.Scenario.Growth
	if !g.PublicProductivity.Given() {
		return 1
	}
	return (1 + g.Productivity.At(calendar.Year(year))) / (1 + g.PublicProductivity.At(calendar.Year(year)))
}

// serviceLag returns a year's growth of public services a head over that of productivity.
func (e *Economy) serviceLag(year int) float64 {
	growth := e.Scenario.Growth.Productivity.At(calendar.Year(year))
	return (1 + e.Scenario.Government.ServiceElasticity*growth) / (1 + growth)
}

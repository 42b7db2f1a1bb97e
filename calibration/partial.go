package calibration

import (
	"context"
	"fmt"
	"slices"

	"cmp"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg"
)

// fixedBehaviour is what a partial equilibrium takes from the base year of a general one.
type fixedBehaviour struct {
	hours    [][]float64 // by type and age group
	stopping [][]float64 // likewise, where retirement is chosen: see model.Type.HeldExits
	interest float64
	forgone  float64 // see model.World
	// The tax rates that would move the wage:
	profitTax  float64
	payrollTax float64
}

// PartialEquilibrium returns a calibrated economy, given its baseline, with hours and exits by age, the wage
// and the interest rate held where its base year has them: small, open, and with nothing to choose
// but saving. Its reforms are held likewise. That is how a scenario without groups of members is
// projected: the household types stand for them.
func (e *Economy) PartialEquilibrium(ctx context.Context, baseline *olg.Equilibrium, o olg.Options) (*Economy, *olg.Equilibrium, error) {
	partial := e.spec.copy()
	m := partial.model
	if nothingResponds(m) {
		return e, baseline, nil
	}
	var run result.Run
	if err := baseline.Record(&run, result.WithBaseHours, o); err != nil {
		return nil, nil, err
	}
	baseline.Fitted(&m.Parameters)
	base := observation{National: &run.Accounts[0], calendar: &m.Calendar}

	partial.fixed = &fixedBehaviour{
		hours: benchmarkHours(&run), stopping: run.BaseStopping, interest: base.Interest, forgone: base.Forgone,
		profitTax: m.Government.Taxes[0].Profit, payrollTax: m.Government.Taxes[0].Payroll,
	}
	partial.targets = []target{newTarget("calibration.gdp", gdpAHead, gdpAHead.of(base), productivity)}
	partial.fixBehaviour()
	held, equilibrium, err := partial.solve(ctx, o)
	if err != nil {
		return nil, nil, fmt.Errorf("baseline at given prices: %w", err)
	}
	return held, equilibrium, nil
}

// nothingResponds reports whether hours, exits and prices are fixed already.
func nothingResponds(m *model.Model) bool {
	exit := m.Households.Exit
	givenPrices := m.World.Open && m.World.Sensitivity == 0 && m.Government.BondRate == nil && m.Firms.AdjustmentCost == 0
	return givenPrices && m.Households.Preferences.Utility == model.FixedHours && (exit == nil || exit.First == exit.Last)
}

// benchmarkHours returns the hours that each type works in a baseline's base year, by age group.
// Those who have retired by then have the hours of the oldest who has not, for when the retirement age rises.
func benchmarkHours(r *result.Run) [][]float64 {
	for k, hours := range r.BaseHours {
		for age := 1; age < len(hours); age++ {
			if r.Types[k].Working[age] == 0 && (r.BaseStopping == nil || hours[age] == 0) {
				hours[age] = hours[age-1]
			}
		}
	}
	return r.BaseHours
}

// fixBehaviour changes a model that has been built, if it is to be a partial equilibrium.
func (e *spec) fixBehaviour() {
	if e.fixed == nil {
		return
	}
	m := e.model
	if !m.World.Open {
		m.World.Open = true
		m.World.InterestRate = slices.Repeat([]float64{e.fixed.interest}, int(m.Span()))
	}
	m.World.Sensitivity = 0
	m.World.Forgone = &e.fixed.forgone
	m.Anchored = true
	m.Firms.AdjustmentCost = 0
	m.Government.Taxes = slices.Clone(m.Government.Taxes)
	for t := range m.Government.Taxes {
		m.Government.Taxes[t].Profit = e.fixed.profitTax
		m.Government.Taxes[t].Payroll = e.fixed.payrollTax
	}
	m.Households.Preferences.Utility = model.FixedHours
	m.Households.Preferences.MinHours = 0
	m.Households.Preferences.MaxHours = 1
	m.Households.Types = slices.Clone(m.Households.Types)
	for k := range m.Households.Types {
		m.Households.Types[k].Time = slices.Clone(e.fixed.hours[k])
		for age := 0; age < int(m.AgeGroups) && m.Households.Risk != nil; age++ {
			m.Households.Types[k].Time[age] /= cmp.Or(m.Households.Risk.Means[age], 1)
		}
		if e.fixed.stopping != nil {
			m.Households.Types[k].HeldExits = e.fixed.stopping[k]
		}
	}
}

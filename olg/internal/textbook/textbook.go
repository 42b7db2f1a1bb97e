// Package textbook is a model small enough to solve by hand, for the tests of the blocks.
package textbook

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
)

// The parameters of Diamond.
const (
	Alpha = 0.3
	Beta  = 0.6
)

// Diamond returns the closed economy of Diamond (1965), with log utility and full depreciation.
// One person is born in each period, works a unit of time in the first of two, and saves
// β/(1 + β) of the wage. Nothing grows, and the government does nothing.
func Diamond(horizon calendar.Period) *model.Model {
	c := calendar.Calendar{PeriodLength: 1, Horizon: horizon, AgeGroups: 2}
	group := &model.Group{People: model.NewGrid(c), Survival: model.NewGrid(c), Working: model.NewGrid(c)}
	for t := calendar.Period(-1); t < c.Span(); t++ {
		for age := range c.AgeGroups {
			group.People.Set(t, age, 1)
			group.Survival.Set(t, age, 1)
		}
		group.Working.Set(t, 0, 1)
	}
	always := func(value float64) []float64 { return slices.Repeat([]float64{value}, int(c.Span())) }
	ones := []float64{1, 1}
	zeros := slices.Repeat([][]float64{{0, 0}}, int(c.Span()))
	return &model.Model{
		Calendar:   c,
		Parameters: model.Parameters{Productivity: 1, CapitalShare: Alpha, DiscountFactor: Beta, PublicScale: 1, OpeningCapital: 1},
		Money:      1, Growth: always(1), Population: always(2), Tolerance: 1e-11,
		Households: model.Households{
			Preferences: model.Preferences{Utility: model.FixedHours, Elasticity: 1, MaxHours: 1},
			Types: []model.Type{{
				Group: group, Share: 1, Efficiency: ones, Needs: ones, LeisureWeight: ones, Time: ones, TaxedTransfers: zeros, Transfers: zeros,
			}},
			Heirs: ones, LeastAssets: math.Inf(-1), Annuities: always(0),
		},
		Firms: model.Firms{Depreciation: 1, PublicLag: always(1)},
		Government: model.Government{
			Taxes: make([]model.TaxRates, c.Span()), Spending: make([]model.Spending, c.Span()),
			Closure: model.Closure{Instrument: model.Instrument{Kind: closure.ConsumptionTax}},
		},
		World: model.World{InterestRate: always(0.5)},
	}
}

// SteadyCapital is that of Diamond: k = β/(1 + β)·(1 − α)·k^α.
func SteadyCapital() float64 { return math.Pow(Beta/(1+Beta)*(1-Alpha), 1/(1-Alpha)) }

// Near fails a test unless a figure is within 1e-9 of the one wanted.
func Near(tb testing.TB, what string, got, want float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= 1e-9) {
		tb.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}

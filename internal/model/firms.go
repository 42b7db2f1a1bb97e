package model

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/sectors"
)

// Firms is the production side.
type Firms struct {
	Depreciation       float64
	AdjustmentCost     float64
	AdjustmentExponent float64
	PublicLag          []float64 // private over public productivity
	Sectors            *Sectors  // nil for one good
}

// Sectors is the production of a social accounting matrix (docs/sectors.md).
type Sectors struct {
	Economy *sectors.Economy
	Codes   []string
	NoTrade bool
	// VAT is the SAM's mean rate on private consumption. The consumption tax stands for it, so
	// it is taken out of the price; the goods' own rates still set their relative prices.
	VAT        float64
	PublicCost []float64 // the goods that a unit of public consumption takes
	Abroad     []float64 // the size of foreign demand

	// The SAM's flows for one period:
	Labour     float64
	Capital    float64
	Investment float64
	NetExports float64
}

// Demand returns what the sectors must supply in period t, where an amount of one is worth unit.
func (s *Sectors) Demand(t calendar.Period, d accounts.Demand, unit float64) sectors.Demand {
	return sectors.Demand{Consumption: d.Consumption, Public: d.Public * s.PublicCost[t], Investment: d.Investment, Abroad: s.Abroad[t] * unit}
}

// Production sets a state to the prices and the volumes, in money, of a solved period of a model that has sectors.
func (m *Model) Production(t calendar.Period, a *accounts.National, into *sectors.State) error {
	err := into.SetPrices(sectors.Terms{Wage: a.Prices.Labour / m.Productivity, Rental: a.Prices.Capital / m.CapitalYield, ExtraVAT: a.ExtraVAT})
	if err != nil {
		return err
	}
	into.Mix(a.ByType)
	demand := a.Demand
	if m.Firms.Sectors.NoTrade {
		demand.Investment += a.NetExports
	}
	return into.Meet(m.Firms.Sectors.Demand(t, demand, a.Unit))
}

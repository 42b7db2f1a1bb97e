package calibration

import (
	"slices"

	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/olg/household"
)

// held is what a projection without groups of members takes from the base year of an equilibrium.
type held struct {
	hours           [][]float64 // by type and age
	interest        float64
	profit, payroll float64 // the tax rates that would move the wage
}

// baseHours returns the hours that each type works in a baseline's base year, by age. Those who
// have retired by then have the hours of the oldest who has not, for when the retirement age rises.
func baseHours(p *olg.Path) [][]float64 {
	m := p.Model
	hours := make([][]float64, len(m.Households.Types))
	for k := range hours {
		hours[k] = make([]float64, m.Ages)
	}
	p.Living(func(l *olg.Life) { hours[l.Type][l.Age] = l.Plan.Hours[0] })
	for k, kind := range m.Households.Types {
		for age := 1; age < m.Ages; age++ {
			if kind.Group.Working.At(0, age) == 0 {
				hours[k][age] = hours[k][age-1]
			}
		}
	}
	return hours
}

// Held returns a baseline's economy with hours by age, the wage and the interest rate held where
// its base year has them: small, open, and with nothing to choose but saving. Its reforms are held
// likewise. It returns nil if the economy is like that already.
func (e *Economy) Held(p *olg.Path) *Economy {
	m := *p.Model
	if m.Open && m.Firms.AdjustmentCost == 0 && m.Households.Preferences.Form == household.FixedHours {
		return nil
	}
	h := *e
	h.Model = &m
	h.held = &held{baseHours(p), p.Books[0].Interest, m.Tax.Profit[0], m.Tax.Payroll[0]}
	h.Targets = []Target{{Target: olg.Target{Moment: olg.GDPAHead, Value: p.Moment(olg.GDPAHead), Parameter: olg.Productivity}, Key: "calibration.gdp", Scale: 1}}
	h.hold()
	return &h
}

// hold changes a model that has been built, if it is to be held.
func (e *Economy) hold() {
	h := e.held
	m := e.Model
	if h == nil {
		return
	}
	constant := func(value float64) []float64 { return slices.Repeat([]float64{value}, m.Span()) }
	if !m.Open {
		m.Open, m.WorldRate = true, constant(h.interest)
	}
	m.Anchored = true
	m.Firms.AdjustmentCost, m.Tax.Profit, m.Tax.Payroll = 0, constant(h.profit), constant(h.payroll)
	m.Households.Preferences.Form = household.FixedHours
	m.Households.Preferences.MinHours = 0
	m.Households.Preferences.MaxHours = 1
	m.Households.Types = slices.Clone(m.Households.Types)
	for k := range m.Households.Types {
		m.Households.Types[k].Time = h.hours[k]
	}
}

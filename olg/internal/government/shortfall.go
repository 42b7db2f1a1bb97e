package government

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/closure"
)

// TypicalBase is about a tax base, as a share of GDP: what a move of one raises.
const TypicalBase = 0.3

// uncovered returns the part of period t's deficit, as a share of GDP, that a path leaves open.
//
// A budget and its instrument's bounds are a complementarity condition: a deficit may remain only
// where the instrument is at a bound, and the unknown's excess over the bound then measures it.
func (g *Government) uncovered(p *Path, t calendar.Period) float64 {
	if g.floats(p, t) {
		return 0
	}
	return TypicalBase*p.excess[t] + g.relaxed(p, t)
}

// relaxed returns the part of that which is due to slack.
func (g *Government) relaxed(p *Path, t calendar.Period) float64 {
	if g.slack == 0 {
		return 0
	}
	return g.slack*(p.Moves[t]-p.relaxedAt[t]) - p.carried[t]
}

// Relax lets each budget stay open by slack, as a share of GDP, for each unit by which its
// instrument has moved beyond its anchor. That is no move at all until Anchor is called.
func (g *Government) Relax(slack float64) { g.slack = slack }

// Anchor makes the instruments' present moves those from which Relax measures, less the gaps that
// slack now leaves. That doubles the next move for a given slack: it is over-relaxation.
func (g *Government) Anchor() {
	for _, p := range g.Paths {
		for t := range calendar.Period(len(p.carried)) {
			p.carried[t] = g.relaxed(p, t)
		}
		copy(p.relaxedAt, p.Moves)
	}
}

// CloseScheme writes the condition of a scheme that balances itself, given its deficit over GDP.
func (g *Government) CloseScheme(scheme int, t calendar.Period, deficit float64) {
	p := g.Closing(Budget(scheme))
	if p != nil {
		p.wanted.SetGap(t, deficit-g.uncovered(p, t))
	}
}

// Shortfall is a gap that an instrument leaves open.
type Shortfall struct {
	Path    *Path
	Period  calendar.Period
	Deficit float64 // a share of GDP; negative for a surplus
	Level   float64 // see Government.Level
	AtBound bool
}

// LargestShortfall returns nil if every instrument closes its budget.
func (g *Government) LargestShortfall() *Shortfall {
	var largest *Shortfall
	for _, left := range g.Shortfalls() {
		if largest == nil || math.Abs(left.Deficit) > math.Abs(largest.Deficit) {
			largest = &left
		}
	}
	return largest
}

// Shortfalls returns every gap that an instrument leaves open.
func (g *Government) Shortfalls() (all []Shortfall) {
	for _, p := range g.Paths {
		for t := g.time.First; t < g.time.End && p.Closes(); t++ {
			deficit := g.uncovered(p, t)
			if deficit != 0 {
				all = append(all, Shortfall{Path: p, Period: t, Deficit: deficit, Level: g.Level(p, t), AtBound: p.excess[t] != 0})
			}
		}
	}
	return all
}

// Level returns where a path leaves its instrument in period t: a tax or contribution rate, or the
// share that is cut. For the lump sum and the progressive tax it is the move.
func (g *Government) Level(p *Path, t calendar.Period) float64 {
	s := p.Instrument.Scheme
	switch p.Instrument.Kind {
	case closure.ConsumptionTax:
		return g.Taxes[t].Consumption
	case closure.LabourTax, closure.IncomeTax:
		return g.Taxes[t].Labour
	case closure.CapitalTax:
		return g.Taxes[t].Capital
	case closure.RentalTax:
		return g.Taxes[t].Rental
	case closure.ExtraVAT:
		return g.Taxes[t].ExtraVAT
	case closure.ContributionRate:
		return g.schemes[s].ContributionRate[t] + g.Adjustments[s][t].Surcharge
	}
	return p.Moves[t]
}

// LargestMove returns the largest rise of any instrument that closes a budget.
func (g *Government) LargestMove() (largest float64) {
	for _, p := range g.Paths {
		if p.Closes() {
			largest = max(largest, slices.Max(p.Moves))
		}
	}
	return largest
}

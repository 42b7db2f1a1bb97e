package government

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/tax"
)

// SetPolicy writes the policy in force at the unknowns' values: the stated one, moved by each
// instrument in turn within its bounds.
func (g *Government) SetPolicy(fitted *model.SAMParameters) {
	for t := g.time.First; t < g.time.Priced; t++ {
		g.setStated(t)
		for _, p := range g.Paths {
			switch {
			case p.Closes() && g.floats(p, t):
				if g.time.First == 0 {
					p.Moves[t] = p.Moves[0]
				}
			case p.Closes():
				g.bound(p, t)
			case p.Budget == Calibrated && g.time.First == 0:
				p.Moves[t] = calibratedMove(p.Instrument.Kind, fitted)
			}
			if t < p.until {
				g.apply(p.Instrument, t, p.Moves[t])
			}
		}
	}
}

func (g *Government) setStated(t calendar.Period) {
	g.Taxes[t] = tax.Schedule{TaxRates: g.stated.Taxes[t]}
	if g.incomeTax != nil {
		g.Taxes[t].Income = tax.NewProgressive(g.incomeTax.forms[t])
	}
	g.Contributions[t] = 0
	g.PublicCut[t] = 0
	for s, terms := range g.schemes {
		rate := terms.ContributionRate[t] * terms.Pensionable[t]
		ruled := g.Adjustments[s][t].RuledRate
		g.Contributions[t] += rate + ruled*terms.Pensionable[t]
		if terms.Deductible {
			g.Taxes[t].Deductible += rate
		}
		g.Adjustments[s][t].Surcharge = ruled
		g.Adjustments[s][t].Cut = 0
	}
}

func calibratedMove(i closure.Instrument, fitted *model.SAMParameters) float64 {
	switch i {
	case closure.ConsumptionTax:
		return fitted.ConsumptionTaxMove
	case closure.LabourTax:
		return fitted.LabourTaxMove
	case closure.ContributionRate:
		return fitted.ContributionMove
	}
	return fitted.BenefitCut
}

// bound sets a path's move in period t to its unknown, held within the instrument's bounds.
func (g *Government) bound(p *Path, t calendar.Period) {
	wanted := p.wanted.At(t)
	if t == 0 && p.baseYear != nil {
		wanted = p.baseYear.At(t)
	}
	least, most := g.bounds(p.Instrument, t)
	p.Moves[t] = min(max(wanted, least), most)
	p.excess[t] = wanted - p.Moves[t]
}

// leastNet is the share of earnings, or of a pension, that no instrument may take.
const leastNet = 0.02

// bounds returns how far an instrument can move from the policy so far.
func (g *Government) bounds(i model.Instrument, t calendar.Period) (least, most float64) {
	rates := &g.Taxes[t]
	room := 1 - rates.Labour - g.Contributions[t] - leastNet - rates.Income.TopRate()
	switch i.Kind {
	case closure.ConsumptionTax:
		return -0.9 - rates.Consumption, 10 - rates.Consumption
	case closure.LabourTax, closure.IncomeTax:
		return -3 - rates.Labour, room
	case closure.CapitalTax:
		return -3 - rates.Capital, 1 - rates.Capital
	case closure.RentalTax:
		return -0.9 - rates.Rental, 10 - rates.Rental
	case closure.ExtraVAT:
		return -0.5 - rates.ExtraVAT, 10 - rates.ExtraVAT
	case closure.ProgressiveTax:
		return -1, rates.Income.MostMove(room)
	case closure.ContributionRate:
		return -3, room / g.schemes[i.Scheme].Pensionable[t]
	case closure.Benefits:
		return -20, 1 - leastNet - g.Adjustments[i.Scheme][t].Cut
	case closure.PublicConsumption:
		return math.Inf(-1), 1 - g.PublicCut[t]
	}
	return math.Inf(-1), math.Inf(1)
}

// apply adds an instrument's move to the policy of period t.
func (g *Government) apply(i model.Instrument, t calendar.Period, move float64) {
	g.Taxes[t].Raise(i.Kind, g.inTaxUnits(i.Kind, move))
	switch i.Kind {
	case closure.IncomeTax: // one rate on earnings and interest
		g.Taxes[t].Capital += g.stated.Taxes[t].Labour - g.stated.Taxes[t].Capital
	case closure.ContributionRate:
		g.Adjustments[i.Scheme][t].Surcharge += move
		g.Contributions[t] += move * g.schemes[i.Scheme].Pensionable[t]
	case closure.Benefits:
		g.Adjustments[i.Scheme][t].Cut += move
	case closure.PublicConsumption:
		g.PublicCut[t] += move
	}
}

// inTaxUnits returns a move as the tax schedule takes it. That of the lump sum counts in output an adult.
func (g *Government) inTaxUnits(i closure.Instrument, move float64) float64 {
	if i == closure.LumpSum {
		return move * g.time.OutputPerAdult()
	}
	return move
}

// Earmarked returns the revenue of the tax with which a scheme balances itself, if it has one.
func (g *Government) Earmarked(scheme int, t calendar.Period, bases *tax.Bases) float64 {
	p := g.Closing(Budget(scheme))
	if p == nil {
		return 0
	}
	return g.Taxes[t].Yield(p.Instrument.Kind, p.Moves[t], bases).Total()
}

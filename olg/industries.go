package olg

import (
	"errors"
	"fmt"
	"math"

	"github.com/overlap/overlap/internal/sectors"
)

// Sectors is the technology of a social accounting matrix (docs/sectors.md). World prices are the
// numeraire. Its two unknowns are the logarithms of the wage and of the rental, over the matrix's,
// and its residuals are the sectors' excess demand for labour and for capital.
//
// A matrix without trade has no world prices. There the investment good is the numeraire, and is
// traded as the one good is; its net exports, over factor income, are a third unknown.
type Sectors struct {
	Economy *sectors.Economy
	Codes   []string
	NoTrade bool
	// VAT is the matrix's mean rate on private consumption. The consumption tax stands for it, so
	// it is taken out of the price here; the goods' own rates still set their relative prices.
	VAT float64
	// By period: the goods that a unit of public consumption takes, and the size of foreign demand.
	PublicCost, Abroad []float64
	// The matrix's flows for one period, detrended.
	Labour, Capital, Investment, NetExports float64

	periods []sectorPeriod
	edge    string // a sector that had no price at some guess
}

// sectorPeriod keeps a period's last solution, from which the next one starts.
type sectorPeriod struct {
	*sectors.State
	terms  sectors.Terms
	err    error
	traded float64 // the third unknown
}

// ownTechnology gives a transition its own room for solving sectors.
func (tr *transition) ownTechnology() {
	shared := tr.Sectors()
	if shared != nil {
		own := *shared
		own.periods = make([]sectorPeriod, len(own.Abroad))
		own.edge = ""
		tr.Firms.Technology = &own
	}
}

// Sectors returns the technology if it is a matrix's, and otherwise nil.
func (m *Model) Sectors() *Sectors {
	s, _ := m.Firms.Technology.(*Sectors)
	return s
}

// Unknowns implements Technology.
func (s *Sectors) Unknowns() int {
	if s.NoTrade {
		return 3
	}
	return 2
}

// Prices implements Technology. They are NaN where no prices give zero profit.
func (s *Sectors) Prices(p *Parameters, f Factors, unknowns []float64) Prices {
	period := &s.periods[f.Period]
	terms := sectors.Terms{Wage: math.Exp(unknowns[0]), Rental: math.Exp(unknowns[1])}
	if period.State == nil {
		period.State = s.Economy.NewState()
	}
	if terms != period.terms {
		period.terms, period.err = terms, period.SetPrices(terms)
	}
	if period.err != nil {
		if beyond, ok := errors.AsType[*sectors.NoPriceError](period.err); ok && terms.Wage*terms.Rental < 1 {
			s.edge = beyond.Sector
		}
		nan := math.NaN()
		return Prices{nan, nan, nan, nan, nan}
	}
	if s.NoTrade {
		period.traded = unknowns[2]
	}
	index := period.Indices()
	return Prices{
		Capital: terms.Rental * p.CapitalYield, Labour: terms.Wage * p.Productivity,
		Consumption: index.Consumption / (1 + s.VAT), Public: index.Public * s.PublicCost[f.Period], Investment: index.Investment,
	}
}

// Supply implements Technology.
func (s *Sectors) Supply(f Factors, p Prices, d Demand, residuals []float64) Supply {
	period := &s.periods[f.Period]
	traded := period.traded * p.Output(f)
	d.Investment += traded
	if s.NoTrade {
		residuals[2] = p.Investment - 1
	}
	if period.Meet(s.demand(f.Period, d, 1)) != nil {
		residuals[0] = math.NaN()
		residuals[1] = math.NaN()
		return Supply{NetExports: math.NaN()}
	}
	total := period.Totals()
	residuals[0] = period.terms.Wage*total.Labour/(p.Labour*f.Labour) - 1
	residuals[1] = period.terms.Rental*total.Capital/(p.Capital*f.Capital) - 1
	return Supply{NetExports: total.Exports - total.Imports + p.Investment*traded, Taxes: total.Taxes - s.VAT*p.Consumption*d.Consumption}
}

// demand returns what the sectors must supply, where an amount of one is worth unit.
func (s *Sectors) demand(t int, d Demand, unit float64) sectors.Demand {
	return sectors.Demand{Consumption: d.Consumption, Public: d.Public * s.PublicCost[t], Investment: d.Investment, Abroad: s.Abroad[t] * unit}
}

// Production sets a state to the prices and the volumes, in money, of period t on a path that has sectors.
func (p *Path) Production(t int, into *sectors.State) error {
	m := p.During(t).Model
	b := &p.Books[t]
	if err := into.SetPrices(sectors.Terms{Wage: b.Prices.Labour / m.Productivity, Rental: b.Prices.Capital / m.CapitalYield}); err != nil {
		return err
	}
	demand := b.Demand
	if m.Sectors().NoTrade {
		demand.Investment += b.NetExports
	}
	return into.Meet(m.Sectors().demand(t, demand, b.Unit))
}

// edgeHint says, as a sentence to append to a failure, whether the search met a sector without a price.
func (tr *transition) edgeHint() string {
	s := tr.Sectors()
	if s != nil && s.edge != "" {
		return fmt.Sprintf(" On the way, costs fell so far that the sector %s would export without limit: raise sectors.headroom.", s.edge)
	}
	return ""
}

// NegativeUse returns the first year in which a path with sectors uses a good in a negative amount.
func (p *Path) NegativeUse() (sector string, year int, found bool) {
	for t := p.First; t < p.Model.Periods; t++ {
		sector, found = p.Model.Sectors().periods[t].Negative()
		if found {
			return sector, p.Model.Year(t), true
		}
	}
	return "", 0, false
}

// Output is what one sector does in a period, in money and in the model's units of the factors.
type Output struct {
	Code                     string
	Value, ValueAdded, Price float64 // at basic prices
	Labour, Capital          float64
	Imports, Exports         float64
}

// Outputs shows every sector's output in each period of a path that has sectors.
func (p *Path) Outputs(see func(b *Books, o Output)) error {
	m := p.Model
	state := m.Sectors().Economy.NewState()
	years := float64(m.Years)
	for t := range p.Books {
		if err := p.Production(t, state); err != nil {
			return err
		}
		for j, code := range m.Sectors().Codes {
			b := &p.Books[t]
			r := state.Sector(j)
			see(b, Output{
				Code: code, Value: r.Price * r.Output, ValueAdded: r.Values.Labour + r.Values.Capital + r.Values.ProductionTax, Price: r.Price,
				Labour: r.Labour / (m.Productivity * b.Unit * years), Capital: r.Capital / (m.CapitalYield * years),
				Imports: r.Values.Imports, Exports: r.Values.Exports,
			})
		}
	}
	return nil
}

// guessSectors sets the parameters at which a stationary economy with this labour and interest
// has the matrix's production, and returns the unknown behind capital.
func (tr *transition) guessSectors(labour, interest float64) float64 {
	s := tr.Sectors()
	years := float64(tr.Years)
	base := &tr.census[0]
	expansion := tr.expansion(0)
	output := s.Labour + s.Capital
	rate := max(expansion-1+tr.Firms.Depreciation, 0.005*years)
	cost, slope := tr.installing(rate)
	capital := (s.Investment - tr.Government.Investment[0]*output) / (rate + cost/expansion)
	tr.Productivity = s.Labour / (labour * base.potential)
	tr.CapitalYield = s.Capital / (years * capital)
	tr.size0 = output / base.potential
	if tr.fitted(Rent) {
		required := interest/(1-tr.Tax.Profit[0]) + tr.Firms.Depreciation + slope + (cost-slope*expansion)/(1+interest)
		tr.Rent = 1 - required*capital/s.Capital
	}
	tr.HouseholdsGap = -s.NetExports/(years*base.adults) - tr.ForeignEarnings - tr.Remittances - tr.Aid
	return math.Log(capital * expansion / tr.census[1].potential)
}

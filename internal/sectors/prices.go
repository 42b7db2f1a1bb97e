package sectors

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

// Terms are what prices depend on.
type Terms struct {
	Wage, Rental float64 // what firms pay for a benchmark unit, with any taxes on it
	ExtraVAT     float64 // added to the rate on every good that households and the government consume
}

// Indices are the prices of final demand, with the taxes on products.
type Indices struct {
	Consumption, Public, Investment float64
}

// State is one period's prices and quantities. Keep one for each period, so that each starts near
// its solution. It is not safe for concurrent use.
type State struct {
	*Economy
	terms   Terms
	indices Indices
	demand  Demand

	home                      []float64 // the price of each sector's home sales
	valueAdded, supply, sales []split
	goods                     []float64   // the price of each composite
	inputCost                 []float64   // for a unit of output, before tax
	basket                    []float64   // the volume of each good in a unit of consumption
	baskets                   [][]float64 // likewise, for each kind of household that has its own bundle
	relative                  []float64   // the price of each of those, over that of consumption

	composite, output, final, used []float64 // volumes
	atCost                         []float64 // the volume of exports that meet a foreign demand

	priceSolver, volumeSolver newton
}

// NewState returns a state with no prices yet.
func (e *Economy) NewState() *State {
	n := len(e.sectors)
	s := &State{
		Economy: e, valueAdded: make([]split, n), supply: make([]split, n), sales: make([]split, n),
		priceSolver: newNewton(n), volumeSolver: newNewton(n),
	}
	for _, values := range []*[]float64{&s.home, &s.goods, &s.inputCost, &s.basket, &s.composite, &s.output, &s.final, &s.used, &s.atCost} {
		*values = make([]float64, n)
	}
	s.relative = make([]float64, len(e.bundles))
	for range e.bundles {
		s.baskets = append(s.baskets, make([]float64, n))
	}
	s.resetPrices()
	return s
}

func (s *State) resetPrices() {
	s.priceSolver.factored = false
	for j := range s.home {
		s.home[j] = 1
	}
}

// NoPriceError means that no positive prices give zero profit at these factor prices. As a rule they
// are so low that a sector would export without limit.
type NoPriceError struct {
	Sector string // the one whose home price is most sensitive to factor prices
	Terms  Terms
}

func (e *NoPriceError) Error() string {
	return fmt.Sprintf("no price gives sector %s zero profit at a wage of %.4g and a rental of %.4g times the base year's; merge it with another, or let its exports face a foreign demand",
		e.Sector, e.Terms.Wage, e.Terms.Rental)
}

// SetPrices finds the zero-profit prices. After an error the state holds nothing, but can be used again.
func (s *State) SetPrices(t Terms) error {
	s.terms = t
	wage := withLog(t.Wage)
	rental := withLog(t.Rental)
	if math.IsNaN(wage.log+rental.log) || math.IsInf(wage.log+rental.log, 0) {
		return fmt.Errorf("the wage %g and the rental %g must both be positive", t.Wage, t.Rental)
	}
	for j := range s.sectors {
		s.valueAdded[j] = s.sectors[j].valueAdded.at(wage, rental)
	}
	// Near the edge there is a second solution, with negative output, on which a poor start can land.
	for range 2 {
		if s.priceSolver.solve((*zeroProfit)(s)) && s.priceSolver.oriented() {
			return s.setIndices()
		}
		s.resetPrices()
	}
	return &NoPriceError{s.sectors[floats.MaxIdx(s.sensitivity())].name, t}
}

// Indices returns the prices of final demand.
func (s *State) Indices() Indices { return s.indices }

// setIndices prices the three final demands, and each kind of household's bundle.
func (s *State) setIndices() error {
	var public, investment float64
	extra := s.terms.ExtraVAT
	for i := range s.sectors {
		public += s.sectors[i].public * s.goods[i]
		investment += s.sectors[i].investment * s.goods[i]
	}
	s.indices = Indices{s.priceBundle(s.bundle, s.basket), (1 + s.publicTax + extra) * public, (1 + s.investmentTax) * investment}
	for kind, bundle := range s.bundles {
		s.relative[kind] = s.priceBundle(bundle, s.baskets[kind]) / s.indices.Consumption
	}
	if !(min(s.indices.Consumption, s.indices.Public, s.indices.Investment) > 0) {
		return fmt.Errorf("with %g added to VAT, a final good has no positive price", extra)
	}
	return nil
}

// priceBundle returns the price of a unit of consumption that holds a bundle at benchmark prices, and
// writes the basket that it holds now (A10).
func (s *State) priceBundle(bundle, basket []float64) float64 {
	var excess, cobbDouglas float64
	for i, volume := range bundle {
		basket[i] = 0
		if volume == 0 {
			continue
		}
		vat := s.sectors[i].vat
		price := withLog(s.goods[i] * (1 + vat + s.terms.ExtraVAT) / (1 + vat))
		share := volume * (1 + vat)
		power := math.Expm1(s.goodsRho * price.log)
		excess += share * power
		cobbDouglas += share * price.log
		basket[i] = volume * (1 + power) / price.level
	}
	index := math.Exp(logMean(excess, cobbDouglas, s.goodsRho))
	floats.Scale(index/(1+excess), basket)
	return index
}

// zeroProfit is revenue less cost for a unit of each sector's output, in the prices of home sales (A2, A4, A5).
// It is convex in them, so Newton's method comes down to the solution from above.
type zeroProfit State

func (s *zeroProfit) residuals(r []float64) (largest float64) {
	n := len(r)
	for i := range s.sectors {
		p := withLog(s.home[i])
		s.supply[i] = s.sectors[i].supply.at(p, world)
		s.sales[i] = s.sectors[i].sales.at(p, world)
		s.goods[i] = s.supply[i].price
	}
	for j := range s.sectors {
		c := &s.sectors[j]
		r[j] = 0
		if !c.produces {
			continue
		}
		s.inputCost[j] = floats.Dot(s.uses[j*n:][:n], s.goods)
		inputs := (1 + c.inputTax) * s.inputCost[j]
		valueAdded := c.valueAddedShare * s.valueAdded[j].price
		r[j] = (1-c.productionTax)*s.sales[j].price - inputs - valueAdded
		largest = max(largest, math.Abs(r[j])/(s.sales[j].price+math.Abs(inputs)+valueAdded))
	}
	return largest
}

// jacobian uses Shephard's lemma: the slope of a nest's price is the volume in a unit of it.
func (s *zeroProfit) jacobian(jacobian []float64) {
	n := len(s.sectors)
	for j := range s.sectors {
		c := &s.sectors[j]
		row := jacobian[j*n:][:n]
		for i, a := range s.uses[j*n:][:n] {
			row[i] = -(1 + c.inputTax) * a * s.supply[i].first
		}
		row[j] += (1 - c.productionTax) * s.sales[j].first
		if !c.produces {
			row[j] = 1
		}
	}
}

func (s *zeroProfit) move(step []float64) {
	const most = 4 // the factor by which a price may change in one step
	for j, p := range s.home {
		s.home[j] = min(max(p-step[j], p/most), p*most)
	}
}

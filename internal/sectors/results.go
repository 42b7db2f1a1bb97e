package sectors

// Result is a sector in the present state.
type Result struct {
	Price          float64 // of output
	CompositePrice float64 // of its good at home, before taxes on products

	// Volumes, at benchmark prices.
	Output, ValueAdded, Labour, Capital float64

	Values Accounts // in money. At world prices of 1, those of imports and of CET exports are volumes too
}

// Sector returns a sector's results, after SetPrices and Meet.
func (s *State) Sector(j int) Result {
	c := &s.sectors[j]
	output := s.output[j]
	price := s.goods[j]
	valueAdded := c.valueAddedShare * output
	fromAbroad := s.supply[j].second * s.composite[j]
	labour := s.valueAdded[j].first * valueAdded
	capital := s.valueAdded[j].second * valueAdded
	household := price * s.basket[j] * s.demand.Consumption
	return Result{
		Price: s.sales[j].price, CompositePrice: price,
		Output: output, ValueAdded: valueAdded, Labour: labour, Capital: capital,
		Values: Accounts{
			Labour: s.terms.Wage * labour, Capital: s.terms.Rental * capital,
			InputTax: c.inputTax * s.inputCost[j] * output, ProductionTax: c.productionTax * s.sales[j].price * output,
			Imports: (1 - c.dutyShare) * fromAbroad, Duty: c.dutyShare * fromAbroad, Exports: s.sales[j].second*output + s.home[j]*s.atCost[j],
			Household: household, VAT: (c.vat + s.terms.ExtraVAT) * household,
			Public: price * c.public * s.demand.Public, Investment: price * c.investment * s.demand.Investment,
		},
	}
}

// Input returns what a sector pays for a good, before tax.
func (s *State) Input(good, sector int) float64 {
	return s.goods[good] * s.uses[sector*len(s.sectors)+good] * s.output[sector]
}

// Totals are sums over sectors.
type Totals struct {
	Labour, Capital float64 // volumes

	// In money.
	Household, Public                   float64 // consumption, before taxes on products
	Imports, Exports                    float64 // at the border: before duty, and with ExportTax
	PublicTax, InvestmentTax, ExportTax float64
	Taxes                               float64 // all net taxes on products and production
	ExtraVAT                            float64 // the part of Taxes that Terms.ExtraVAT raises
	GDP                                 float64 // factor incomes and Taxes
}

// Totals adds up the sectors, after SetPrices and Meet.
func (s *State) Totals() (t Totals) {
	var investment, exports float64
	for j := range s.sectors {
		r := s.Sector(j)
		v := &r.Values
		t.Labour += r.Labour
		t.Capital += r.Capital
		t.Imports += v.Imports
		t.Taxes += v.InputTax + v.ProductionTax + v.Duty + v.VAT
		t.Household += v.Household
		t.Public += v.Public
		investment += v.Investment
		exports += v.Exports
	}
	t.PublicTax = (s.publicTax + s.terms.ExtraVAT) * t.Public
	t.InvestmentTax = s.investmentTax * investment
	t.ExportTax = s.exportTax * exports
	t.Exports = exports + t.ExportTax
	t.ExtraVAT = s.terms.ExtraVAT * (t.Household + t.Public)
	t.Taxes += t.PublicTax + t.InvestmentTax + t.ExportTax
	t.GDP = s.terms.Wage*t.Labour + s.terms.Rental*t.Capital + t.Taxes
	return t
}

package olg

// keepBooks writes each period's national accounts and the state's revenue and spending
// (MIMER 1.29 to 1.37), and the residuals of the technology.
func (tr *transition) keepBooks(f []float64) {
	residuals := make([]float64, tr.Firms.Technology.Unknowns())
	for t := tr.first; t < tr.end; t++ {
		tr.record(t)
		tr.spend(t)
		tr.produce(t, residuals)
		tr.collect(t)
		for i, r := range residuals {
			tr.track(f, technologyRole, i).set(t, r)
		}
	}
}

// record opens a period's books with what firms and households have done.
func (tr *transition) record(t int) {
	b := &tr.books[t]
	sum := &tr.society.totals[t]
	f := &tr.firms[t]
	c := &tr.census[t]
	r := &tr.rates[t]
	unit := tr.unit[t]
	*b = Books{
		Year: tr.Year(t), Unit: unit, Population: tr.Population[t], Adults: c.adults, Active: c.active, Workers: sum.workers,
		Hours: sum.hours / c.active, Labour: sum.labour / float64(tr.Years), Wage: tr.economy.Prices[t].Wage * unit, Interest: f.interest,
		Earnings: sum.earnings * unit, Inheritance: tr.terms[t].inheritance * c.heirs * unit,
		Output: f.output, Factors: f.factors, Prices: f.prices,
		Stocks:         Stocks{Capital: f.closing, HouseholdAssets: sum.assets * unit, FirmValue: f.value},
		ConsumptionTax: r.consumption, LabourTax: r.labour, CapitalTax: r.capital, Lever: tr.moving(state).values[t],
		Compensation: sum.compensation * unit, Schemes: b.Schemes,
	}
}

// spend writes final demand and the state's spending.
func (tr *transition) spend(t int) {
	b := &tr.books[t]
	g := &tr.Government
	c := &tr.census[t]
	terms := &tr.terms[t]
	b.FromAbroad = tr.receipts(t)
	b.Spending.Investment, b.Spending.Abroad = g.Investment[t]*b.Output, g.Abroad[t]*b.Output-b.FromAbroad.Aid-b.FromAbroad.StateGap
	b.Investment = tr.firms[t].investment + b.Spending.Investment
	b.Demand = Demand{
		Consumption: tr.society.totals[t].consumption * b.Unit,
		Public:      tr.PublicScale * g.Consumption[t] * (1 - tr.rates[t].publicCut) * b.Unit,
		Investment:  b.Investment / b.Prices.Investment,
	}
	b.Consumption = terms.price * b.Demand.Consumption
	b.Revenue.Depreciation = g.Depreciation[t] * b.Output
	b.PublicConsumption = (1+tr.Tax.PublicConsumption[t])*b.Prices.Public*b.Demand.Public + b.Revenue.Depreciation
	b.Spending.Consumption = b.PublicConsumption

	taxed, untaxed := tr.equalTransfers(t)
	taxed = taxed*c.adults + c.taxedTransfers
	untaxed = untaxed*c.adults + c.transfers
	b.Spending.Transfers = terms.transfer * (taxed + untaxed) * b.Unit
	b.Revenue.Benefits = tr.Tax.Transfers[t] * terms.transfer * taxed * b.Unit
}

// produce meets the period's demand, and adds up GDP from the production side.
func (tr *transition) produce(t int, residuals []float64) {
	b := &tr.books[t]
	demand := Demand{b.Demand.Consumption / b.Unit, b.Demand.Public / b.Unit, b.Demand.Investment / b.Unit}
	supply := tr.Firms.Technology.Supply(b.Factors, b.Prices, demand, residuals)
	b.NetExports = supply.NetExports * b.Unit
	b.Revenue.Consumption = b.ConsumptionTax * b.Prices.Consumption * b.Demand.Consumption
	b.Revenue.Products = supply.Taxes*b.Unit + tr.Tax.PublicConsumption[t]*b.Prices.Public*b.Demand.Public
	b.GDP = b.Output + b.Revenue.Consumption + b.Revenue.Products + b.Revenue.Depreciation
}

// collect writes the taxes on income.
func (tr *transition) collect(t int) {
	b := &tr.books[t]
	b.Revenue.Labour = b.LabourTax * tr.taxedShare(t) * b.Earnings
	b.Revenue.Payroll = tr.Tax.Payroll[t] * b.Earnings
	b.Revenue.Capital = b.CapitalTax * tr.interestIncome(t)
	b.Revenue.Profit = tr.Tax.Profit[t] * tr.firms[t].profit
	b.Revenue.LumpSum = tr.rates[t].lumpSum*b.Adults*b.Unit + tr.Government.FromHouseholds[t]*b.Output
}

// interestIncome returns what households earn on their assets.
func (tr *transition) interestIncome(t int) float64 {
	return tr.householdReturn(t) * tr.before(t).HouseholdAssets
}

// settleAbroad writes the foreign account (MIMER 1.52 and 1.53) and checks it.
//
// An open economy holds abroad the wealth that it does not hold at home. A closed one holds
// none, and trades goods only to settle its transfers.
func (tr *transition) settleAbroad(t int) {
	b := &tr.books[t]
	sum := &tr.society.totals[t]
	migrants := sum.migrants
	for _, scheme := range sum.schemes {
		migrants += scheme.Migrants
	}
	b.NetForeignTransfers = migrants*b.Unit - b.Spending.Abroad + b.FromAbroad.Remittances + b.FromAbroad.HouseholdsGap
	b.NetForeignIncome = b.FromAbroad.Earnings
	if !tr.Open {
		b.Walras = (b.NetExports + b.NetForeignIncome + b.NetForeignTransfers) / b.GDP
		b.NetExports = 0 - b.NetForeignIncome - b.NetForeignTransfers
		return
	}
	b.NetForeignAssets = b.surplusWealth()
	before := tr.before(t)
	b.NetForeignIncome += b.Interest*before.NetForeignAssets + (b.Interest-b.DebtRate)*before.StateDebt
	if t == tr.first {
		b.NetForeignIncome -= tr.opening.foreignGain
	}
	b.Walras = (before.NetForeignAssets + b.NetExports + b.NetForeignIncome + b.NetForeignTransfers - b.NetForeignAssets) / b.GDP
}

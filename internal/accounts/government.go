package accounts

// Government is the public sector's rates and budget.
type Government struct {
	ConsumptionTax float64
	LabourTax      float64
	CapitalTax     float64
	RentalTax      float64
	ExtraVAT       float64
	InstrumentMove float64 // of the closure instrument, from its stated value

	Revenue        Revenue
	Spending       Spending
	PrimaryBalance float64 // of the government and the schemes that are not funded
	DebtRate       float64 // the interest rate on public net debt, at which future balances are discounted
	BondRate       float64 // on gross debt, where that pays another
	InterestSaved  float64 // by the difference
	PublicInterest float64
	GrossDebt      float64
	Compensation   float64 // paid by the redistribution authority
}

// Revenue is the government's income.
type Revenue struct {
	// Taxes on:
	Consumption float64
	Labour      float64
	Capital     float64
	Profit      float64 // and on the rentals that firms pay
	Payroll     float64
	Benefits    float64 // pensions and transfers
	Income      float64 // earnings and pensions together, by the progressive tax
	Products    float64 // other products, and production

	LumpSum      float64 // with fees
	AboveCeiling float64 // contributions that earn no rights
	Depreciation float64 // of public capital, which is also spending
}

// Total returns all revenue.
func (r Revenue) Total() float64 {
	return r.Consumption + r.Labour + r.Capital + r.Profit + r.Payroll + r.Benefits + r.Products + r.LumpSum + r.AboveCeiling + r.Depreciation + r.Income
}

// Spending is the government's outlay, apart from interest and pensions.
type Spending struct {
	Consumption float64
	Investment  float64
	Transfers   float64
	Abroad      float64
	// Administration is the cost of running the schemes that are not funded.
	Administration float64
}

// Total returns all spending.
func (s Spending) Total() float64 {
	return s.Consumption + s.Investment + s.Transfers + s.Abroad + s.Administration
}

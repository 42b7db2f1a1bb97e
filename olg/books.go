package olg

import "github.com/overlap/overlap/internal/accounts"

// Books are the accounts of one period, in money at that period's prices. Flows are for the whole
// period, spending is at purchasers' prices, and stocks are at its end.
type Books struct {
	Year               int
	Unit               float64 // money in a detrended amount of one
	Population, Adults float64
	Active, Workers    float64 // adults who have not retired, and those of them who work
	Hours              float64 // of the active, as a share of their time
	Labour             float64 // efficiency units a year
	Wage               float64 // for such a unit and a year, without the payroll tax
	Interest           float64 // for the period, on the last period's assets, before personal tax
	Earnings           float64
	Inheritance        float64

	GDP, Output                    float64 // at purchasers' and at basic prices
	Consumption, PublicConsumption float64
	Investment, NetExports         float64
	Demand                         Demand // volumes, before taxes
	Factors                        Factors
	Prices                         Prices

	Stocks
	GrossDebt float64

	ConsumptionTax, LabourTax, CapitalTax float64 // rates
	Lever                                 float64 // the closing instrument's move from its stated value
	Revenue                               Revenue
	Spending                              Spending
	Contributions, Pensions               float64 // of all schemes
	PrimaryBalance                        float64 // of the state and the schemes that are not funded
	PublicInterest                        float64
	DebtRate                              float64 // the state's rate of interest
	Compensation                          float64 // paid by the redistribution authority
	Schemes                               []SchemeBooks

	FromAbroad                            Receipts
	NetForeignIncome, NetForeignTransfers float64
	Walras                                float64 // the error in the balance of payments, over GDP
}

// Stocks are the economy's balance sheet.
type Stocks struct {
	Capital                     float64 // a volume
	HouseholdAssets, FundAssets float64
	FirmValue                   float64
	StateDebt                   float64 // net of buffer funds
	AuthorityDebt               float64
	NetForeignAssets            float64
}

// Revenue is the state's income.
type Revenue struct {
	Consumption, Labour, Capital, Profit, Payroll float64 // taxes
	Benefits                                      float64 // taxes on pensions and transfers
	Products                                      float64 // other taxes on products and production
	LumpSum                                       float64 // with fees
	AboveCeiling                                  float64 // contributions that earn no rights
	Depreciation                                  float64 // of public capital, which is also spending
}

// Total returns all revenue.
func (r Revenue) Total() float64 {
	return r.Consumption + r.Labour + r.Capital + r.Profit + r.Payroll + r.Benefits + r.Products + r.LumpSum + r.AboveCeiling + r.Depreciation
}

// Spending is the state's outlay, apart from interest and pensions.
type Spending struct {
	Consumption, Investment, Transfers, Abroad float64
}

// Total returns all spending.
func (s Spending) Total() float64 { return s.Consumption + s.Investment + s.Transfers + s.Abroad }

// SchemeBooks are one scheme's accounts.
type SchemeBooks = accounts.Scheme

func (s Stocks) scaled(by float64) Stocks {
	return Stocks{by * s.Capital, by * s.HouseholdAssets, by * s.FundAssets, by * s.FirmValue, by * s.StateDebt, by * s.AuthorityDebt, by * s.NetForeignAssets}
}

// PublicNetDebt returns the debt of the state and of the authority.
func (s Stocks) PublicNetDebt() float64 { return s.StateDebt + s.AuthorityDebt }

// surplusWealth returns the wealth that is not accounted for by any asset.
func (s Stocks) surplusWealth() float64 {
	return s.HouseholdAssets + s.FundAssets - s.FirmValue - s.PublicNetDebt() - s.NetForeignAssets
}

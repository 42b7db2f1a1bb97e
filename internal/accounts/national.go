// Package accounts is the national accounts of one period, and those of each pension scheme, as
// plain data. The engine writes them, and results hold them.
//
// Money is in levels, at the period's prices. Flows are for the whole period, spending is at
// purchasers' prices, and stocks are at the period's end.
package accounts

import "github.com/overlap/overlap/data/calendar"

// National is the accounts of the whole economy.
type National struct {
	Year calendar.Year
	Unit float64 // money in a detrended amount of one

	Population  float64
	Adults      float64
	Active      float64    // adults who have not retired
	Retired     float64    // the others or, where retirement is chosen, those who have claimed a pension
	Workers     float64    // those of the active who work
	Employed    float64    // the share of them that has a job, over the base year's
	Hours       float64    // of the active, as a share of their time
	Labour      float64    // efficiency units a year
	Wage        float64    // for such a unit and a year, without the payroll tax
	Interest    float64    // the return on capital, for the period and before personal tax
	Forgone     float64    // by how much less all assets earn, as some of them are public debt
	ByAge       []AgeGroup // in the base year, where retirement is chosen
	Earnings    float64
	Inheritance float64

	GDP               float64 // at purchasers' prices, from the production side
	Output            float64 // value added at basic prices
	Consumption       float64
	PublicConsumption float64
	Investment        float64
	NetExports        float64
	Demand            Demand
	ByType            []float64 // each type of household's part of Demand.Consumption, detrended; nil where all buy alike
	Factors           Factors
	Prices            Prices

	Stocks
	Government
	Foreign

	Schemes       []Scheme
	Contributions float64 // to all schemes
	Pensions      float64 // from all schemes
}

// AgeGroup counts the people of one age group.
type AgeGroup struct {
	People   float64
	Employed float64
	Claimed  float64 // a pension
}

// Factors are the services of capital and labour in a period, detrended, in units for a year.
type Factors struct {
	Capital float64
	Labour  float64
}

// Prices are what firms pay for factors, detrended, and what final goods cost before consumption taxes.
type Prices struct {
	Capital     float64
	Labour      float64
	Consumption float64
	Public      float64
	Investment  float64
	Bundles     *BundlePrices // nil where all types of household buy alike
}

// BundlePrices are the prices of each type of household's own consumption, over that of the economy's.
// They never change once made, so two pointers are equal only if the prices are.
type BundlePrices []float64

// Of returns a type's, which is one if there are none.
func (b *BundlePrices) Of(kind int) float64 {
	if b == nil {
		return 1
	}
	return (*b)[kind]
}

// Output returns value added: what the factors earn.
func (p Prices) Output(f Factors) float64 { return p.Capital*f.Capital + p.Labour*f.Labour }

// Demand is the volume of each final good, before taxes.
type Demand struct {
	Consumption float64
	Public      float64
	Investment  float64
}

// Stocks are the economy's balance sheet.
type Stocks struct {
	Capital          float64 // a volume
	HouseholdAssets  float64
	FundAssets       float64 // of funded schemes
	FirmValue        float64
	GovernmentDebt   float64 // net of buffer funds
	AuthorityDebt    float64 // of the redistribution authority
	NetForeignAssets float64

	// Of the government's net debt:
	Bonds          float64 // what it owes, before its assets are netted
	FencedReserves float64 // the buffer funds that its debt rule leaves out
}

// Times returns every stock multiplied by a factor.
func (s Stocks) Times(factor float64) Stocks {
	return Stocks{
		Capital:          factor * s.Capital,
		HouseholdAssets:  factor * s.HouseholdAssets,
		FundAssets:       factor * s.FundAssets,
		FirmValue:        factor * s.FirmValue,
		GovernmentDebt:   factor * s.GovernmentDebt,
		AuthorityDebt:    factor * s.AuthorityDebt,
		NetForeignAssets: factor * s.NetForeignAssets,
		Bonds:            factor * s.Bonds,
		FencedReserves:   factor * s.FencedReserves,
	}
}

// PublicNetDebt returns the debt of the government and of the authority.
func (s Stocks) PublicNetDebt() float64 { return s.GovernmentDebt + s.AuthorityDebt }

// OwnDebt returns the debt to which the closure rule applies.
func (s Stocks) OwnDebt() float64 { return s.GovernmentDebt + s.FencedReserves }

// NetWealth returns private wealth less the domestic assets in which it can be held.
func (s Stocks) NetWealth() float64 {
	return s.HouseholdAssets + s.FundAssets - s.FirmValue - s.PublicNetDebt()
}

// Foreign is the current account, apart from trade.
type Foreign struct {
	FromAbroad          Receipts
	NetForeignIncome    float64
	NetForeignTransfers float64
	Walras              float64 // the error in the balance of payments, over GDP
}

// Receipts are what comes from abroad apart from interest and migrants' wealth. The capital
// transfers reconcile a social accounting matrix's saving with a growth path (SIOLG A17 and A21).
type Receipts struct {
	Earnings                  float64
	Remittances               float64
	Aid                       float64
	HouseholdCapitalTransfer  float64
	GovernmentCapitalTransfer float64
}

// ContributionRate returns the sum of all schemes' rates, with any surcharge.
func (n *National) ContributionRate() (rate float64) {
	for _, s := range n.Schemes {
		if !s.Carved {
			rate += s.ContributionRate
		}
	}
	return rate
}

// ReturnOnAssets returns what households and funds earn on the last period's assets, before personal tax.
func (n *National) ReturnOnAssets() float64 { return n.Interest - n.Forgone }

// RealConsumption returns private consumption at the purchasers' prices of a base period.
func (n *National) RealConsumption(base *National) float64 {
	return revalued(n.Demand.Consumption, base.Demand.Consumption, base.Consumption)
}

// RealGDP returns GDP at a base period's prices and rates of tax on products.
func (n *National) RealGDP(base *National) float64 {
	public := revalued(n.Demand.Public, base.Demand.Public, base.PublicConsumption-base.Revenue.Depreciation)
	return n.RealConsumption(base) + public + n.Revenue.Depreciation + base.Prices.Investment*n.Demand.Investment + n.NetExports
}

// revalued returns a volume at the price that a base volume and its value imply.
func revalued(volume, baseVolume, baseValue float64) float64 {
	if baseVolume == 0 {
		return volume
	}
	return volume * (baseValue / baseVolume)
}

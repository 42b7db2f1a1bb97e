package economy

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/olg/internal/foreign"
	"github.com/overlap/overlap/olg/internal/government"
	"github.com/overlap/overlap/olg/internal/tax"
)

// account writes a period's national accounts, as far as they do not depend on schemes' reserves
// and on debt. GDP is added up from the production side.
func (e *Economy) account(t calendar.Period) {
	a := &e.Accounts.Periods[t]
	e.recordPrivateSector(a, t)
	parameters := &e.Model.Parameters
	prices := &e.Prices[t]
	plan := &e.Firms.Plans[t]

	a.FromAbroad = foreign.Receipts(&parameters.SAMParameters, e.Time.Years()*a.Adults*a.Unit)
	transfers := government.Transfers{Index: prices.TransferIndex, Taxed: prices.TaxedTransfer, Untaxed: prices.Transfer}
	outlays := e.Government.Spend(t, parameters, transfers, a.Output, a.Prices.Public, a.FromAbroad)
	a.Spending = outlays.Spending
	a.Spending.Transfers += e.Households.Sums.Households[t].ExitBenefits * a.Unit
	a.PublicConsumption = outlays.Consumption
	a.Investment = plan.Investment + outlays.Investment
	a.Demand.Public = outlays.Volume
	a.Demand.Investment = a.Investment / a.Prices.Investment

	detrended := accounts.Demand{Consumption: a.Demand.Consumption / a.Unit, Public: a.Demand.Public / a.Unit, Investment: a.Demand.Investment / a.Unit}
	supply := e.Firms.Technology.Supply(t, a.Factors, a.Prices, detrended, a.ByType)
	a.NetExports = supply.NetExports * a.Unit

	e.Bases[t] = tax.Bases{
		Consumption:       a.Prices.Consumption * a.Demand.Consumption,
		PublicConsumption: a.Prices.Public * a.Demand.Public,
		Earnings:          a.Earnings,
		Deducted:          e.deducted(t) * a.Unit,
		Interest:          prices.Interest * e.Accounts.Before(t).HouseholdAssets,
		Profit:            plan.Profit,
		Rentals:           plan.Rentals,
		PrivateGoods:      supply.PrivateGoods * a.Unit,
		PublicGoods:       supply.PublicGoods * a.Unit,
		Pensions:          a.Pensions,
		Transfers:         outlays.TaxedTransfers,
		Adults:            a.Adults * a.Unit,
		IncomeTax:         e.Households.Sums.Households[t].IncomeTax * a.Unit,
		IncomeBase:        e.Households.Sums.Households[t].IncomeTaxBase * a.Unit,
	}
	a.Revenue = e.Government.Collect(t, &e.Bases[t], &outlays, a.Output, supply.Taxes*a.Unit)
	e.accountItems(a, t)
	a.GDP = a.Output + a.Revenue.Consumption + a.Revenue.Products + a.Revenue.Depreciation

	a.ConsumptionTax = prices.Tax.Consumption
	a.LabourTax = prices.Tax.Labour
	a.CapitalTax = prices.Tax.Capital
	a.RentalTax = prices.Tax.Rental
	a.ExtraVAT = prices.Tax.ExtraVAT
	a.InstrumentMove = e.Government.Closing(government.Public).Moves[t]
	a.DebtRate = e.Government.DebtRate(t, a.Interest)
	a.BondRate = e.Government.BondRate(t, a.DebtRate)
}

// deducted returns the contributions that households have paid in a period and that bear no tax, detrended.
func (e *Economy) deducted(t calendar.Period) (sum float64) {
	for s, totals := range e.Households.Sums.Schemes {
		if e.Model.Schemes[s].Terms().Deductible {
			sum += totals[t].Credited + totals[t].AboveCeiling
		}
	}
	return sum
}

// recordPrivateSector opens a period's accounts with what firms and households have done.
func (e *Economy) recordPrivateSector(a *accounts.National, t calendar.Period) {
	sum := &e.Households.Sums.Households[t]
	plan := &e.Firms.Plans[t]
	census := &e.Time.Census[t]
	prices := &e.inputs.Prices[t]
	unit := e.Time.Unit[t]
	employed := e.firstYears.employed(t)
	active := census.Active
	retired := census.Adults - active
	if e.Model.Households.Exit != nil {
		active = sum.Active
		retired = sum.Claimed
	}
	*a = accounts.National{
		Year:        e.Time.Year(t),
		Unit:        unit,
		Population:  e.Model.Population[t],
		Adults:      census.Adults,
		Active:      active,
		Retired:     retired,
		Workers:     sum.Workers * employed,
		Hours:       sum.Hours * employed / active,
		Labour:      sum.Labour * employed / e.Time.Years(),
		Wage:        prices.Wage / employed * unit,
		Interest:    plan.Interest,
		Forgone:     e.forgone.At(t),
		Employed:    employed,
		Earnings:    sum.Earnings * unit,
		Inheritance: prices.Inheritance * census.Heirs * unit,
		Output:      plan.Output,
		Consumption: prices.Consumption * sum.Consumption * unit,
		Demand:      accounts.Demand{Consumption: sum.Consumption * unit},
		Factors:     plan.Factors,
		Prices:      plan.Prices,
		Stocks:      accounts.Stocks{Capital: plan.Closing, HouseholdAssets: sum.Assets * unit, FirmValue: plan.Value},
		Government:  accounts.Government{Compensation: sum.Compensation * unit},
		Schemes:     a.Schemes,
	}
	if t == 0 {
		a.ByAge = slices.Clone(e.Households.Sums.BaseYear)
	}
	if e.Model.Households.OwnBundles {
		a.ByType = slices.Clone(e.Households.Sums.ByType[t])
	}
	for _, totals := range e.Households.Sums.Schemes {
		a.Pensions += totals[t].Benefits * unit
	}
}

// settleAbroad writes a period's foreign assets and its balance of payments.
func (e *Economy) settleAbroad(t calendar.Period) {
	a := &e.Accounts.Periods[t]
	migrants := e.Households.Sums.Households[t].Migrants
	for _, totals := range e.Households.Sums.Schemes {
		migrants += totals[t].Migrants
	}
	flows := foreign.Flows{
		NetExports: a.NetExports, Receipts: a.FromAbroad, MigrantsWealth: migrants * a.Unit, PublicTransfers: a.Spending.Abroad,
		Interest: a.Interest, DebtRate: a.DebtRate,
	}
	balance := foreign.Closed(&flows)
	if e.Model.World.Open {
		a.NetForeignAssets = a.NetWealth()
		flows.Opening = e.Accounts.Before(t)
		flows.ClosingAssets = a.NetForeignAssets
		if t == e.Time.First {
			flows.ForeignersGain = e.Revaluation.ForeignersGain
		}
		if e.Model.World.Forgone != nil {
			flows.SpreadBorne = e.unborneSpread(t)
		}
		balance = foreign.Open(&flows)
	}
	a.NetExports = balance.NetExports
	a.NetForeignIncome = balance.NetIncome
	a.NetForeignTransfers = balance.NetTransfers
	a.Walras = balance.Error / a.GDP
}

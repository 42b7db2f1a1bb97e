// Package tax is the tax function. Households' budgets, firms' plans and the government's revenue
// all read it, so that what is paid is what is received (MIMER 1.29).
package tax

import (
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
)

// Schedule is the taxes in force in one period.
type Schedule struct {
	model.TaxRates
	Deductible float64 // the stated rates of the schemes whose contributions bear no tax, as a share of earnings
	Income     Progressive
}

// OnEarnings returns the tax on earnings, of which some are paid in deductible contributions. Like
// all but Income it is proportional, so that on one unit is the marginal rate.
func (s *Schedule) OnEarnings(earnings, deducted float64) float64 {
	return s.Labour * (earnings - deducted)
}

// OnPensions returns the tax on pensions.
func (s *Schedule) OnPensions(pensions float64) float64 { return s.Pension * pensions }

// OnTransfers returns the tax on those transfers that are taxed.
func (s *Schedule) OnTransfers(transfers float64) float64 { return s.Transfers * transfers }

// OnInterest returns the tax on the return to households' assets.
func (s *Schedule) OnInterest(interest float64) float64 { return s.Capital * interest }

// OnConsumption returns the tax on private consumption that costs so much without it.
func (s *Schedule) OnConsumption(cost float64) float64 { return s.Consumption * cost }

// OnPublicConsumption returns the tax on public consumption that costs so much without it.
func (s *Schedule) OnPublicConsumption(cost float64) float64 { return s.PublicConsumption * cost }

// OnPayroll returns what employers pay on top of earnings.
func (s *Schedule) OnPayroll(earnings float64) float64 { return s.Payroll * earnings }

// OnProfit returns the tax on firms' profit.
func (s *Schedule) OnProfit(profit float64) float64 { return s.Profit * profit }

// OnRentals returns what firms pay on top of the rentals that the owners of capital get (SIOLG A3).
func (s *Schedule) OnRentals(rentals float64) float64 { return s.Rental * rentals }

// OnGoods returns the extra VAT on goods that cost so much before any tax on products (SIOLG A10).
func (s *Schedule) OnGoods(cost float64) float64 { return s.ExtraVAT * cost }

// Bases are what taxes fall on in one period, in money and before tax.
type Bases struct {
	Consumption       float64
	PublicConsumption float64
	Earnings          float64
	Deducted          float64 // the contributions out of those that bear no tax
	Interest          float64
	Profit            float64
	Rentals           float64
	PrivateGoods      float64 // that households consume, before any tax on products; zero without a SAM
	PublicGoods       float64 // that the government does, likewise
	Pensions          float64
	Transfers         float64 // those that are taxed
	Adults            float64 // times the money in an amount of one

	// The progressive tax, which households add up person by person:
	IncomeTax  float64
	IncomeBase float64 // see Progressive.Base
}

// Revenue returns what the schedule raises.
func (s *Schedule) Revenue(b *Bases) accounts.Revenue {
	return accounts.Revenue{
		Consumption: s.OnConsumption(b.Consumption),
		Products:    s.OnPublicConsumption(b.PublicConsumption) + s.OnGoods(b.PrivateGoods+b.PublicGoods),
		Labour:      s.OnEarnings(b.Earnings, b.Deducted),
		Payroll:     s.OnPayroll(b.Earnings),
		Capital:     s.OnInterest(b.Interest),
		Profit:      s.OnProfit(b.Profit) + s.OnRentals(b.Rentals),
		Benefits:    s.OnTransfers(b.Transfers) + s.OnPensions(b.Pensions),
		Income:      b.IncomeTax,
		LumpSum:     s.LumpSum * b.Adults,
	}
}

// Raise adds a move to an instrument's rate, or to the amount of the lump sum. It does nothing for
// an instrument that is not a tax.
func (s *Schedule) Raise(i closure.Instrument, move float64) {
	switch i {
	case closure.ConsumptionTax:
		s.Consumption += move
	case closure.LabourTax:
		s.Labour += move
	case closure.CapitalTax:
		s.Capital += move
	case closure.IncomeTax:
		s.Labour += move
		s.Capital += move
	case closure.RentalTax:
		s.Rental += move
	case closure.ExtraVAT:
		s.ExtraVAT += move
	case closure.ProgressiveTax:
		s.Income.move += move
	case closure.LumpSum:
		s.LumpSum += move
	}
}

// Yield returns the revenue that such a move brings, at unchanged bases.
func (s *Schedule) Yield(i closure.Instrument, move float64, b *Bases) accounts.Revenue {
	var moved Schedule
	moved.Raise(i, move)
	yield := moved.Revenue(b)
	yield.Income = moved.Income.move * b.IncomeBase
	return yield
}

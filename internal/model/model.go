// Package model is an economy as plain numbers, ready to solve. Package calibration makes one from
// a scenario, and package olg solves it.
//
// Unless a field says otherwise, slices run by period over the calendar's span, rates are for a
// whole period, and amounts are detrended: divided by productivity and by the unit of money.
package model

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// Model is an economy.
type Model struct {
	calendar.Calendar
	Parameters
	Money      float64   // the worth of an amount of one in the base year
	Growth     []float64 // productivity over that of the period before
	Population []float64 // children included

	Households Households
	Firms      Firms
	Government Government
	World      World
	FirstYears FirstYears
	Schemes    []scheme.Scheme
	Items      scheme.ItemPath // of social insurance, that the government bears

	// Anchored takes prices from the base year, not from the stationary economy before it: the wage
	// index is 1 then, and where capital moves freely it starts with the next period's ratio to labour.
	Anchored  bool
	Tolerance float64 // the largest residual accepted
}

// Parameters are the numbers that calibration may fit.
type Parameters struct {
	Productivity   float64
	CapitalShare   float64
	DiscountFactor float64 // a year
	LeisureWeight  float64
	PublicScale    float64 // on all public consumption
	FlatTransfer   float64 // untaxed, a person and year
	OpeningCapital float64 // over that of the stationary economy
	WorkCost       WorkCost
	Grid           RiskGrid // under earnings risk; it is fitted to where people are
	SAMParameters
}

// SAMParameters are the further parameters that make the base year a social accounting matrix.
// Without one, all are zero.
type SAMParameters struct {
	CapitalYield float64 // a year's capital income in the SAM, for each unit of capital
	// Rent is the share of capital income that rewards no investment: that of land, of market power
	// and of the self-employed's work. Adults share it alike.
	Rent float64

	// Lasting moves of instruments, which a reform undoes by stating that rate anew.
	ConsumptionTaxMove float64
	LabourTaxMove      float64
	ContributionMove   float64
	// BenefitCut is one less the correction factor on pay-as-you-go pensions (ξ in SIOLG 4 and 5).
	BenefitCut float64

	// Receipts from abroad, for each adult and year. See accounts.Receipts.
	ForeignEarnings           float64
	Remittances               float64
	Aid                       float64
	HouseholdCapitalTransfer  float64
	GovernmentCapitalTransfer float64
}

// World is the rest of the world.
type World struct {
	Open         bool
	InterestRate []float64
	// NetForeignAssets, as a share of a year's GDP, is held at the start of the base year.
	// If it is nil they are what stationary life cycles imply.
	NetForeignAssets *float64
	// Sensitivity is the fall in a period's return at home, for each year's GDP of foreign assets beyond those.
	Sensitivity float64
	// Forgone, unless nil, holds by how much less than capital private assets earn. Foreigners then bear
	// the rest of what public bonds save. Only a partial equilibrium has it.
	Forgone *float64
}

// FirstYears are the paths that a baseline follows. Each slice runs over the periods that it covers, and may be empty.
type FirstYears struct {
	// Logarithms, over the base year's:
	RealGDP    []float64
	Employment []float64
	// Shares of GDP:
	PrimaryDeficit []float64
	GrossDebt      []float64
}

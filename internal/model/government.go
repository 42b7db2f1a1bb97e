package model

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/scheme"
)

// Government is the stated policy, apart from pensions.
type Government struct {
	Taxes      []TaxRates
	IncomeTax  *IncomeTax // nil without a progressive tax
	Spending   []Spending
	Indexation scheme.Indexation // of transfers
	Debt       float64           // net, as a share of a year's GDP
	Assets     float64           // likewise
	// DebtOfOutput, unless nil, takes the place of Debt. It is the opening debt, over a year's output.
	DebtOfOutput *float64
	BondRate     []float64 // NaN where it is the market's; nil if it always is
	Closure      Closure
}

// TaxRates are those of one period.
type TaxRates struct {
	Consumption       float64
	Labour            float64
	Capital           float64
	Profit            float64
	Rental            float64 // on the rentals of capital, paid by firms
	ExtraVAT          float64 // points on every good of a SAM that households and the government consume
	Payroll           float64
	Pension           float64
	Transfers         float64
	PublicConsumption float64
	LumpSum           float64 // an amount from each adult
}

// Spending is one period's plan.
type Spending struct {
	Consumption float64 // total volume, before Parameters.PublicScale
	// What each adult gets alike: the flat transfers, and a share of the children's.
	TaxedTransfers float64
	Transfers      float64
	// For each who has stopped work and cannot yet claim, and on top of that for each who was forced to:
	Bridge     float64
	Disability float64

	// Shares of output:
	Fees         float64 // from households
	Abroad       float64
	Investment   float64
	Depreciation float64
}

// Instrument is a kind of instrument, with the scheme that it belongs to if it is a scheme's.
type Instrument struct {
	Kind   closure.Instrument
	Scheme int
}

// Closure says how the government's budget is closed.
type Closure struct {
	Instrument Instrument
	Rule       closure.Rule
	// Start is the first period after the base year in which the instrument moves. Until then debt floats.
	Start calendar.Period
	// DebtTarget, a share of a year's GDP, is reached in TargetPeriod. If it is nil, the target is the opening ratio.
	DebtTarget   *float64
	TargetPeriod calendar.Period
	// Under the gradual rule, Speed is the share of the distance that is made up in a period, and
	// KeepsTarget says that a reform leaves the target's path as it was.
	Speed       float64
	KeepsTarget bool
	// Restated lists the instruments whose values a reform states anew. From then on they no longer
	// follow the path that an earlier closure gave them.
	Restated []Restatement
}

// Restatement is an instrument that a reform sets from some period on.
type Restatement struct {
	Instrument Instrument
	From       calendar.Period
}

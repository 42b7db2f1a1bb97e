// Package closure names the ways in which a budget can be closed.
package closure

import "slices"

// Instrument is a policy that moves to close a budget. Its move is added to the stated rate, or
// is the share that is cut, so a larger move always means a tighter budget.
type Instrument int

// The instruments.
const (
	ConsumptionTax Instrument = iota
	LabourTax
	CapitalTax
	IncomeTax
	ContributionRate
	Benefits
	LumpSum
	PublicConsumption
	RentalTax
	ExtraVAT
	ProgressiveTax
)

var keys = []string{
	"consumption_tax", "labour_tax", "capital_tax", "income_tax", "contribution_rate", "benefits", "lump_sum", "public_consumption",
	"rental_tax", "extra_vat", "progressive_tax",
}

// Named returns the instrument that a scenario calls by this name.
func Named(key string) Instrument { return Instrument(slices.Index(keys, key)) }

// Key returns the instrument's name in a scenario.
func (i Instrument) Key() string { return keys[i] }

func (i Instrument) String() string {
	return [...]string{
		"the consumption tax", "the labour tax", "the capital tax", "the income tax",
		"the contribution rate", "the cut in pensions", "the lump-sum tax", "the cut in public consumption",
		"the tax on rentals", "the extra VAT", "the progressive tax",
	}[i]
}

// OfScheme reports whether the instrument is a rule of one pension scheme.
func (i Instrument) OfScheme() bool { return i == ContributionRate || i == Benefits }

// Rule is the path that public debt must follow.
type Rule int

// The rules.
const (
	Balanced   Rule = iota // debt keeps its ratio to GDP
	Smooth                 // debt takes up what one permanent move leaves
	DebtTarget             // the ratio goes to a target in equal steps
	Gradual                // debt makes up a share of its distance from a target in each period
)

// Financing is what covers the gap of a pension scheme that is not funded.
type Financing int

// The ways to cover a scheme's gap.
const (
	ByGovernment Financing = iota
	ByBufferFund
	ByOwnInstrument
)

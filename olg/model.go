package olg

import (
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/household"
)

// Model is an economy, ready to solve. Unless a field says otherwise, its slices run by period
// over the calendar's Span, rates are for a whole period, and amounts are detrended.
type Model struct {
	Calendar
	Parameters
	Money      float64   // the worth of an amount of one in the base year
	Growth     []float64 // productivity over that of the period before
	Population []float64 // children included
	Households Households
	Firms      Firms
	Open       bool
	WorldRate  []float64
	// NetForeignAssets, as a share of a year's GDP, is held at the start of the base year.
	// If it is nil they are what stationary life cycles imply.
	NetForeignAssets *float64
	Tax              Taxes
	Government       Government
	Schemes          []Scheme
	Closure          Closure
	Shown            Shown // by the matrix that it is calibrated to
	// Anchored takes prices from the base year, not from the stationary economy before it: the wage
	// index is 1 then, and where capital moves freely it starts with the next period's ratio to labour.
	Anchored bool
}

// Calendar relates periods and ages to years.
type Calendar struct {
	BaseYear int
	Years    int // in a period
	Periods  int // that are solved
	EntryAge int // in years
	Ages     int // periods in an adult life
}

// Span returns the number of periods in which anyone who enters within the horizon is alive,
// and one more.
func (c Calendar) Span() int { return c.Periods + c.Ages + 1 }

// Year returns the first year of period t.
func (c Calendar) Year(t int) int { return c.BaseYear + t*c.Years }

// Period returns the first period that starts in a year or later.
func (c Calendar) Period(year int) int { return (year - c.BaseYear + c.Years - 1) / c.Years }

// YearsOld returns the age in years at which an adult age begins.
func (c Calendar) YearsOld(age int) int { return c.EntryAge + age*c.Years }

// Parameters are the numbers that calibration may fit.
type Parameters struct {
	Productivity   float64
	CapitalShare   float64
	DiscountFactor float64 // a year
	LeisureWeight  float64
	PublicScale    float64 // on all public consumption
	FlatTransfer   float64 // untaxed, a person and year
	OpeningCapital float64 // over that of the stationary economy
	MatrixParameters
}

// Households is who lives in the economy.
type Households struct {
	Preferences household.Preferences
	Types       []Type
	Heirs       []float64 // by age: relative inheritance
	LeastAssets float64   // −Inf where borrowing is free
	// SharedAtOnce says that estates are shared out in the period of death, without interest.
	SharedAtOnce bool
	Annuities    []float64 // share of the period's closing assets
}

// Type is one kind of household. Slices run by age.
type Type struct {
	Name, Sex string
	Group     *Group
	Share     float64 // of the group

	Efficiency     []float64 // units from working a whole period
	Needs          []float64
	LeisureWeight  []float64 // multiplies the parameter
	Time           []float64
	TaxedTransfers []float64
	Transfers      []float64
	InitialWealth  []float64 // relative, at the start of the base year; nil for the stationary life cycle's
}

// Group is the adults of one sex, or of both.
type Group struct {
	People   Grid
	Survival Grid // into the period and age
	Working  Grid // share of the period not in retirement
}

// Firms is the production side.
type Firms struct {
	Technology         Technology
	Depreciation       float64
	AdjustmentCost     float64
	AdjustmentExponent float64
}

// Taxes are the stated tax rates. LumpSum is an amount from each adult.
type Taxes struct {
	Consumption, Labour, Capital, Profit, Payroll  []float64
	Pension, Transfers, PublicConsumption, LumpSum []float64
}

// Government is what the state does apart from taxes and pensions.
type Government struct {
	Consumption []float64 // total volume, before Parameters.PublicScale
	// TaxedTransfers and Transfers go to each adult alike: the flat ones, and the children's.
	TaxedTransfers, Transfers []float64
	Indexation                scheme.Indexation
	// Shares of output:
	FromHouseholds, Abroad, Investment, Depreciation []float64
	// Shares of a year's GDP:
	Debt, Assets float64
}

// Scheme is a pension scheme, with how it is financed.
type Scheme struct {
	scheme.Scheme
	Financing  Financing
	Instrument Instrument // where it finances itself
}

// Common returns the scheme's terms.
func (s Scheme) Common() *scheme.Terms { return s.Terms() }

// NewSchemes returns a model's schemes.
func NewSchemes(all []scheme.Scheme) (schemes []Scheme) {
	for _, s := range all {
		schemes = append(schemes, Scheme{s, Financing(s.Terms().Financing), Instrument(s.Terms().Instrument)})
	}
	return schemes
}

// Financing is what covers the gap of a scheme that is not funded.
type Financing int

// The ways to cover a scheme's gap.
const (
	ByState Financing = iota
	ByBuffer
	ByItself
)

// Closure says how the public budget is closed.
type Closure struct {
	Lever
	Rule         Rule
	DebtTarget   float64 // share of a year's GDP
	TargetPeriod int
	// Restated lists the levers whose values a reform states anew. From then on they no longer
	// follow the path that an earlier closure gave them.
	Restated []Restatement
}

// Rule is the path that public debt must follow.
type Rule int

// The closure rules.
const (
	Balanced Rule = iota
	Smooth
	DebtTarget
)

// Restatement is a lever that a reform sets from some period on.
type Restatement struct {
	Lever
	From int
}

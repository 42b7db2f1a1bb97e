// Package result is what solving an economy gives, as plain data. It is all that analysis and
// reports see of the engine.
//
// Money is in levels, at each period's prices, and flows are for a whole period. A result does not
// change once it is handed out, so goroutines may share it.
package result

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/closure"
)

// Run is one solved path: a baseline, a reform, or a reform with compensation.
type Run struct {
	Name       string
	Title      string
	Scenario   *scenario.Scenario
	Population *demography.Projection
	calendar.Calendar
	Types        []HouseholdType
	Schemes      []Scheme
	Instrument   closure.Instrument // that closes the government's budget
	Open         bool               // the world sets the rate of interest
	PartlyMobile bool               // and asks more of a country with fewer foreign assets
	Chosen       bool               // people choose when to retire
	Money        float64            // the worth of a detrended amount of one in the base year

	// First is the period of the announcement, or 0 for a baseline. Earlier periods are Before's.
	First calendar.Period
	// Before is the run that a reform departs from: the baseline, or the reform that it follows.
	Before *Run
	// Compensated is the same reform with the redistribution authority, if that was asked for.
	Compensated *Run
	// Fixed is the same reform with hours, exits, wages and interest held, if that was asked for.
	Fixed *Run
	// Parts are the reforms that a package includes, each by itself.
	Parts []*Run
	// CompensatedGain is the equivalent variation, as a share, of all later cohorts on such a path.
	CompensatedGain float64

	// By period, from the base year to the horizon:
	Accounts []accounts.National
	// Unchanged is the accounts at unchanged policy: as if every instrument that closes a budget had
	// stayed where it was in the base year, or where a reform has restated it. Only revenue,
	// spending, the schemes' contributions and benefits, and the primary balance differ.
	Unchanged []accounts.National
	// AsStated is the same, with the instruments at the values that the scenario states.
	AsStated []accounts.National
	// SchemesYield is the part of the primary balance, over that at unchanged policy, that the
	// schemes' own instruments raise.
	SchemesYield []float64

	Opening       accounts.Stocks // at the start of period First
	LongRunGrowth float64         // the economy's growth factor a period, at the horizon
	SAM           *SAMComparison  // of a baseline that is calibrated to one

	// Projection is the one that the schemes are tied to, if they have groups of members.
	Projection *Projection

	// Valuation is the run's own accounts of its schemes, as an actuary states them. It is nil if there are none.
	Valuation *Projection

	// LongRun sums up, by type, the lives of those who enter in the period LongRunEntry.
	LongRun []Outline

	Checks   Checks
	Grid     Grid // under earnings risk
	Warnings []string
	Fits     []Fit // of a baseline

	// The rest is dear to make, and is there only if its Detail was asked for.

	Welfare []Welfare // against Before, by cohort and then type
	// Direct is like Welfare for the reform's rules alone, with prices, inheritances, the schemes'
	// indices and every closure as in Before. An Equivalent is NaN where no plan is affordable at those.
	Direct []Welfare
	Stages []Stages // for each of ShownEntries
	Lives  []Life   // planned in period First or later, by cohort and then type
	// Units and Discount come with Lives, and cover every period in which a life has a step. They
	// are the money in a detrended amount of one, and the worth of money in period First at the market rate.
	Units    []float64
	Discount []float64
	Sectors  []SectorOutput // by period and then sector, if the economy has sectors
	// BaseHours are, by type and age group, the hours in period First of those who have not retired.
	// Under earnings risk they are weighted by productivity.
	BaseHours [][]float64
	// BaseStopping comes with them where retirement is chosen: the share of workers who then choose to stop.
	BaseStopping [][]float64
	Funds        []accounts.Fund // by scheme, if any PaysBonus; empty for the others
	// Inequality runs by period from First: see InequalityAt.
	Inequality      []Inequality
	Distributions   []Distribution   // likewise, with it under earnings risk: see DistributionAt
	StandardCareers *StandardCareers // nil unless HasStandardCareers
}

// CompensatedSuffix ends the name of a compensated run.
const CompensatedSuffix = "-compensated"

// Detail is a set of the parts of a Run that are made only on request.
type Detail uint

// The parts.
const (
	WithWelfare Detail = 1 << iota
	WithDirect
	// WithIncomes is WithDirect for a run that is Diverse, and otherwise nothing.
	WithIncomes
	WithStages
	WithLives
	// WithSavers is WithLives for a reform in which saving is mandatory, and otherwise nothing.
	WithSavers
	WithSectors
	WithBaseHours
	WithInequality
	// WithDiversity is WithInequality for a run that is Diverse or Risky, and otherwise nothing.
	WithDiversity
	WithStandardCareers
	WithFunds
	Everything = WithFunds<<1 - 1
)

// Has reports whether a part is in the set.
func (d Detail) Has(part Detail) bool { return d&part != 0 }

// HouseholdType describes one kind of household. Slices run by age group.
type HouseholdType struct {
	Name       string
	Sex        string    // "male", "female", or neither
	Share      float64   // of its sex
	Efficiency []float64 // units from working a whole period
	Working    []float64 // the share of the base period that is not spent in retirement
}

// Scheme describes a pension scheme.
type Scheme struct {
	Name        string
	Funded      bool // its capital is its members', outside the public accounts
	Financing   closure.Financing
	Instrument  closure.Instrument // under closure.ByOwnInstrument
	Braked      bool               // it has automatic balancing
	PaysBonus   bool               // it is a pension fund
	ByResidence bool               // it pays everyone who has retired, whatever they have contributed
	OwnMembers  bool               // its members are not simply everyone who works

	Supplementary bool // its rate differs by age, cohort and type
	Mandatory     bool // that rate has to bring some cohort's pension up to a target
	TopsUp        int  // the scheme whose pension counts toward that target, or −1

	Divisors [][]float64 // of a notional scheme, by period of retirement and age in years
}

// Checks say how well a path was solved.
type Checks struct {
	Residual    float64 // the largest, as a share of GDP
	Walras      float64 // the largest error in the market that was left out, likewise
	Evaluations int     // passes over all households
	Seconds     float64
	// Determinate is false where the economy has many stable paths or none, so that this one may
	// depend on where the horizon ends.
	Determinate bool
}

// Fit is one calibration target, in the scenario's units, with the parameter fitted to it.
type Fit struct {
	Target    string
	Wanted    float64
	Model     float64
	Parameter string
	Value     float64
}

// Diverse reports whether people choose when to retire, come in income groups or pay a progressive
// tax in the baseline. Reports then lead with who gains by income.
func (r *Run) Diverse() bool {
	s := r.Root().Scenario
	return r.Chosen || s.Households.Groups.Count > 1 || s.Tax.Income.Form != "none"
}

// Root returns the baseline that a run stems from.
func (r *Run) Root() *Run {
	if r.Before == nil {
		return r
	}
	return r.Before.Root()
}

// During returns the run that was expected in period t: this one, or one that it departs from.
func (r *Run) During(t calendar.Period) *Run {
	for t < r.First {
		r = r.Before
	}
	return r
}

// Announced returns the first year in which a reform's path differs from the one before.
func (r *Run) Announced() calendar.Year { return r.Year(r.First) }

// RealConsumption returns a period's private consumption at the base year's purchasers' prices.
func (r *Run) RealConsumption(n *accounts.National) float64 { return n.RealConsumption(&r.Accounts[0]) }

// RealGDP returns a period's GDP at the base year's prices and rates of tax on products.
func (r *Run) RealGDP(n *accounts.National) float64 { return n.RealGDP(&r.Accounts[0]) }

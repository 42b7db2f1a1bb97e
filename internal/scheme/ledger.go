package scheme

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
)

// Ledger is one scheme's accounts in an equilibrium, from period First up to End, with all that
// closing them reads. Slices run by period, and the caller allocates them.
type Ledger struct {
	First calendar.Period
	End   calendar.Period
	// Stationary says that the one period repeats, so that a buffer fund cannot take up a gap.
	Stationary bool

	// Held asks for an estimate near the last closing: a reserve that is ring-fenced, or under automatic rules, stays
	// what it was, as do the rules' answers. Their response would depend on the year in which some limit binds.
	Held bool
	// Course is what the scheme keeps for that, by period. It is nil for any other scheme.
	Course []Course

	// The reserve, in money, and the balance with which period First opens. A stationary ledger opens
	// with its closing reserve over a period's growth: that is Target or, if funded, the Liability.
	OpeningReserve float64
	OpeningBalance accounts.Balance
	Totals         []Totals
	Conditions     []Conditions
	// Cohorts holds each age group's totals, the youngest first. It is nil unless the brake is at work.
	Cohorts [][]CohortTotals

	// Results:
	Accounts []accounts.Scheme
	// BudgetGaps are what the scheme lacks, in money, where it has an instrument of its own.
	BudgetGaps []float64
	// IndexGaps are the logarithm of the balance index, or of the bonus's factor, that the rules call for, over the one applied.
	IndexGaps []float64
	// RuleGaps are what the automatic rules call for, less what is applied. Where there are any, Accounts and
	// Conditions also hold the periods before First.
	RuleGaps [][RuleCount]float64
	// Unsolved, if not nil, is a rule with no solution. The other results then mean nothing.
	Unsolved *UnsolvedRule
}

// Course is where a scheme's rules have led in one period.
type Course struct {
	Answers [RuleCount]float64
	Subsidy float64 // over a year's GDP
	Reserve float64
}

// Conditions are what a scheme's accounts take from the rest of the economy in one period. Money is in levels.
type Conditions struct {
	Unit      float64 // money in a detrended amount of one
	Interest  float64 // that the reserve earns over the period
	YearlyGDP float64
	// LimitBase is what a buffer fund's limit is a share of: a year's GDP or, if it is ring-fenced, the base year's grown with output.
	// A higher tax on consumption raises GDP, and would otherwise fill the fund at the cost of the budget that it should close.
	LimitBase float64
	Earnings  float64 // everyone's
	Workers   float64
	Employed  float64 // see accounts.National
	// Target is the reserve with which a public scheme ends the period, unless its buffer fund takes up its gap.
	Target    float64
	Earmarked float64 // the revenue of the tax with which the scheme balances itself
	Refunds   float64 // the estates that other schemes hand to it
	Items     Items   // that it bears
	// GovernmentSurcharge and GovernmentCut are the parts of the scheme's Adjustment that close the
	// government's budget. Their yield goes to the government, so that a buffer fund and a brake do
	// not work against them.
	GovernmentSurcharge float64
	GovernmentCut       float64
}

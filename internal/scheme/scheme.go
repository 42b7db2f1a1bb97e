// Package scheme is what the rest of the economy knows of a pension scheme. Package pension makes
// the schemes, and nothing here says of what kind one is.
//
// A scheme prices an [Account] for each member of a [Cohort]. The account turns earnings into one
// entitlement, and the entitlement into benefits. Once the members have chosen their earnings, the
// scheme gives their [Flows], whose [Totals] close its [Ledger].
//
// Money is detrended, except in a ledger's accounts. A step is one period of a cohort's remaining
// life, counted from 0.
package scheme

import (
	"iter"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/closure"
)

// Scheme is a pension scheme. It does not change, so goroutines may share it.
type Scheme interface {
	Terms() *Terms
	// NewAccount returns an empty account with room for so many steps.
	NewAccount(steps int) Account
	// Price fills in each member's account, given what the member brings in Account.Brought.
	// Schemes are priced in their [PricingOrder].
	Price(c *Cohort, e *Economy)
	// Insure returns how a priced member's earnings at a step would be treated if they were these.
	Insure(c *Cohort, member int, e *Economy, step int, earnings float64) Insured
	// Reconcile brings whatever depends on the members' own earnings, such as a pool of capital, into
	// line with them. It returns the largest amount a head by which the last pricing was off.
	Reconcile(c *Cohort, e *Economy) float64
	// Flows writes a priced member's flows at the first len(into) steps.
	Flows(c *Cohort, member int, e *Economy, into []Flows)
	// Rights returns what a priced member holds at the end of a step, had the scheme by then been
	// open for so many periods, which may be +Inf.
	Rights(c *Cohort, member int, e *Economy, step int, maturity float64) Rights
	// Close writes a ledger's results from its inputs.
	Close(l *Ledger, e *Economy)
	// Verify refuses a solved path on which the scheme's rules cannot work.
	Verify(history []Era) error
	// FundAccounts returns the detailed accounts of a scheme that PaysBonus, along a solved path on
	// which an amount of one is worth so much money in the base year. Other schemes have none.
	FundAccounts(history []Era, money float64) accounts.Fund
}

// System is all the schemes of an economy.
type System struct {
	Schemes []Scheme // by Terms.Index
	Items   ItemPath // that the government bears, and no scheme
}

// Terms are what the economy needs to know of every scheme. Slices run by period.
type Terms struct {
	Name             string
	Index            int       // its place in the economy's list of schemes
	ContributionRate []float64 // on pensionable earnings
	Pensionable      []float64 // share of earnings
	Deductible       bool      // contributions bear no tax on earnings
	Maturity         float64   // periods of contributions before the base year; +Inf if mature
	Funded           bool      // the members' capital is invested, outside the public accounts
	Accrues          bool      // earnings bring rights
	Covers           bool      // accounts have Covers
	// ByService says that a pension is earned by years of work, whatever share of the entitlement they bring.
	ByService bool
	// ByResidence says that it pays everyone who has retired, whatever they have contributed.
	ByResidence bool
	// FromNormalAge says, by period, that it pays nothing before the normal age. It is nil if that is never so.
	FromNormalAge []bool
	// RateEarnsRights says that pensions depend on the stated contribution rate.
	RateEarnsRights bool
	// OnPensionableEarnings says that pensions are in proportion to Pensionable, whatever the rate.
	OnPensionableEarnings bool
	// OwnMembers says that its members are not simply everyone who works.
	OwnMembers bool
	// RecordsEarnings says that its rights are unfunded, and grow in proportion to the earnings that brought them.
	RecordsEarnings bool
	// Uniform says that an account's terms follow from when its pension begins and from Rights.Access,
	// so that members who agree in those can share one pricing. Its opening entitlement is Rights.Amount.
	// It can be reconciled with one member for each type, whose account has only Opening and Closing.
	Uniform bool
	// ByType says that nothing is pooled between types, so that each can be priced and reconciled as a cohort by itself.
	ByType bool
	// ReadsMeanEarnings says that its terms may depend on Prices.MeanEarnings.
	ReadsMeanEarnings bool
	// ChargesFees says that it pays managers, whose income reaches households as estates do.
	ChargesFees bool
	// Carved says that its contributions are paid out of another scheme's.
	Carved bool
	// OwnPremiums says that members pay premiums at rates of their own, which Reconcile may change.
	OwnPremiums bool
	// Supplementary says that those are premiums by age and cohort, on top of the contribution rate.
	Supplementary bool
	// TopsUp is the scheme whose pension those premiums bring up to a target, or −1.
	TopsUp int
	// Reads lists the schemes whose accounts its own are priced from. None may lead back to it.
	Reads []int
	// Mandatory says that some cohort has such a target.
	Mandatory bool
	// Divisors holds, by period of retirement and year of age, the balance that buys a pension of one
	// a year on a unisex life table. It is nil for a scheme that has none.
	Divisors [][]float64

	// Linked lists the periods in which an amount changes its indexation. Their prices count in all later periods.
	Linked []calendar.Period

	Financing  closure.Financing
	Instrument closure.Instrument // under closure.ByOwnInstrument
	// KeepsStateTransfer says that the government goes on covering the base year's deficit, and that
	// instrument only the rest.
	KeepsStateTransfer bool
	BufferFund         float64  // at the start of the base year, as a share of a year's GDP
	BondShare          float64  // of the buffer fund
	RingFenced         bool     // the government's debt rule leaves the buffer fund out
	Items              ItemPath // that its reserve bears
	// RefundsTo is the scheme that inherits the balances of this one's dead. If it is −1, heirs do.
	RefundsTo int

	// Braked and PaysBonus say that the scheme reads that field of its Adjustment, which must
	// then agree with Ledger.IndexGaps.
	Braked    bool
	PaysBonus bool
	// Drift, if not nil, moves that field of its Adjustment.
	Drift Drift
	// Disability, if not nil, sets Adjustment.DisabilityPension.
	Disability   Disability
	Automatic    *Automatic    // nil without such rules
	OpeningTable *OpeningTable // nil without one
}

// Disability is the mean of the disability pensions in payment, which were awarded in many years.
type Disability interface {
	// MeanPension returns a year's in a period, given that in the period before or, if there is none, zero.
	MeanPension(e *Economy, t calendar.Period, before float64) float64
}

// OpeningTable holds the means with which a baseline starts, by type and age group. Zero stands for none.
type OpeningTable struct {
	Pensions [][]float64 // a period's, of those who have claimed
	Rights   [][]float64 // of the others, as Rights.Size measures them
}

// Stated returns a type's mean pension at an age, or its mean rights if it has not claimed.
func (t *OpeningTable) Stated(kind int, age calendar.AgeGroup, claimed bool) float64 {
	if claimed {
		return t.Pensions[kind][age]
	}
	return t.Rights[kind][age]
}

// Drift is a rule that depends on the whole history of prices.
type Drift interface {
	// Into returns what the prices of a period after the base year add to Adjustment.Drift.
	Into(e *Economy, t calendar.Period) float64
}

// Economy is all that a scheme reads apart from its own rules and its members.
type Economy struct {
	PeriodLength int            // in years
	Prices       []Prices       // by period
	Adjustments  [][]Adjustment // by scheme and period
}

// Prices are those of one period.
type Prices struct {
	Trend        float64 // productivity, 1 in the base year
	Growth       float64 // productivity over that of the period before
	Wage         float64 // for an efficiency unit and a year
	WageIndex    float64 // Wage over its level at the start of the base year
	WageGrowth   float64 // Wage over that of the period before
	Return       float64 // one plus the interest paid in the period
	MeanEarnings float64 // a year's, over all adults who have not retired
	// LastEarnings is MeanEarnings in the period before, in this one's detrended money.
	LastEarnings float64
}

// Adjustment is one period's departures from a scheme's stated rules. The zero value is none.
type Adjustment struct {
	Surcharge float64 // added to the contribution rate; it earns no rights
	Cut       float64 // share of pensions withheld
	Brake     float64 // indexation is multiplied by one plus this
	Shortfall float64 // of the balance index, as a share of the income index: all the braking so far
	Bonus     float64 // a pension fund's, on the assets that its promises require
	// Drift is the logarithm of what a pension index has gained on wages since the base year, because
	// they left their trend.
	Drift float64

	// What automatic rules set:
	Uprating  float64 // the logarithm of a factor on a stated amount or, if there is none, on the period's rise of pensions in payment
	RuledRate float64 // the part of Surcharge that they add
	Unpaid    float64 // share of the scheduled pensions that an empty fund cannot pay

	DisabilityPension float64 // the mean in payment, a year
}

// Era is the part of a path from one surprise up to the next.
type Era struct {
	First   calendar.Period
	End     calendar.Period
	Economy *Economy
	// Cohorts shows, priced and with their earnings, all who are adults in those periods, the
	// oldest first. A cohort is valid until the next is shown.
	Cohorts iter.Seq[*Cohort]
}

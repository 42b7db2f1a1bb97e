package rules

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/fund"
	"github.com/overlap/overlap/pension/internal/ledger"
)

// Scheme is a pension scheme, made of parts. Any part may be nil.
type Scheme struct {
	Rules
	Coverage  Coverage  // nil insures everyone who works
	Insurance Insurance // nil insures all their earnings
	Accrual   Accrual
	Benefit   Benefit
	Fund      *Fund // in place of those two
	Premiums  *Premiums
	Fees      *Fees
	Threshold *Threshold
	Claiming  *Claiming
	ByBirth   CohortFactor // a benefit factor that differs between cohorts
	Averages  *Averages
	Brake     *ledger.Brake
	Formulas  *Formulas
	Reserve   *Reserve
	// Opening holds, by type and by age in the base year, the stated rights that people bring to it.
	Opening [][]float64
}

// Rules are what every scheme has.
type Rules struct {
	scheme.Terms
	Ceiling       []float64 // on a period's earnings, at base-year wages; nil for none
	Costs         []float64 // a period, as a share of notional balances; nil for none
	BenefitFactor []float64
	BufferLimit   float64 // as a share of a year's GDP; it may be +Inf
	NeverBorrows  bool    // the buffer fund stops at zero
	// BrakesPayments says that the balance index multiplies the pensions paid, as there are no balances for it to slow.
	BrakesPayments bool
	Credits        bool // a year brings rights whatever the earnings
}

// Accrual turns earnings into an entitlement.
type Accrual interface {
	// Accrue fills in each account's Accrual and Carry, up to and including the step of retirement.
	Accrue(s *Scheme, c *scheme.Cohort, e *scheme.Economy)
	// Reconcile is that of scheme.Scheme.
	Reconcile(s *Scheme, c *scheme.Cohort, e *scheme.Economy) float64
	recorder
}

// Benefit turns an entitlement into pensions.
type Benefit interface {
	// Award fills in each account's benefits and Carry, from the step of retirement on.
	Award(s *Scheme, c *scheme.Cohort, e *scheme.Economy)
	recorder
}

type recorder interface {
	// Record adds to a member's rights at the end of a step whatever the part keeps beside their amount.
	Record(r *scheme.Rights, s *Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int)
}

// AmountOnly is embedded in a part that keeps nothing beside the amount of a member's rights.
type AmountOnly struct{}

// Record records nothing.
func (AmountOnly) Record(*scheme.Rights, *Scheme, *scheme.Cohort, *scheme.Member, *scheme.Economy, int) {
}

// Coverage ties a scheme to members who are not simply everyone who works.
type Coverage interface {
	// CoverInProportion writes a member's cover at every step, and reports true, if that is the same at all earnings.
	CoverInProportion(into []scheme.Cover, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy) bool
	// Collected returns the share of the contributions due in a period that is paid.
	Collected(t calendar.Period) float64
	// MeanEarnings returns the mean insured earnings of all contributors, for a year.
	MeanEarnings(e *scheme.Economy, t calendar.Period) float64
	// AlsoTested returns a member's mean pension at a step from the further schemes that a guarantee tests.
	AlsoTested(c *scheme.Cohort, member int, e *scheme.Economy, step int) float64
}

// mostSteps is the length of life up to which a part's working fits on the stack.
const mostSteps = 128

// Terms implements scheme.Scheme.
func (s *Scheme) Terms() *scheme.Terms { return &s.Rules.Terms }

// NewAccount implements scheme.Scheme.
func (s *Scheme) NewAccount(steps int) scheme.Account {
	series := func() []float64 { return make([]float64, steps) }
	a := scheme.Account{Accrual: series(), Ceiling: series(), Flat: series(), Payout: series(), Carry: series(), Owed: series()}
	if s.Funded {
		a.Yield = series()
	}
	if s.Fund != nil {
		a.Ancillary = new(fund.Policy)
	}
	return a
}

// Price implements scheme.Scheme.
func (s *Scheme) Price(c *scheme.Cohort, e *scheme.Economy) {
	s.open(c, e)
	if s.Fund != nil {
		s.Fund.Price(c, e)
	}
	if s.Accrual != nil {
		s.Accrual.Accrue(s, c, e)
	}
	if s.Threshold != nil {
		s.Threshold.confine(s, c, e)
	}
	if s.Insurance != nil {
		s.cover(c, e)
	}
	if s.Benefit != nil {
		s.Benefit.Award(s, c, e)
	}
	if s.ByBirth != nil {
		s.ByBirth.apply(s, c, e)
	}
	if s.Claiming != nil {
		s.adjustForClaiming(c, e)
	}
	if s.Averages != nil {
		s.Averages.apply(s, c, e)
	}
	if s.Premiums != nil {
		s.Premiums.charge(s, c)
	}
}

// open empties each member's account, but for what the member brings, and sets its ceiling.
func (s *Scheme) open(c *scheme.Cohort, e *scheme.Economy) {
	n := c.Steps
	ceiling := c.Members[0].Accounts[s.Index].Ceiling[:n]
	for j := range ceiling {
		ceiling[j] = math.Inf(1)
		if s.Ceiling != nil {
			t := c.Period(j)
			ceiling[j] = s.Ceiling[t] * e.Prices[t].WageIndex
		}
	}
	for k := range c.Members {
		a := &c.Members[k].Accounts[s.Index]
		a.Opening = a.Brought.Amount
		a.Earned = s.Accrual != nil
		a.Basis = s.Index
		a.Deductible = s.Deductible
		a.Floors = a.Floors[:0]
		a.ExtraRate = a.ExtraRate[:0]
		a.Fixed = a.Fixed[:0]
		a.Credits = a.Credits[:0]
		copy(a.Ceiling, ceiling)
		clear(a.Accrual[:n])
		clear(a.Flat[:n])
		clear(a.Payout[:n])
		clear(a.Carry[:n])
		clear(a.Owed[:n])
	}
	for k := 0; k < len(c.Members) && s.Ceiling != nil && s.Insurance == nil; k++ {
		a := &c.Members[k].Accounts[s.Index]
		for j, mean := range a.Means {
			a.Ceiling[j] = mean.Earning
		}
	}
}

// Reconcile implements scheme.Scheme.
func (s *Scheme) Reconcile(c *scheme.Cohort, e *scheme.Economy) float64 {
	if s.Fund != nil {
		return s.Fund.Reconcile(c, e)
	}
	miss := 0.0
	if s.Accrual != nil {
		miss = s.Accrual.Reconcile(s, c, e)
	}
	if s.Premiums != nil {
		miss = max(miss, s.Premiums.miss(s, c, e))
	}
	if s.Insurance != nil && s.OwnPremiums {
		miss = max(miss, s.coverMiss(c, e))
	}
	return miss
}

// Paid returns the share of the pensions due in a period that is paid.
func (r *Rules) Paid(e *scheme.Economy, t calendar.Period) float64 {
	adjustment := &e.Adjustments[r.Index][t]
	paid := r.BenefitFactor[t] * (1 - adjustment.Cut) * (1 - adjustment.Unpaid)
	if r.BrakesPayments {
		paid *= 1 - adjustment.Shortfall
	}
	return paid
}

// retirementStep returns the step in which a member's pension begins: −1 if it has begun, and the
// number of steps if it never does.
func retirementStep(c *scheme.Cohort, m *scheme.Member) int {
	if m.Retired {
		return -1
	}
	for j, working := range m.Working[:c.Steps] {
		if working < 1 {
			return j
		}
	}
	return c.Steps
}

// accruingSteps returns the number of steps up to and including that of retirement.
func accruingSteps(c *scheme.Cohort, m *scheme.Member) int {
	return min(retirementStep(c, m)+1, c.Steps)
}

// addFloor gives an account one more floor, for the caller to fill in. It reuses the room of earlier pricings.
func addFloor(a *scheme.Account, sign, spread float64) *scheme.Floor {
	n := len(a.Floors)
	a.Floors = slices.Grow(a.Floors, 1)[:n+1]
	f := &a.Floors[n]
	if f.Level == nil {
		f.Level = make([]float64, len(a.Payout))
		f.Slope = make([]float64, len(a.Payout))
	}
	f.Sign = sign
	f.Spread = spread
	return f
}

package scheme

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
)

// Cohort is the people born in one period, from some age on.
type Cohort struct {
	Start   calendar.Period // of step 0
	Stride  int             // periods from one step to the next: 1, or 0 for a life at constant prices
	Age     calendar.Age    // at step 0
	Steps   int
	Members []Member
	// Pools holds, by scheme and step, what Reconcile keeps from one pricing to the next. The caller
	// gives each scheme Steps zeros at first, or the last values of a cohort that is like this one.
	Pools [][]float64
	// Repriced says that the members have planned on the accounts as they were last priced.
	Repriced bool
}

// Period returns the period of a step.
func (c *Cohort) Period(step int) calendar.Period { return c.Start + calendar.Period(step*c.Stride) }

// Member is one type of household in a cohort or, where retirement is chosen, those of a type who
// stop work at one age. Slices run by step. Before and Survival have one element more than the life has steps.
type Member struct {
	Type     int       // of household
	Before   []float64 // people one period before the step
	Survival []float64 // into the step
	Working  []float64 // share of the period before the pension begins
	Active   []float64 // share of it spent at work; nil if that is Working
	Retired  bool      // drew a pension before step 0
	Standard bool      // it is one insured person, who is neither disabled nor widowed, and no mean of many
	Earnings []float64
	Accounts []Account // by scheme

	// These are nil unless retirement is chosen: every pension then begins at the normal age.
	NormalAge    []float64 // in force, in years
	BeforeNormal []float64 // share of the period
}

// AtWork returns the share of a step that the member spends at work.
func (m *Member) AtWork(step int) float64 {
	if m.Active != nil {
		return m.Active[step]
	}
	return m.Working[step]
}

// Serving returns the share of a step that the member spends at work before the pension begins.
func (m *Member) Serving(step int) float64 { return min(m.AtWork(step), m.Working[step]) }

// Cover returns a step's cover in a scheme. In one without members of its own it is that of everyone who works.
func (m *Member) Cover(scheme, step int) Cover {
	covers := m.Accounts[scheme].Covers
	if len(covers) > 0 {
		return covers[step]
	}
	cover := Cover{Share: 1, Insured: 1, Pensioners: 1 - m.Working[step]}
	if m.Earnings[step] > 0 {
		cover.Contributors = m.AtWork(step)
	}
	return cover
}

// Careers returns the members of a type, of which the last works longest.
func (c *Cohort) Careers(kind int) []Member {
	from := slices.IndexFunc(c.Members, func(m Member) bool { return m.Type == kind })
	to := from + 1
	for to < len(c.Members) && c.Members[to].Type == kind {
		to++
	}
	return c.Members[from:to]
}

// EarnedShares writes, for each step, the share of a type's entitlement in scheme s that has been earned before it,
// given each career's share of its people. It reports false where earnings build none.
func (c *Cohort) EarnedShares(kind, s int, shares, into []float64) bool {
	clear(into)
	var whole float64
	earns := false
	for career, m := range c.Careers(kind) {
		a := &m.Accounts[s]
		share := shares[career]
		earns = earns || a.Earned
		earned := a.Held()
		for j, y := range m.Earnings {
			into[j] += share * earned
			earned += a.Credit(j)
			if y != 0 {
				earned += a.Accrual[j] * a.Covered(j, y)
			}
		}
		whole += share * earned
	}
	if !earns || whole == 0 {
		return false
	}
	for j := range into {
		into[j] /= whole
	}
	return true
}

// Survival returns the share of the whole cohort that survives into a step.
func (c *Cohort) Survival(step int) float64 {
	var before, after float64
	for k := range c.Members {
		m := &c.Members[k]
		before += m.Before[step]
		after += m.Before[step] * m.Survival[step]
	}
	if before == 0 {
		return c.Members[0].Survival[step]
	}
	return after / before
}

// Rights are what one person holds in one scheme between two periods. The zero value is none.
type Rights struct {
	// Amount is a balance, a number of points or a yearly pension. In a funded scheme it is the member's capital.
	Amount float64
	// Access is the factor for the claiming age that a pension in payment keeps. It is zero where there is none.
	Access float64

	// A scheme that reckons a pension on some years of a career keeps the whole career, because a
	// reform may change which years count. It is never changed once made, so it may be shared.
	Career  []CareerPeriod
	Pension float64 // that such a scheme has in payment, a year
	Base    PensionBase

	// A scheme that applies a formula to each member's own earnings keeps, likewise, the career until
	// the claim. It then keeps the yearly pension, as a function of the entitlement over the member's own.
	Insured   []InsuredPeriod
	InPayment []Line

	// A scheme with members of its own keeps, where retirement is chosen, the age of the claim and the normal age then.
	Claimed, NormalAge float64

	Fund FundState
}

// Size returns the amount of rights that are not yet in payment or, under a formula, the career's
// insured earnings, revalued with wages.
func (r Rights) Size() float64 {
	size := r.Amount
	for _, period := range r.Insured {
		size += period.Revalued[0]
	}
	return size
}

// Times returns the rights in an account, in points or under a formula, multiplied by a factor.
func (r Rights) Times(factor float64) Rights {
	r.Amount *= factor
	r.Pension *= factor
	r.Insured = slices.Clone(r.Insured)
	for i := range r.Insured {
		for by := range r.Insured[i].Revalued {
			r.Insured[i].Revalued[by] *= factor
		}
	}
	r.InPayment = slices.Clone(r.InPayment)
	for i := range r.InPayment {
		r.InPayment[i].Level *= factor
		r.InPayment[i].Slope *= factor
	}
	return r
}

// OfEarnings returns the rights that someone would hold who had always earned so many times as much, under no limit.
func (r Rights) OfEarnings(times float64) Rights {
	if times == 1 {
		return r
	}
	r = r.Times(times)
	r.Career = slices.Clone(r.Career)
	for i := range r.Career {
		r.Career[i].Earnings *= times
	}
	f := &r.Fund
	f.Held *= times
	f.LumpSum *= times
	f.Disablement *= times
	for i := range f.Continuing {
		f.Continuing[i] *= times
	}
	for i := range f.Spouse {
		f.Spouse[i] *= times
	}
	return r
}

// InsuredPeriod is one period of a career.
type InsuredPeriod struct {
	Years float64 // at work
	// Revalued is its insured earnings, brought up to date with wages, with prices and with nothing,
	// and then its contributions with interest.
	Revalued [4]float64
}

// PensionBase says how a pension in payment came about, in multiples of it. A guarantee needs that
// to know how the pension is spread over a type's members.
type PensionBase struct {
	Unlimited float64 // what the type's mean base would give without limits
	Least     float64 // zero for none
	Most      float64 // likewise
}

// CareerPeriod is one period of a working life.
type CareerPeriod struct {
	Worked   float64 // share of the period
	Earnings float64 // over the wage
}

// FundState is where the members of one type and cohort stand in a pension fund at the end of a
// period. Arrays run by state: active, retired, disabled, and then the surviving spouse of each.
type FundState struct {
	People     [6]float64
	NotRetired float64 // share of the able-bodied
	Covered    float64 // share of the active who are insured against disablement
	Held       float64 // closing assets, and the premiums paid in the period

	// The promises, as the assets they would require if everyone in a state met the same fate.
	Continuing  [6]float64 // if all stayed alive and able
	LumpSum     float64    // the part of that which the active save for a retirement lump sum
	Disablement float64    // if all the active were disabled
	Spouse      [3]float64 // if all died and left a spouse
}

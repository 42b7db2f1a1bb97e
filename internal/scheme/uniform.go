package scheme

import "math"

// This file serves households that have many careers. In a Uniform scheme, those with the same
// claim share one pricing, and their flows after work are sums over their entitlements.

// summary is what is known of an account's benefits at all steps. The zero value is nothing.
type summary struct {
	onlyTopUps bool
	known      bool // each floor's ends is the entitlement from which it pays nothing
}

// Summarise notes what a priced account's first steps never pay, so that it need not be looked for.
// It must be called again after each pricing.
func (a *Account) Summarise(steps int) {
	a.summary = summary{onlyTopUps: true, known: true}
	for j := 0; j < steps && a.summary.onlyTopUps; j++ {
		a.summary.onlyTopUps = a.Flat[j] == 0 && a.Payout[j] == 0
	}
	for i := range a.Floors {
		f := &a.Floors[i]
		f.ends = math.Inf(-1)
		for j, level := range f.Level[:steps] {
			if level > 0 {
				f.ends = max(f.ends, level/(f.Slope[j]*(1-f.Spread)))
			}
		}
	}
}

// mayPay reports whether one of the account's floors may pay anything on an entitlement.
func (a *Account) mayPay(f *Floor, entitlement float64) bool {
	return !a.summary.known || entitlement < f.ends
}

// Share gives an account the terms of another, whose slices it then shares.
func (a *Account) Share(other *Account) {
	a.Opening = a.Brought.Amount
	a.Earned = other.Earned
	a.Basis = other.Basis
	a.Accrual = other.Accrual
	a.Ceiling = other.Ceiling
	a.Flat = other.Flat
	a.Payout = other.Payout
	a.Floors = other.Floors
	a.summary = other.summary
	a.Carry = other.Carry
	a.Annuity = other.Annuity
	a.Owed = other.Owed
}

// AddBenefits adds the pension, with its first two derivatives in the entitlement, to slices that
// start at a step.
func (a *Account) AddBenefits(pension, slope, curvature []float64, first int, entitlement float64) {
	slope = slope[:len(pension)]
	if !a.summary.onlyTopUps {
		flat := a.Flat[first:][:len(pension)]
		for j, payout := range a.Payout[first:][:len(pension)] {
			pension[j] += flat[j] + payout*entitlement
			slope[j] += payout
		}
	}
	for i := range a.Floors {
		f := &a.Floors[i]
		if !a.mayPay(f, entitlement) {
			continue
		}
		least := entitlement * (1 - f.Spread)
		for j, level := range f.Level[first:][:len(pension)] {
			if level > f.Slope[first+j]*least {
				b, b1, b2 := f.TopUp(first+j, entitlement)
				pension[j] += b
				slope[j] += b1
				curvature[j] += b2
			}
		}
	}
}

// Leavers are some of a type's people, who earn nothing from a step on.
type Leavers struct {
	First int
	Share float64
	Own   float64 // their entitlement in a scheme
	Basis float64 // and that in their account's Basis
}

// AddAfterWork adds to a type's mean flows those of leavers who all have a member's claim. They
// must be in the order of their first steps.
func (t *Terms) AddAfterWork(mean []Flows, c *Cohort, m *Member, leavers []Leavers) {
	a := &m.Accounts[t.Index]
	var sum Leavers // of those who have left, and whose pension needs no floor
	var own float64 // of all who have left
	next := 0
	for j := leavers[0].First; j < len(mean); j++ {
		for ; next < len(leavers) && leavers[next].First == j; next++ {
			l := &leavers[next]
			own += l.Share * l.Own
			if a.IsLinear(l.Basis) {
				sum.Share += l.Share
				sum.Basis += l.Share * l.Basis
			} else {
				t.addPensions(mean, c, m, l)
			}
		}
		f := &mean[j]
		benefits := a.Flat[j]*sum.Share + a.Payout[j]*sum.Basis
		if m.Working[j] < 1 && benefits != 0 {
			f.Benefits += benefits
			f.Pensioners += sum.Share * (1 - t.BeforePayment(m, j, c.Period(j)))
		}
		if t.Funded {
			f.Capital += own * (a.Carry[j] + a.Payout[j])
		}
		f.Liability += own * a.OwedTo(m, j)
		f.Rights += own * a.Carry[j]
	}
}

// IsLinear reports whether no floor pays anything on an entitlement.
func (a *Account) IsLinear(entitlement float64) bool {
	for i := range a.Floors {
		if a.mayPay(&a.Floors[i], entitlement) {
			return false
		}
	}
	return true
}

func (t *Terms) addPensions(mean []Flows, c *Cohort, m *Member, l *Leavers) {
	for j := l.First; j < len(mean); j++ {
		if m.Working[j] == 1 {
			continue
		}
		benefit, _, _ := m.Accounts[t.Index].Benefit(j, l.Basis)
		if benefit != 0 {
			mean[j].Benefits += l.Share * benefit
			mean[j].Pensioners += l.Share * (1 - t.BeforePayment(m, j, c.Period(j)))
		}
	}
}

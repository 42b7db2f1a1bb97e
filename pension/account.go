package pension

import "math"

// Account is one member's terms in one scheme. Slices run by step.
//
// With earnings y, the entitlement and the benefit at step j are
//
//	E   = Opening + Σ Accrual[j]·min(y[j], Ceiling[j])
//	b_j = Flat[j] + Payout[j]·E + Σ floors' top-ups
//
// Nothing accrues after the first payment, so one number sums up a career.
type Account struct {
	// Opening is the state that the member brings to step 0. The caller sets it.
	Opening float64
	// Earned says that earnings build an entitlement in this account.
	Earned bool
	// Basis is the scheme whose entitlement the benefits depend on: as a rule, this one.
	Basis int

	Accrual []float64
	Ceiling []float64
	Flat    []float64
	Payout  []float64
	Floors  []Floor
	// Carry is the state that leaves a step, for each unit of entitlement earned so far.
	Carry []float64
	// Owed is the scheme's liability at the end of a step, likewise.
	Owed []float64
	// Covers is nil unless the scheme has a Coverage, and Drains unless it has fees or estates.
	Covers []Cover
	Drains []Drain
	// Memory is the further state that the member brings to a Remembering scheme. The caller sets it.
	Memory []float64
	// Premiums, if not nil, are the member's own shares of earnings paid in, on top of the
	// scheme's rate. Mandatory is the rate among them that the member's target calls for.
	Premiums  []float64
	Mandatory float64
	// Rider, if not nil, pays further benefits.
	Rider Rider

	spare []Floor
}

// Floor is a top-up of Sign·max(0, Level[j] − Slope[j]·u·E), averaged over members whose own
// entitlement u·E lies evenly between (1 − Spread)·E and (1 + Spread)·E. The average has no
// kink, so a cohort's choices move continuously with prices.
type Floor struct {
	Level, Slope []float64
	Sign, Spread float64
}

// NewAccount returns an account with room for a life of so many steps.
func NewAccount(steps int) Account {
	series := func() []float64 { return make([]float64, steps) }
	return Account{
		Accrual: series(), Ceiling: series(), Flat: series(), Payout: series(), Carry: series(), Owed: series(),
	}
}

// open starts the pricing of a member's account under some rules, and returns it.
func (r *Rules) open(m *Member, c *Cohort, e *Economy, earned bool) *Account {
	a := &m.Accounts[r.Index]
	a.Earned = earned
	a.Basis = r.Index
	a.Floors = a.spare[:0]
	for j := range a.Ceiling[:c.Steps] {
		a.Ceiling[j] = math.Inf(1)
	}
	if r.Ceiling != nil {
		for j := range a.Ceiling[:c.Steps] {
			t := c.Period(j)
			a.Ceiling[j] = r.Ceiling[t] * e.WageIndex[t]
		}
	}
	return a
}

// addFloor gives the account one more floor, for the caller to fill in.
func (a *Account) addFloor(sign, spread float64) *Floor {
	n := len(a.Floors)
	if n == len(a.spare) {
		steps := len(a.Payout)
		a.spare = append(a.spare, Floor{Level: make([]float64, steps), Slope: make([]float64, steps)})
	}
	a.Floors = a.spare[:n+1]
	f := &a.Floors[n]
	f.Sign = sign
	f.Spread = spread
	return f
}

// Covered returns the part of a step's earnings that lies below the ceiling.
func (a *Account) Covered(step int, earnings float64) float64 {
	ceiling := a.Ceiling[step]
	if earnings > ceiling {
		return ceiling
	}
	return earnings
}

// Entitlement returns what the opening state and these earnings, from step 0, add up to.
func (a *Account) Entitlement(earnings []float64) float64 {
	e := a.Opening
	if a.Earned {
		for j, y := range earnings {
			if y != 0 {
				e += a.Accrual[j] * a.Covered(j, y)
			}
		}
	}
	return e
}

// Benefit returns the pension at a step, with its first two derivatives in the entitlement.
func (a *Account) Benefit(step int, entitlement float64) (benefit, slope, curvature float64) {
	benefit = a.Flat[step] + a.Payout[step]*entitlement
	slope = a.Payout[step]
	for i := range a.Floors {
		b, s, c := a.Floors[i].topUp(step, entitlement)
		benefit += b
		slope += s
		curvature += c
	}
	return benefit, slope, curvature
}

func (f *Floor) topUp(step int, entitlement float64) (value, slope, curvature float64) {
	level := f.Level[step]
	k := f.Slope[step]
	z := k * entitlement
	least := z * (1 - f.Spread)
	switch {
	case level <= least || level <= 0:
		return 0, 0, 0
	case level >= z*(1+f.Spread):
		return f.Sign * (level - z), -f.Sign * k, 0
	default:
		inverse := 1 / z
		scale := f.Sign / (4 * f.Spread)
		ratio := level * inverse
		gap := ratio - (1 - f.Spread)
		return scale * z * gap * gap, -scale * k * gap * (ratio + 1 - f.Spread), 2 * scale * k * k * ratio * ratio * inverse
	}
}

// Margin is the backward pass: the worth of one more unit of entitlement, and how that worth
// changes with the entitlement. One more unit of covered earnings at step j is worth
// Accrual[j] times as much.
type Margin struct {
	Worth, Change float64
}

// Pay runs both passes over a member's accounts, given each scheme's entitlement and the worth
// of a unit of pension at each step. It writes the pension from all schemes by step, and for
// each scheme the pension's slope in that entitlement by step, and its Margin.
func Pay(pension []float64, slopes [][]float64, margins []Margin, accounts []Account, entitlements, worth []float64) {
	clear(pension)
	clear(margins)
	for s := range accounts {
		clear(slopes[s][:len(pension)])
	}
	for s := range accounts {
		a := &accounts[s]
		e := entitlements[a.Basis]
		slope := slopes[a.Basis]
		margin := margins[a.Basis]
		flat := a.Flat[:len(pension)]
		payouts := a.Payout[:len(pension)]
		for j, payout := range payouts {
			pension[j] += flat[j] + payout*e
			if payout != 0 {
				slope[j] += payout
				margin.Worth += worth[j] * payout
			}
		}
		for i := range a.Floors {
			f := &a.Floors[i]
			for j, level := range f.Level[:len(pension)] {
				if level > 0 {
					b, b1, b2 := f.topUp(j, e)
					pension[j] += b
					slope[j] += b1
					margin.Worth += worth[j] * b1
					margin.Change += worth[j] * b2
				}
			}
		}
		margins[a.Basis] = margin
	}
}

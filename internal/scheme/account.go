package scheme

// Account is one member's terms in one scheme. Slices run by step.
//
// With earnings y, the entitlement and the benefit at step j are
//
//	E   = Opening + Σ Accrual[j]·min(y[j], Ceiling[j])
//	b_j = Flat[j] + Payout[j]·E + Σ floors' top-ups
//
// Nothing accrues after the first payment, so one number sums up a career.
type Account struct {
	// Brought is what the member holds before step 0. The caller sets it, and the scheme all the rest.
	Brought Rights
	// Means is empty unless the member stands for people who earn different amounts. The caller then gives their
	// mean insured earnings at the first steps, to which no limit is applied again.
	Means []Mean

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
	// Ancillary, if not nil, pays further benefits.
	Ancillary Ancillary

	// A member pays the scheme's rate and surcharge on pensionable earnings. Where they are not
	// empty, ExtraRate is a further share of earnings, and Fixed an amount. ExtraRate is negative
	// where some earnings are not insured.
	ExtraRate []float64
	Fixed     []float64
	// Deductible is that of the scheme's Terms. Such an account has nothing Fixed.
	Deductible bool
	// Mandatory is the rate, among a member's own, that a target for the total pension calls for.
	Mandatory float64
	// Covers is empty unless the scheme has members of its own, or limits on insured earnings.
	Covers []Cover

	// Closing is nil except in the account of a whole type: see Terms.Uniform. It is Rights.Amount at the end of each step.
	Closing []float64
	summary summary

	// The rest is the scheme's own working.
	Credits  []float64 // the part of Opening that a step earns whatever the hours; it may be empty
	Tangents []Tangent // where there are Covers
	// For each unit of the entitlement earned so far:
	Carry []float64 // Rights.Amount at the end of a step
	// Annuity says that, once a pension has begun, Owed is for each who survives into the next step.
	Annuity bool
	Owed    []float64 // the scheme's liability then
	Yield   []float64 // the factor by which invested capital grows into a step, for those who survive
}

// Cover is one step of an account that does not insure all earnings. With earnings y, the stated
// rate is paid on Share·y + Extra, and any surcharge on Insured·y + InsuredExtra.
type Cover struct {
	Share   float64
	Insured float64
	// Insured earnings that do not depend on the household's hours:
	Extra        float64
	InsuredExtra float64
	// The stated rate is also paid on Resumed·y + ResumedExtra, which earn no rights and count as insured.
	Resumed      float64
	ResumedExtra float64
	// For each person:
	Contributors float64
	Pensioners   float64
}

// Tangent says where a Cover touches the curve of insured earnings.
type Tangent struct {
	At float64 // earnings
	// At the pricing before, if there was one:
	SlopeBefore float64
	Chosen      float64 // the earnings that the member then chose
	Response    float64 // of those earnings to the slope
}

// Line is a stretch of a piecewise linear function, from some amount up to the next line's.
type Line struct {
	From, Level, Slope float64
}

// At returns Level + Slope·x.
func (l Line) At(x float64) float64 { return l.Level + l.Slope*x }

// Ancillary is the benefits that one entitlement cannot sum up, such as a disablement pension that
// depends on earnings so far. They are proportional to earnings up to the account's ceiling. Slices run by step.
type Ancillary interface {
	// Pay is the forward pass: it adds to pension what these earnings buy.
	Pay(pension, earnings []float64)
	// Value is the backward pass: it adds to byEarnings the worth of one more unit of earnings below the
	// ceiling, given the worth of a unit of pension.
	Value(byEarnings, worth []float64)
}

// Floor is a top-up of Sign·max(0, Level[j] − Slope[j]·u·E), averaged over members whose own
// entitlement u·E lies evenly between (1 − Spread)·E and (1 + Spread)·E. The average has no
// kink, so a cohort's choices move continuously with prices.
type Floor struct {
	Level, Slope []float64
	Sign, Spread float64
	ends         float64 // see Account.Summarise
}

// Covered returns the part of a step's earnings that lies below the ceiling.
func (a *Account) Covered(step int, earnings float64) float64 {
	if earnings > a.Ceiling[step] {
		return a.Ceiling[step]
	}
	return earnings
}

// Held returns the entitlement that has been earned before step 0.
func (a *Account) Held() float64 {
	later := 0.0 // summed as Opening was, so that nothing held comes to exactly zero
	for _, credit := range a.Credits {
		later += credit
	}
	return a.Opening - later
}

// Credit returns the part of Opening that a step earns.
func (a *Account) Credit(step int) float64 {
	if step < len(a.Credits) {
		return a.Credits[step]
	}
	return 0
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
		b, s, c := a.Floors[i].TopUp(step, entitlement)
		benefit += b
		slope += s
		curvature += c
	}
	return benefit, slope, curvature
}

// TopUp returns the top-up at a step, with its first two derivatives in the entitlement.
func (f *Floor) TopUp(step int, entitlement float64) (value, slope, curvature float64) {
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
					b, b1, b2 := f.TopUp(j, e)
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

package rules

import (
	"cmp"
	"math"
	"slices"

	"github.com/overlap/overlap/internal/scheme"
)

// testedPension is a step's pension as a continuous, piecewise linear function of a member's own entitlement z:
//
//	b(z) = flat + payout·z + Σ rise·max(0, at − z)
type testedPension struct {
	flat   float64
	payout float64
	kinks  []kink // in order
}

// kink is an entitlement at which a function's slope rises.
type kink struct {
	at   float64
	rise float64
}

// readFloors adds an account's floors at a step, without their own spread.
func (b *testedPension) readFloors(a *scheme.Account, step int) {
	for i := range a.Floors {
		f := &a.Floors[i]
		switch {
		case f.Level[step] <= 0:
		case f.Slope[step] == 0:
			b.flat += f.Sign * f.Level[step]
		default:
			b.kinks = append(b.kinks, kink{f.Level[step] / f.Slope[step], f.Sign * f.Slope[step]})
		}
	}
	slices.SortFunc(b.kinks, func(one, other kink) int { return cmp.Compare(one.at, other.at) })
}

// readInPayment spreads the flat part, a pension in payment, over members as it was when it began.
// The entitlement is then a member's own over its type's.
func (b *testedPension) readInPayment(base scheme.PensionBase) {
	unlimited := b.flat * base.Unlimited
	mean := b.flat
	b.flat = 0
	b.payout = unlimited
	if base.Least > 0 {
		b.kinks = append(b.kinks, kink{base.Least / base.Unlimited, unlimited})
	}
	if base.Most > 0 {
		b.flat = mean * base.Most
		b.payout = 0
		b.kinks = append(b.kinks, kink{base.Most / base.Unlimited, -unlimited})
	}
}

// under returns max(0, level − taper·b(z)), which is of the same form. Its kinks are appended to room.
func (b *testedPension) under(level, taper float64, room []kink) testedPension {
	value := level - taper*b.flat // before the max, at z
	slope := -taper * b.payout
	for _, k := range b.kinks {
		value -= taper * k.rise * k.at
		slope += taper * k.rise
	}
	f := testedPension{kinks: room}
	z := 0.0
	positive := value > 0
	// crossBefore adds the kink at which the value passes zero, if that is before an entitlement.
	crossBefore := func(end float64) {
		at := max(z, z-value/slope)
		if slope != 0 && positive == (slope < 0) && at < end {
			f.kinks = append(f.kinks, kink{at, math.Abs(slope)})
			positive = !positive
		}
	}
	for _, k := range b.kinks {
		crossBefore(k.at)
		value += slope * (k.at - z)
		slope -= taper * k.rise
		z = k.at
		if positive {
			f.kinks = append(f.kinks, kink{z, -taper * k.rise})
		}
	}
	slope = -taper * b.payout // the same, without rounding
	crossBefore(math.Inf(1))
	if positive {
		f.flat = value - slope*z
		f.payout = slope
	}
	return f
}

// mean returns the function's mean over entitlements that lie evenly within a spread around one.
func (b *testedPension) mean(spread float64) float64 {
	mean := b.flat + b.payout
	for _, k := range b.kinks {
		floor := scheme.Floor{Level: []float64{k.at}, Slope: []float64{1}, Sign: k.rise, Spread: spread}
		value, _, _ := floor.TopUp(0, 1)
		mean += value
	}
	return mean
}

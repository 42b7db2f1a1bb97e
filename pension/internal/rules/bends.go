package rules

import (
	"math"

	"github.com/overlap/overlap/internal/scheme"
)

// Smoothing says over what share of the entitlement, on either side of it, a bend sets in. Where the slope
// falls that is 1%. Where it rises, as at a minimum, it is 10%: a household's best plan would jump across a sharper bend.
type Smoothing struct {
	// Around, if not zero, is an entitlement as far as which each bend is spread, as it stands for many.
	Around float64
}

func (s Smoothing) spread(rise, at float64) float64 {
	spread := 0.01
	if rise > 0 {
		spread = 0.1
	}
	if s.Around > 0 {
		spread = max(spread, min(0.5, math.Abs(at/s.Around-1)))
	}
	return spread
}

// Bends writes piecewise linear pensions into an account, one step after another. With a + b·E the
// last line, and a slope that rises by Δ at each bend point x,
//
//	p = a + b·E + Σ Δ·max(0, x − E)
//
// so that each bend is a scheme.Floor.
type Bends struct {
	Account *scheme.Account
	Steps   int
	Smoothing
}

// Pay adds a multiple of a continuous function of the entitlement to a step's pension. The step must have no bends yet.
func (b Bends) Pay(step int, times float64, lines []scheme.Line) {
	a := b.Account
	last := lines[len(lines)-1]
	a.Flat[step] += times * last.Level
	a.Payout[step] += times * last.Slope
	for i, line := range lines[1:] {
		rise := times * (line.Slope - lines[i].Slope)
		if rise != 0 {
			f := b.free(step, math.Copysign(1, rise), b.spread(rise, line.From))
			f.Slope[step] = math.Abs(rise)
			f.Level[step] = math.Abs(rise) * line.From
		}
	}
}

// free returns a floor of some sign and spread that a step does not use yet.
func (b Bends) free(step int, sign, spread float64) *scheme.Floor {
	for i := range b.Account.Floors {
		f := &b.Account.Floors[i]
		if f.Sign == sign && f.Spread == spread && f.Slope[step] == 0 {
			return f
		}
	}
	f := addFloor(b.Account, sign, spread)
	clear(f.Level[:b.Steps])
	clear(f.Slope[:b.Steps])
	return f
}

// Smoothed returns what Bends pays on a function at an entitlement.
func (s Smoothing) Smoothed(lines []scheme.Line, entitlement float64) float64 {
	pension := lines[len(lines)-1].At(entitlement)
	for i, line := range lines[1:] {
		rise := line.Slope - lines[i].Slope
		f := scheme.Floor{Level: []float64{line.From}, Slope: []float64{1}, Sign: rise, Spread: s.spread(rise, line.From)}
		value, _, _ := f.TopUp(0, entitlement)
		pension += value
	}
	return pension
}

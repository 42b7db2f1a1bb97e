package rules

import (
	"math"

	"github.com/overlap/overlap/internal/scheme"
)

// bendSpread is the share of the entitlement, on either side of a bend point, over which the bend is smoothed.
const bendSpread = 0.01

// Bends writes piecewise linear pensions into an account, one step after another. With a + b·E the
// last line, and a slope that rises by Δ at each bend point x,
//
//	p = a + b·E + Σ Δ·max(0, x − E)
//
// so that each bend is a scheme.Floor.
type Bends struct {
	Account *scheme.Account
	Steps   int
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
			f := b.free(step, math.Copysign(1, rise))
			f.Slope[step] = math.Abs(rise)
			f.Level[step] = math.Abs(rise) * line.From
		}
	}
}

// free returns a floor of some sign that a step does not use yet.
func (b Bends) free(step int, sign float64) *scheme.Floor {
	for i := range b.Account.Floors {
		f := &b.Account.Floors[i]
		if f.Sign == sign && f.Slope[step] == 0 {
			return f
		}
	}
	f := addFloor(b.Account, sign, bendSpread)
	clear(f.Level[:b.Steps])
	clear(f.Slope[:b.Steps])
	return f
}

// Smoothed returns what Bends pays on a function at an entitlement.
func Smoothed(lines []scheme.Line, entitlement float64) float64 {
	pension := lines[len(lines)-1].At(entitlement)
	for i, line := range lines[1:] {
		f := scheme.Floor{Level: []float64{line.From}, Slope: []float64{1}, Sign: line.Slope - lines[i].Slope, Spread: bendSpread}
		value, _, _ := f.TopUp(0, entitlement)
		pension += value
	}
	return pension
}

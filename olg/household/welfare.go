package household

import (
	"math"
	"slices"
)

// Yardstick measures other lives against a baseline life. It weighs every life by the baseline's
// survival, so that a longer life does not count as a gain or a loss in itself.
type Yardstick struct {
	preferences *Preferences
	steps       []measured
	utility     float64
	slope       float64 // of utility in the logarithm of consumption
}

type measured struct {
	Taste
	alive, dying       float64 // weights on the step's utility and on its estate
	consumption, hours float64
}

// Reset makes a solved plan the baseline life.
func (y *Yardstick) Reset(p *Problem, plan *Plan) {
	y.preferences = p.Preferences
	y.steps = y.steps[:0]
	alive := 1.0
	for j := range plan.Assets {
		next := &p.Steps[j+1]
		y.steps = append(y.steps, measured{p.Steps[j].Taste, alive, alive * next.Discount * (1 - next.Survival), plan.Consumption[j], plan.Hours[j]})
		alive *= next.Discount * next.Survival
	}
	y.utility, y.slope = y.value(p, plan, nil)
}

// value returns a plan's utility and its slope in the logarithm of consumption. Where units is
// not nil it converts each step's money to the baseline's.
func (y *Yardstick) value(p *Problem, plan *Plan, units []float64) (utility, slope float64) {
	for j := range y.steps {
		m := &y.steps[j]
		now := 1.0
		later := 1.0
		if units != nil {
			now = units[j]
			later = units[j+1]
		}
		u, du := y.preferences.utility(&p.Steps[j].Taste, now*plan.Consumption[j], plan.Hours[j])
		utility += m.alive * u
		slope += m.alive * du
		if y.preferences.BequestWeight > 0 && m.dying > 0 {
			utility += m.dying * y.preferences.bequest(later*p.Steps[j+1].EstateReturn*plan.Assets[j])
		}
	}
	return utility, slope
}

// Gain returns a plan's utility less the baseline's; units is as for value, with one more
// element than the life has steps.
func (y *Yardstick) Gain(p *Problem, plan *Plan, units []float64) float64 {
	utility, _ := y.value(p, plan, units)
	return utility - y.utility
}

// GainFrom returns the gain from raising all the baseline's consumption by a share.
func (y *Yardstick) GainFrom(share float64) float64 {
	gain, _ := y.scaled(math.Log1p(share))
	return gain
}

// scaled returns the gain from multiplying the baseline's consumption by exp(log), and its slope.
func (y *Yardstick) scaled(log float64) (gain, slope float64) {
	order := 1 - 1/y.preferences.Elasticity
	if y.preferences.Form != CES || log == 0 {
		gain = y.slope * boxCox(log, order)
		return gain, y.slope + order*gain
	}
	factor := math.Exp(log)
	for j := range y.steps {
		m := &y.steps[j]
		before, _ := y.preferences.utility(&m.Taste, m.consumption, m.hours)
		u, du := y.preferences.utility(&m.Taste, factor*m.consumption, m.hours)
		gain += m.alive * (u - before)
		slope += m.alive * du
	}
	return gain, slope
}

// Equivalent returns the uniform change in the baseline's consumption, as a share, that gives
// this gain. It is NaN where no change would: utility can be bounded.
func (y *Yardstick) Equivalent(gain float64) float64 {
	log := 0.0
	for range 200 {
		reached, slope := y.scaled(log)
		step := (gain - reached) / slope
		log += min(max(step, -1), 1)
		if math.Abs(step) < 1e-9 {
			return math.Expm1(log)
		}
	}
	return math.NaN()
}

// Clone returns a yardstick that a later Reset of y leaves alone.
func (y *Yardstick) Clone() Yardstick {
	clone := *y
	clone.steps = slices.Clone(y.steps)
	return clone
}

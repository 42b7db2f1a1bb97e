package lifecycle

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/household"
)

// Utility returns a plan's lifetime utility (MIMER 1.5) under some weights. Where units is not nil
// it converts each step's money, and that of the last estate, to the money of those weights.
func (p *Problem) Utility(plan *Plan, weights []household.Weights, units []float64) float64 {
	utility, _ := p.utilityFrom(0, plan, weights, units)
	return utility
}

// utilityFrom is Utility for the steps from first on, with its slope in the logarithm of consumption.
func (p *Problem) utilityFrom(first int, plan *Plan, weights []household.Weights, units []float64) (utility, slope float64) {
	for i, weight := range weights {
		j := first + i
		consumption := plan.Consumption[j]
		estate := p.Steps[j+1].EstateReturn * plan.Assets[j]
		if units != nil {
			consumption *= units[i]
			estate *= units[i+1]
		}
		u, du := p.Preferences.utility(&p.Steps[j].Taste, consumption, plan.Hours[j])
		utility += weight.Alive * u
		slope += weight.Alive * du
		if p.Preferences.BequestWeight > 0 && weight.Dying > 0 {
			utility += weight.Dying * p.Preferences.bequest(estate)
		}
	}
	return utility, slope
}

// Weights returns those of the steps from first on, as seen from there.
func (p *Problem) Weights(first int) []household.Weights {
	weights := make([]household.Weights, len(p.Steps)-1-first)
	alive := 1.0
	for i := range weights {
		next := &p.Steps[first+i+1]
		weights[i] = household.Weights{Alive: alive, Dying: alive * next.Discount * (1 - next.Survival)}
		alive *= next.Discount * next.Survival
	}
	return weights
}

// reference is the rest of a life. It implements household.Reference.
type reference struct {
	preferences *Preferences
	weights     []household.Weights
	utility     float64
	slope       float64 // of utility in the logarithm of consumption

	// By step, where utility is not separable in consumption:
	tastes      []Taste
	consumption []float64
	hours       []float64
}

// Reference returns a solved plan, from a step on, as the standard by which to judge others. It
// keeps nothing of the plan or the problem that can change.
func (p *Problem) Reference(plan *Plan, first int) household.Reference {
	r := &reference{preferences: p.Preferences, weights: p.Weights(first)}
	r.utility, r.slope = p.utilityFrom(first, plan, r.weights, nil)
	if p.Preferences.Utility == model.CES {
		r.consumption = slices.Clone(plan.Consumption[first:])
		r.hours = slices.Clone(plan.Hours[first:])
		for i := range r.weights {
			r.tastes = append(r.tastes, p.Steps[first+i].Taste)
		}
	}
	return r
}

func (r *reference) Weights() []household.Weights { return r.weights }

func (r *reference) Utility() float64 { return r.utility }

func (r *reference) Scaled(log float64) (gain, slope float64) {
	if r.tastes == nil || log == 0 {
		order := 1 - 1/r.preferences.Elasticity
		gain = r.slope * boxCox(log, order)
		return gain, r.slope + order*gain
	}
	factor := math.Exp(log)
	for j, weight := range r.weights {
		before, _ := r.preferences.utility(&r.tastes[j], r.consumption[j], r.hours[j])
		u, du := r.preferences.utility(&r.tastes[j], factor*r.consumption[j], r.hours[j])
		gain += weight.Alive * (u - before)
		slope += weight.Alive * du
	}
	return gain, slope
}

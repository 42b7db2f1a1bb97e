package lifecycle

import (
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/household"
)

// Mixture is the mean utility of people who do not all do the same. It implements household.Reference.
type Mixture struct {
	reference // with a weight for each choice
	steps     []household.Weights
}

// NewMixture returns an empty mixture, whose steps have these weights.
func NewMixture(p *Preferences, steps []household.Weights) *Mixture {
	return &Mixture{reference{preferences: p}, steps}
}

// Weights implements household.Reference.
func (m *Mixture) Weights() []household.Weights { return m.steps }

// Add adds a utility that does not depend on consumption.
func (m *Mixture) Add(utility float64) { m.utility += utility }

// AddChoice adds the weighted utility of consumption c and hours l.
func (m *Mixture) AddChoice(u *Curves, weight float64, t *Taste, c, l float64) {
	s := u.At(t, c, l)
	m.utility += weight * s.Value
	m.slope += weight * s.Slope * c
	if u.Utility == model.CES {
		m.weights = append(m.weights, household.Weights{Alive: weight})
		m.tastes = append(m.tastes, *t)
		m.consumption = append(m.consumption, c)
		m.hours = append(m.hours, l)
	}
}

// AddRetired is AddChoice for those who do not work, whatever share of the step the taste has for work.
func (m *Mixture) AddRetired(u *Curves, weight float64, t *Taste, c float64) {
	if !u.Separable() {
		retired := *t
		retired.Working = 0
		m.AddChoice(u, weight, &retired, c, 0)
		return
	}
	level := u.Level(c / t.Needs)
	m.utility += weight * t.Needs * level
	m.slope += weight * t.Needs * (1 + u.order*level)
}

package calibration

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/markov"
	"github.com/overlap/overlap/internal/model"
)

const riskKey = "households.risk."

// chain is the shocks to productivity, year by year.
type chain struct {
	entry        []float64
	productivity func(shock int, age calendar.Age) float64
	transition   func(age calendar.Age) *mat.Dense // to the next year of age
}

// buildRisk gives households their shocks, if the scenario has any.
func (e *spec) buildRisk() error {
	stated := &e.scenario.Households.Risk
	if !stated.On() {
		return nil
	}
	build := e.rouwenhorst
	if len(stated.States) > 0 {
		build = e.ownStates
	}
	c, err := build()
	if err != nil {
		return err
	}
	m := e.model
	risk := &model.Risk{Entry: c.entry, OneTransfer: stated.Compensation == "one_transfer", Accuracy: stated.Accuracy}
	byShock := make([][]float64, len(c.entry))
	for z := range byShock {
		byShock[z] = e.overAgeGroups(func(age calendar.Age) float64 { return c.productivity(z, age) }, 1)
	}
	shares := c.entry
	for g := range m.AgeGroups {
		productivity := make([]float64, len(shares))
		for z := range productivity {
			productivity[z] = byShock[z][g]
		}
		mean := floats.Dot(shares, productivity)
		if stated.MeanOne && mean > 0 {
			floats.Scale(1/mean, productivity)
		}
		transition := c.transition(m.Age(g))
		for age := m.Age(g) + 1; age < m.Age(g+1); age++ {
			transition = markov.Then(transition, c.transition(age))
		}
		risk.Productivity = append(risk.Productivity, productivity)
		risk.Means = append(risk.Means, floats.Dot(shares, productivity))
		risk.Transitions = append(risk.Transitions, transition.RawMatrix().Data)
		shares = markov.Step(shares, transition)
	}
	for t := range m.Span() {
		benefits := make([]float64, len(c.entry))
		for z := range stated.States {
			benefits[z] = float64(m.PeriodLength) * m.Mean(t, stated.States[z].Benefit.At)
		}
		risk.Benefits = append(risk.Benefits, benefits)
	}
	m.Households.Risk = risk
	return nil
}

// rouwenhorst returns the chain of the stated persistence and variance.
func (e *spec) rouwenhorst() (*chain, error) {
	stated := &e.scenario.Households.Risk
	rho := stated.Persistence
	stationary := stated.Variance.Value / (1 - rho*rho)
	if stated.InitialVariance > stationary*(1+1e-9) {
		return nil, e.scenario.Fault(riskKey+"initial_variance", fmt.Sprintf("Give at most %.4g, and put lasting differences into households.groups.", math.Floor(stationary*1e4)/1e4),
			"the variance at entry is more than the shocks ever reach, which is variance/(1 − persistence²) = %.4g", stationary)
	}
	count := stated.Shocks()
	levels := markov.RouwenhorstLevels(count, stationary)
	transition := markov.Rouwenhorst(count, rho)
	entry := make([]float64, count)
	entry[count/2] += 0.5
	entry[(count-1)/2] += 0.5
	// An even count has no middle state, so its entrants differ a little in any case.
	least := levels[count/2] * levels[count/2]
	if stated.InitialVariance > least && stationary > least {
		entry = markov.Step(entry, markov.Rouwenhorst(count, math.Sqrt(max(0, stationary-stated.InitialVariance)/(stationary-least))))
	}
	return &chain{
		entry:        entry,
		productivity: func(shock int, _ calendar.Age) float64 { return math.Exp(levels[shock]) },
		transition:   func(calendar.Age) *mat.Dense { return transition },
	}, nil
}

// ownStates returns the chain of the states that the scenario names.
func (e *spec) ownStates() (*chain, error) {
	s := e.scenario
	stated := &s.Households.Risk
	c := &chain{productivity: func(shock int, age calendar.Age) float64 { return stated.States[shock].Productivity.At(age) }}
	var names []string
	for _, state := range stated.States {
		names = append(names, state.Name)
		c.entry = append(c.entry, state.Entry)
	}
	if !markov.Normalise(c.entry) {
		return nil, s.Fault(riskKey+"states."+names[0]+".entry", "Give each state the share of entrants that starts in it, so that they sum to one.",
			"the states' shares of entrants sum to %.7g", floats.Sum(c.entry))
	}
	if stated.Transitions.Given() {
		table, err := markov.Read(stated.Transitions.Name, stated.Transitions.Content, names)
		if err != nil {
			return nil, err
		}
		c.transition = func(age calendar.Age) *mat.Dense { return table.At(float64(age)) }
		return c, nil
	}
	transition := mat.NewDense(len(names), len(names), nil)
	for i, state := range stated.States {
		key := riskKey + "states." + state.Name + ".next"
		if len(state.Next) != len(names) {
			return nil, s.Fault(key, "Give one chance for each state, or a table in households.risk.transitions.",
				"the state %q has %d chances of a next state, and there are %d states", state.Name, len(state.Next), len(names))
		}
		transition.SetRow(i, state.Next)
		if !markov.Normalise(transition.RawRowView(i)) {
			return nil, s.Fault(key, markov.Remedy(transition.RawRowView(i), i, names), "the chances of the states that follow %q sum to %.7g, not to one", state.Name, floats.Sum(state.Next))
		}
	}
	c.transition = func(calendar.Age) *mat.Dense { return transition }
	return c, nil
}

// checkRisk refuses the schemes that cannot be given people whose earnings differ.
func (e *spec) checkRisk() error {
	s := e.scenario
	if e.model.Households.Risk == nil {
		return nil
	}
	for _, guarantee := range s.Pension.Schemes {
		for _, tested := range s.Pension.Schemes {
			if guarantee.Kind == "guarantee" && guarantee.Tests == tested.Name && tested.Kind == "pension_base" {
				return s.Fault("pension.schemes."+guarantee.Name+".tests", "Give that scheme a base.minimum instead, or write it as a defined_benefit.",
					"under earnings risk a guarantee cannot test a pension_base, whose pensions in payment keep no entitlement")
			}
		}
	}
	return nil
}

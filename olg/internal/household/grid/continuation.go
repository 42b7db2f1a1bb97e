package grid

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/olg/internal/vector"
)

// continuation is what lies ahead of a stage, at each node of closing assets and rights, discounted to it.
// Slices run as a layer's do. The Euler equation and that for rights are
//
//	λ = Discount·[Survival·Return·E λ′ + (1 − Survival)·EstateReturn·V′(estate)]
//	μ = Discount·Survival·E[Keep′·μ′]
type continuation struct {
	shocks int
	width  int
	money  []float64
	rights []float64
	values []float64
}

// row returns the part of something for a shock and a node of rights.
func (c *continuation) row(byNode []float64, shock, k int) []float64 {
	perShock := len(c.money) / c.shocks
	return byNode[min(shock, c.shocks-1)*perShock+k*c.width:][:c.width]
}

// expectMargins sets the marginal values that lie ahead of a stage.
func (s *Solver) expectMargins(st *stage) {
	p := s.problem
	c := &s.ahead
	next := s.after(st)
	step := &p.Steps[st.step+1]
	c.width = len(p.Nodes.Assets)
	c.shocks = 1
	if next != nil {
		c.shocks = next.shocks
	}
	n := c.shocks * len(p.Nodes.Rights) * c.width
	c.money = sized(c.money, n)
	c.rights = sized(c.rights, n)
	alive := step.Discount * step.Survival
	if next == nil {
		clear(c.money)
		clear(c.rights)
	} else {
		s.expect(c.money, next.money, st, alive*step.Return)
		s.expect(c.rights, next.rights, st, alive*next.keep)
	}
	s.addByAssets(c.money, s.estates.marginal)
}

// estates is what dying after a step adds to the value of each node of closing assets. A slice is empty if that is nothing.
type estates struct {
	marginal []float64
	values   []float64
}

// valueEstates sets a step's by its people's own measure.
func (s *Solver) valueEstates(step int) {
	p := s.problem
	next := &p.Steps[step+1]
	e := &s.estates
	e.marginal = e.marginal[:0]
	for i, assets := range s.closing[step] {
		switch {
		case p.Preferences.Bequeaths(next):
			e.marginal = append(e.marginal, next.Discount*(1-next.Survival)*next.EstateReturn*p.Preferences.MarginalBequest(next.EstateReturn*assets))
		case step+1 == s.steps: // all nodes are zero, and stand for levels of consumption
			e.marginal = append(e.marginal, s.lastMarginal(p.Nodes.Assets[i]))
		}
	}
	s.measureEstates(step, &measure{index: own})
}

// lastMarginal returns the marginal value of cash in the last step to someone who consumes a little more than an amount.
func (s *Solver) lastMarginal(amount float64) float64 {
	step := &s.problem.Steps[s.steps-1]
	s.demand.Curves.Set(s.problem.Preferences)
	return s.demand.Curves.At(&step.Taste, amount+s.problem.Nodes.Earnings/100, 0).Slope / step.Price
}

// measureEstates sets their values by a measure.
func (s *Solver) measureEstates(step int, m *measure) {
	p := s.problem
	at := s.measureAt(m, step)
	e := &s.estates
	e.values = e.values[:0]
	if p.Preferences.BequestWeight == 0 || at.dying == 0 || m.index == scaling {
		return
	}
	for _, assets := range s.closing[step] {
		e.values = append(e.values, at.dying*p.Preferences.Bequest(at.estateUnit*p.Steps[step+1].EstateReturn*assets))
	}
}

// expect writes a multiple of the mean of the next step's values, for each shock of a stage.
func (s *Solver) expect(into, next []float64, st *stage, factor float64) {
	shocks := s.ahead.shocks
	weights := sized(s.room.weights, shocks)
	s.room.weights = weights
	n := len(into) / shocks
	for z := range shocks {
		weights[0] = factor
		for other := 0; other < shocks && shocks > 1; other++ {
			weights[other] = factor * s.problem.Terms[st.step].Transition[z*shocks+other]
		}
		vector.Combine(into[z*n:][:n], next, weights)
	}
}

// addByAssets adds to every row an amount that depends on closing assets alone.
func (s *Solver) addByAssets(byNode, amounts []float64) {
	for from := 0; from < len(byNode) && len(amounts) > 0; from += len(amounts) {
		floats.Add(byNode[from:][:len(amounts)], amounts)
	}
}

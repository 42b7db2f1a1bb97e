package tree

import (
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
	"github.com/overlap/overlap/olg/internal/power"
)

// enjoyWork works out the utility at each node of the trunk.
func (s *Solver) enjoyWork() {
	for j := range s.workers {
		c := &s.commons[j]
		w := &s.workers[j]
		u := s.curves.At(&s.problem.Steps[j].Taste, s.plan.Consumption[j], s.plan.Hours[j])
		w.utility = s.weigh(&s.nodes[j], c, u.Curve, s.plan.Assets[j]) - c.alive*s.problem.Terms[j].WorkCost
		w.byHours = c.alive * u.ByHours
		w.hoursCurvature = c.alive * u.HoursCurvature
		w.cross = c.alive * u.Cross * c.perPrice
	}
}

// weigh gives a node the derivatives of its utility and of its estate's, and returns the sum of the two.
func (s *Solver) weigh(n *node, c *common, u lifecycle.Curve, assets float64) float64 {
	n.money = derivatives{c.alive * u.Slope * c.perPrice, c.alive * u.Curvature * c.perPrice * c.perPrice}
	var estate lifecycle.Curve
	if c.estate > 0 {
		estate = s.curves.Isoelastic(c.estate, assets-c.pole, c.estateReturn)
	}
	n.estate = derivatives{estate.Slope, estate.Curvature}
	return c.alive*u.Value + estate.Value
}

// enjoyRetirement works out the utility at each node of a branch, and the branch's value.
func (s *Solver) enjoyRetirement(l line) {
	if s.curves.Logarithmic() {
		s.values[l.career] = s.enjoyLogarithms(l)
		return
	}
	nodes, commons := s.along(l)
	assets := l.of(s.plan.Assets)
	var sum float64
	for j, consumption := range l.of(s.plan.Consumption) {
		c := &commons[j]
		var u lifecycle.Curve
		if s.curves.Separable() {
			u = s.curves.Isoelastic(c.needs, consumption, c.perNeeds)
		} else {
			retired := s.problem.Steps[l.first+j].Taste
			retired.Working = 0
			u = s.curves.At(&retired, consumption, 0).Curve
		}
		sum += s.weigh(&nodes[j], c, u, assets[j])
	}
	s.values[l.career] = sum
}

// enjoyLogarithms is the same where utility is needs·ln(c/needs), and that of an estate its logarithm.
func (s *Solver) enjoyLogarithms(l line) (sum float64) {
	nodes, commons := s.along(l)
	assets := l.of(s.plan.Assets)[:len(nodes)]
	for j, consumption := range l.of(s.plan.Consumption)[:len(nodes)] {
		c := &commons[j]
		n := &nodes[j]
		weight := c.alive * c.needs
		inverse := c.perPrice / consumption
		n.money = derivatives{weight * inverse, -weight * inverse * inverse}
		n.estate = derivatives{}
		sum += weight * power.Log(consumption*c.perNeeds)
		if c.estate > 0 {
			inverse = 1 / (assets[j] - c.pole)
			n.estate = derivatives{c.estate * inverse, -c.estate * inverse * inverse}
			sum += c.estate * power.Log((assets[j]-c.pole)*c.estateReturn)
		}
	}
	return sum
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

// Utility returns a plan's mean utility in the last steps, which have these weights, before the first
// one's draw. It includes the tastes. For units, see household.Life.
func (s *Solver) Utility(p *Problem, plan *Plan, weights []household.Weights, units []float64) *lifecycle.Mixture {
	s.curves.Set(p.Preferences)
	sum := lifecycle.NewMixture(p.Preferences, weights)
	first := len(p.Steps) - 1 - len(weights)
	for i, weight := range weights {
		j := first + i
		unit := 1.0
		estate := p.Steps[j+1].EstateReturn
		if units != nil {
			unit = units[i]
			estate *= units[i+1]
		}
		add := func(share float64, node int, taste *lifecycle.Taste, hours float64) {
			sum.AddChoice(&s.curves, share*weight.Alive, taste, unit*plan.Consumption[node], hours)
			if p.Preferences.BequestWeight > 0 && weight.Dying > 0 {
				sum.Add(s.curves.Isoelastic(share*weight.Dying*p.Preferences.BequestWeight, estate*plan.Assets[node]+p.Preferences.BequestShift, 1).Value)
			}
		}
		retired := p.Steps[j].Taste
		retired.Working = 0
		leaving := 0.0
		for b, route := range plan.Routes {
			if route.Exit <= j {
				add(plan.Shares[b], plan.Node(b, j), &retired, 0)
			}
			if route.Exit == j {
				leaving += plan.Shares[b]
			}
		}
		if j < len(plan.Hours) {
			add(plan.Working[j], j, &p.Steps[j].Taste, plan.Hours[j])
			sum.Add(weight.Alive * ((plan.Working[j]+leaving)*p.Tastes(j, plan.Stopping[j]) - plan.Working[j]*p.Terms[j].WorkCost))
		}
	}
	return sum
}

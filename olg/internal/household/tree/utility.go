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

// Utility returns a plan's mean utility in the last steps, which have these weights, before the first
// one's draw. It includes the tastes. For units, see household.Life.
func (s *Solver) Utility(p *Problem, plan *Plan, weights []household.Weights, units []float64) *lifecycle.Mixture {
	s.curves.Set(p.Preferences)
	sum := lifecycle.NewMixture(p.Preferences, weights)
	first := len(p.Steps) - 1 - len(weights)
	for j := first; j < len(plan.Hours); j++ {
		s.addUtility(sum, p, plan, line{first: j, end: j + 1, works: true}, plan.Working[j], units)
		reached := p.Workers
		if j > 0 {
			reached = plan.Working[j-1]
		}
		sum.Add(weights[j-first].Alive * (reached*p.Tastes(j, plan.Stopping[j]) - plan.Working[j]*p.Terms[j].WorkCost))
	}
	for b, route := range plan.Routes {
		s.addUtility(sum, p, plan, line{first: max(first, route.Exit), end: len(p.Steps) - 1, offset: plan.offsets[b]}, plan.Shares[b], units)
	}
	return sum
}

// addUtility adds the utility of consumption, hours and estates along a line, for a share of the people.
func (s *Solver) addUtility(sum *lifecycle.Mixture, p *Problem, plan *Plan, l line, share float64, units []float64) {
	weights := sum.Weights()
	first := len(p.Steps) - 1 - len(weights)
	for j := l.first; j < l.end; j++ {
		weight := weights[j-first]
		consumption := plan.Consumption[l.offset+j]
		estate := p.Steps[j+1].EstateReturn * plan.Assets[l.offset+j]
		if units != nil {
			consumption *= units[j-first]
			estate *= units[j-first+1]
		}
		if l.works {
			sum.AddChoice(&s.curves, share*weight.Alive, &p.Steps[j].Taste, consumption, plan.Hours[j])
		} else {
			sum.AddRetired(&s.curves, share*weight.Alive, &p.Steps[j].Taste, consumption)
		}
		if p.Preferences.BequestWeight > 0 && weight.Dying > 0 {
			sum.Add(share * weight.Dying * p.Preferences.BequestWeight * s.curves.Level(estate+p.Preferences.BequestShift))
		}
	}
}

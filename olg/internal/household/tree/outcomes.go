package tree

import (
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
)

// The methods here show the plan that was last solved or shown.

// Means writes the means at each step, as far as they follow from the plan: all but People,
// Survival, Retained and Compensation. It adds the bases of the progressive tax to bases.
func (s *Solver) Means(into []household.Moments, bases []float64) {
	clear(into)
	clear(bases)
	for j := range min(s.trunk, len(into)) {
		into[j].Active = s.plan.Working[j] * s.problem.Steps[j].Working
		into[j].Stopping = s.plan.Stopping[j]
		into[j].Hours = s.plan.Hours[j]
		into[j].Earnings = s.plan.Working[j] * s.plan.Earnings[j]
	}
	s.eachLine(func(l line) {
		unclaimed := s.problem.Careers[l.career].Unclaimed
		for j := l.first; j < min(l.end, len(into)); j++ {
			i := l.offset + j
			m := &into[j]
			share := s.share(l, j)
			m.Working += share * unclaimed[j]
			m.Consumption += share * s.plan.Consumption[i]
			m.Saved += share * s.plan.Assets[i]
			m.IncomeTax += share * s.nodes[i].incomeTax
			if !l.works {
				m.ExitBenefits += share * s.problem.ExitBenefits(l.career, j)
			}
			if s.nodes[i].taxable > 0 {
				bases[j] += share * s.problem.Terms[j].Tax.Base(s.nodes[i].taxable)
			}
		}
	})
	brought := s.problem.MeanAssets()
	for j := range into {
		into[j].Brought = brought
		brought = into[j].Saved
	}
}

// MeanAssets returns everyone's mean opening assets.
func (p *Problem) MeanAssets() float64 {
	mean := p.Workers * p.Assets
	for b := range p.Careers {
		if p.Careers[b].Exit < 0 {
			mean += p.Careers[b].Share * p.Careers[b].Assets
		}
	}
	return mean
}

func (s *Solver) eachLine(visit func(line)) {
	visit(s.stem())
	for b := range s.problem.Careers {
		visit(s.branch(b))
	}
}

// share returns the share of the people that is on a line at a step.
func (s *Solver) share(l line, step int) float64 {
	if l.works {
		return s.plan.Working[step]
	}
	return s.plan.Shares[l.career]
}

// Positions appends everyone's at a step. Their disposable income is what they spend and add to their
// assets, whose real worth growth has divided, less an inheritance.
func (s *Solver) Positions(step int, growth, inheritance float64, into []household.Position) []household.Position {
	s.eachLine(func(l line) {
		if step < l.first || step >= l.end {
			return
		}
		i := l.offset + step
		p := household.Position{Share: s.share(l, step), Pension: s.nodes[i].pension, Consumption: s.plan.Consumption[i], Saved: s.plan.Assets[i]}
		if l.works {
			p.Earnings = s.plan.Earnings[step]
		}
		brought := s.opening(l)
		if step > l.first {
			brought = s.plan.Assets[i-1]
		}
		p.Disposable = s.problem.Steps[step].Price*p.Consumption + p.Saved - brought/growth - inheritance
		into = append(into, p)
	})
	return into
}

// Margins returns what is at stake at each step: in earnings for those at work, and otherwise on average.
func (s *Solver) Margins() []household.Margins {
	s.sweep(false)
	margins := make([]household.Margins, s.steps)
	for j := range margins {
		margins[j].NetOfTax = s.problem.Steps[j].NetOfTax
		if j < s.trunk {
			margins[j].NetOfTax = s.netEarnings(j)
			margins[j].Rights = s.workers[j].rights / s.nodes[j].money.Slope
		}
	}
	s.eachLine(func(l line) {
		for j := l.first; j < l.end; j++ {
			n := &s.nodes[l.offset+j]
			margins[j].Money += s.share(l, j) * n.money.Slope
			if n.bound {
				margins[j].Constraint += s.share(l, j) * min(1, n.step/n.inverse/n.money.Slope)
			}
		}
	})
	return margins
}

// Worth returns the mean utility of a little more income for everyone at these steps.
func (s *Solver) Worth(income []float64) (sum float64) {
	s.eachLine(func(l line) {
		for j := l.first; j < min(l.end, len(income)); j++ {
			sum += s.share(l, j) * s.nodes[l.offset+j].money.Slope * income[j]
		}
	})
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

// Entitlement returns a career's in a scheme.
func (s *Solver) Entitlement(career, scheme int) float64 {
	if s.places[scheme] < 0 {
		return s.problem.Careers[career].Accounts[scheme].Opening
	}
	return s.columns[s.places[scheme]].final[career]
}

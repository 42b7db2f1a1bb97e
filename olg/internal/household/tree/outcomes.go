package tree

import (
	"github.com/overlap/overlap/olg/internal/household"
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
		l.end = min(l.end, len(into))
		if l.first < l.end {
			s.addMeans(l, into[l.first:l.end], bases[l.first:l.end])
		}
	})
	brought := s.problem.MeanAssets()
	for j := range into {
		into[j].Brought = brought
		brought = into[j].Saved
	}
}

func (s *Solver) addMeans(l line, into []household.Moments, bases []float64) {
	nodes, commons := s.along(l)
	unclaimed := s.problem.Careers[l.career].Unclaimed[l.first:][:len(nodes)]
	consumed := l.of(s.plan.Consumption)[:len(nodes)]
	saved := l.of(s.plan.Assets)[:len(nodes)]
	share := s.plan.Shares[l.career]
	for j := range nodes {
		m := &into[j]
		switch {
		case l.works:
			share = s.plan.Working[j]
		case unclaimed[j] > 0:
			m.ExitBenefits += share * s.problem.ExitBenefits(l.career, l.first+j)
		}
		m.Working += share * unclaimed[j]
		m.Consumption += share * consumed[j]
		m.Saved += share * saved[j]
		m.IncomeTax += share * nodes[j].incomeTax
		if nodes[j].taxable > 0 {
			bases[j] += share * commons[j].tax.BaseGiven(nodes[j].taxable, nodes[j].incomeTax)
		}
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
		n := &s.nodes[i]
		p := household.Position{
			Share: s.share(l, step), Pension: n.pension, Consumption: s.plan.Consumption[i], Saved: s.plan.Assets[i],
			Taxable: n.taxable, IncomeTax: n.incomeTax, MarginalTax: n.marginalTax,
		}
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
			margins[j].Rights = s.workers[j].rights / s.nodes[j].money.slope
		}
	}
	s.eachLine(func(l line) {
		for j := l.first; j < l.end; j++ {
			n := &s.nodes[l.offset+j]
			margins[j].Money += s.share(l, j) * n.money.slope
			if n.bound {
				margins[j].Constraint += s.share(l, j) * min(1, n.step/n.inverse/n.money.slope)
			}
		}
	})
	return margins
}

// Worth returns the mean utility of a little more income for everyone at these steps.
func (s *Solver) Worth(income []float64) (sum float64) {
	s.eachLine(func(l line) {
		for j := l.first; j < min(l.end, len(income)); j++ {
			sum += s.share(l, j) * s.nodes[l.offset+j].money.slope * income[j]
		}
	})
	return sum
}

// Entitlement returns a career's in a scheme.
func (s *Solver) Entitlement(career, scheme int) float64 {
	if s.places[scheme] < 0 {
		return s.problem.Careers[career].Accounts[scheme].Opening
	}
	return s.columns[s.places[scheme]].final[career]
}

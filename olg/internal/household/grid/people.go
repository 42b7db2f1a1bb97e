package grid

import (
	"slices"

	"github.com/overlap/overlap/olg/internal/household"
)

// This file shows a life that has been planned and distributed.

// Trunk returns the number of steps in which anyone can work.
func (s *Solver) Trunk() int { return len(s.trunk) }

// Working returns the totals of those at work in a step of the trunk.
func (s *Solver) Working(step int) *Totals { return &s.trunk[step].Totals }

// Retired returns the totals of a career's people in a step of its branch.
func (s *Solver) Retired(career, step int) *Totals { return &s.branches[career][step].Totals }

// EachEarnings visits the earnings over which those at work in a step are spread as a lottery, with the share of all the people that has them.
func (s *Solver) EachEarnings(step int, visit func(earnings, share float64)) {
	for z := range s.trunk[step].schedules {
		h := &s.trunk[step].schedules[z]
		for n, share := range h.mass {
			if share != 0 {
				visit(h.wage*h.node(n), share)
			}
		}
	}
}

// WorkersAfter returns where those at work in a step are at its end, by their shock in the next.
func (s *Solver) WorkersAfter(step int) household.Distribution {
	st := &s.trunk[step]
	stopping := st.Stopping
	closing := s.close(st)
	st.Stopping = stopping
	mass := make([]float64, len(closing))
	s.drawShocks(mass, closing, st, st.shocks)
	return s.distribution(step, st.shocks, mass)
}

// RetiredAfter returns where a career's people are at the end of a step of its branch.
func (s *Solver) RetiredAfter(career, step int) household.Distribution {
	return s.distribution(step, 1, slices.Clone(s.close(&s.branches[career][step])))
}

// distribution turns masses into shares. A career that nobody takes gets one person, who has nothing.
func (s *Solver) distribution(step, shocks int, mass []float64) household.Distribution {
	var all float64
	for _, each := range mass {
		all += each
	}
	if all <= 0 {
		clear(mass)
		mass[0] = 1
		all = 1
	}
	for i := range mass {
		mass[i] /= all
	}
	return household.Distribution{Shocks: shocks, Assets: slices.Clone(s.closing[step]), Mass: mass}
}

// EachPerson visits the people of a step, without their disposable income. A person is valid until the next is shown.
func (s *Solver) EachPerson(step int, visit func(*household.Person)) {
	s.eachStage(step, func(st *stage) {
		s.eachNode(st, func(_, _ int, who *household.Person) { visit(who) })
	})
}

// eachNode visits the nodes of a stage that hold people, with their node of rights and their place in it.
func (s *Solver) eachNode(st *stage, visit func(k, node int, who *household.Person)) {
	p := s.problem
	income := p.Terms[st.step].Tax
	n := len(st.assets)
	who := household.Person{Works: st.works, Career: st.career}
	for z := range st.shocks {
		for k, rights := range p.Nodes.Rights {
			first := (z*len(p.Nodes.Rights) + k) * n
			from, to := occupied(st.mass[first:][:n])
			o := s.realise(st, z, k, from, to)
			who.Shock = z
			who.Rights = rights
			who.ClosingRights = rights
			if !st.works {
				who.Pension = p.pensions(st.career, st.step)[k]
				who.Taxable = s.retiredTaxable(st, k)
				who.IncomeTax, who.MarginalTax, _ = income.On(who.Taxable)
			}
			for i := from; i < to; i++ {
				who.Share = st.mass[first+i]
				who.Brought = st.assets[i]
				who.Money = st.money[first+i]
				who.Consumption = o.consumption[i]
				who.Saved = o.saved[i]
				who.AtLimit = o.saved[i] == s.closing[st.step][0]
				if st.works {
					s.describeWork(&who, st, first+i)
					who.Pension = o.pension[i]
				}
				visit(k, first+i, &who)
			}
		}
	}
}

// describeWork completes a person at a node of the trunk.
func (s *Solver) describeWork(who *household.Person, st *stage, node int) {
	p := s.problem
	h := &st.schedules[who.Shock]
	cell, weight := h.lottery(st.hours[node])
	who.Hours = p.Steps[st.step].Working * st.hours[node]
	who.Earnings = h.wage * st.hours[node]
	who.ClosingRights = st.keep*who.Rights + between(h.credit[cell], h.credit[cell+1], weight)
	if s.gates[st.step].forced != none {
		who.Stopping = s.gates[st.step].stopping[node]
	}
	income := p.Terms[st.step].Tax
	if income.InForce() {
		deducted := between(h.deducted[cell], h.deducted[cell+1], weight)
		who.Taxable = max(0, income.Taxable(who.Earnings, h.pension, 1-p.Careers[st.career].Unclaimed[st.step])-deducted)
		who.TaxableEarnings = income.TaxableEarnings(who.Earnings) - deducted
		who.OfEarnings = income.OfEarnings
		if h.wage > 0 {
			who.OfEarnings -= (h.deducted[cell+1] - h.deducted[cell]) * h.inverse / h.wage
		}
		who.IncomeTax = between(h.net[cell]-h.afterTax[cell], h.net[cell+1]-h.afterTax[cell+1], weight)
		_, who.MarginalTax, _ = income.On(who.Taxable)
	}
}

// Margins returns the means of a step. Those of earning are weighted by earnings.
func (s *Solver) Margins(step int) (m household.Margins) {
	var earned float64
	s.eachStage(step, func(st *stage) {
		s.eachNode(st, func(k, node int, who *household.Person) {
			m.Money += who.Share * who.Money
			if who.AtLimit {
				m.Constraint += who.Share * max(0, 1-st.limited[who.Shock*len(s.problem.Nodes.Rights)+k]/who.Money)
			}
			if who.Earnings > 0 {
				h := &st.schedules[who.Shock]
				n, _ := h.lottery(st.hours[node])
				weight := who.Share * who.Earnings
				earned += weight
				m.NetOfTax += weight * ((h.net[n+1]-h.net[n])*h.inverse/h.wage - who.OfEarnings*who.MarginalTax)
				m.Rights += weight * (h.credit[n+1] - h.credit[n]) * h.inverse / h.wage * st.rights[node] / who.Money
			}
		})
	})
	if earned == 0 {
		m.NetOfTax = s.problem.Steps[step].NetOfTax
		return m
	}
	m.NetOfTax /= earned
	m.Rights /= earned
	return m
}

// MeanMoney returns the mean marginal value of cash in a step.
func (s *Solver) MeanMoney(step int) (mean float64) {
	s.eachStage(step, func(st *stage) { mean += dot(st.mass, st.money) })
	return mean
}

func dot(mass, values []float64) (sum float64) {
	for i, share := range mass {
		if share != 0 {
			sum += share * values[i]
		}
	}
	return sum
}

package tree

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// finish takes a step that promises to be the last, with the branches' incomes and values to first
// order only. That is much cheaper, and its error is no larger than the step's own. It returns the
// error left, which is infinite if it has not tried.
func (s *Solver) finish(tolerance float64) float64 {
	if !s.exact {
		return math.Inf(1)
	}
	for j := range s.workers {
		change := s.nodes[j].taken * s.commons[j].perPrice / s.plan.Consumption[j]
		if change*change > 100*tolerance {
			return math.Inf(1)
		}
	}
	s.chooseHours(1)
	if !s.forward(1, s.extrapolate) {
		return math.Inf(1)
	}
	return s.left(1)
}

// extrapolate is liveLine for a branch, to first order.
func (s *Solver) extrapolate(l line, _ float64) bool {
	nodes, commons := s.along(l)
	pensions := s.paid[:len(nodes)] // their changes
	shifts := s.worth[:len(nodes)]
	clear(pensions)
	clear(shifts)
	if l.first > 0 {
		slope := s.models[l.career].slope
		s.values[l.career] += slope[0] * (s.plan.Assets[l.first-1] - s.was.Assets[l.first-1])
		s.entitle(l.career)
		for k := range s.columns {
			c := &s.columns[k]
			change := c.final[l.career] - c.assumed[l.career]
			s.values[l.career] += slope[1+k] * change
			floats.AddScaled(pensions, change, l.of(c.slope))
			floats.AddScaled(shifts, change, l.of(c.saving))
		}
	}
	for j, change := range pensions {
		n := &nodes[j]
		taxable := commons[j].tax.OfPensions * change
		n.shift = n.step + shifts[j]
		n.pension += change
		n.taxable += taxable
		n.incomeTax += n.marginalTax * taxable
		n.income += commons[j].netPension*change - n.marginalTax*taxable
	}
	return s.spend(l)
}

package tree

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// valueAncillary works out, for each step of the trunk, what the ancillary benefits that one more
// unit of earnings buys are worth to those at work in it.
func (s *Solver) valueAncillary() {
	if !s.ancillary {
		return
	}
	for k := range s.columns {
		clear(s.columns[k].extra)
	}
	s.eachLine(s.valueLine)
	for k := range s.columns {
		for j := range s.workers {
			s.columns[k].extra[j] /= max(s.workers[j].reached, math.SmallestNonzeroFloat64)
		}
	}
}

// ancillaryWorth returns that worth at a step, in the schemes whose ceiling is above some hours' earnings.
func (s *Solver) ancillaryWorth(j int, hours float64) (worth float64) {
	for k := 0; k < len(s.columns) && s.ancillary; k++ {
		if hours < s.problem.Accounts[s.earned[k]].Ceiling[j]/s.problem.Steps[j].Wage {
			worth += s.columns[k].extra[j]
		}
	}
	return worth
}

// valueLine adds what a line's ancillary benefits give, for each of last period's workers. With them,
// what a worker is paid may depend on later earnings, so all of that is counted here.
func (s *Solver) valueLine(l line) {
	c := &s.problem.Careers[l.career]
	if c.Exit <= 0 {
		return
	}
	clear(s.worth)
	for j := l.first; j < l.end; j++ {
		n := &s.nodes[l.offset+j]
		share := s.chances[l.career]
		if l.works {
			share = s.workers[j].reached
		}
		s.worth[j] = share * n.money.slope * s.commons[j].netOf(n)
	}
	for k, i := range s.earned {
		a := &c.Accounts[i]
		if a.Ancillary == nil || !a.Earned {
			continue
		}
		extra := s.columns[k].extra
		a.Ancillary.Value(extra, s.worth)
		if l.works {
			floats.AddScaled(extra[:l.end], floats.Dot(s.worth[:l.end], l.of(s.columns[k].slope)), a.Accrual[:l.end])
		}
	}
}

package tree

import "math"

// choice is the careers that end at one step. Either may be none.
type choice struct {
	chosen int
	forced int // the same, unless those who must stop have a career of their own
}

const none = -1

// choiceAt returns the careers that end at a step. It looks at none after a career.
func (s *Solver) choiceAt(step, last int) choice {
	careers := s.problem.Careers
	c := choice{none, none}
	for b := last; b >= 0 && careers[b].Exit >= step; b-- {
		switch {
		case careers[b].Exit > step:
		case careers[b].Forced:
			c.forced = b
		default:
			c.chosen = b
		}
	}
	if c.forced == none {
		c.forced = c.chosen
	}
	return c
}

// exit works out the value of reaching each step as a worker, the shares that stop, and so each career's share.
func (s *Solver) exit() {
	p := s.problem
	last := len(p.Careers) - 1
	value := s.values[last]
	for j := s.trunk - 1; j >= 0; j-- {
		w := &s.workers[j]
		value += w.utility
		w.choice = s.choiceAt(j, last)
		s.plan.Stopping[j] = 0
		if w.chosen != none {
			value = s.choose(j, value, s.values[w.chosen])
		}
		if w.forced != none {
			last = w.forced
			value += p.Terms[j].Forced * (s.values[w.forced] - value)
		}
		w.value = value
	}

	clear(s.chances)
	reached := 1.0
	for j := range s.workers {
		w := &s.workers[j]
		if w.forced != none {
			s.chances[w.forced] += reached * p.Terms[j].Forced
			reached *= 1 - p.Terms[j].Forced
		}
		if w.chosen != none {
			s.chances[w.chosen] += reached * s.plan.Stopping[j]
			reached *= 1 - s.plan.Stopping[j]
		}
		w.reached = reached
		s.plan.Working[j] = p.Workers * reached
	}
	s.chances[len(p.Careers)-1] = reached
	for b := range p.Careers {
		s.plan.Shares[b] = p.Workers * s.chances[b]
		if p.Careers[b].Exit < 0 {
			s.plan.Shares[b] = p.Careers[b].Share
		}
	}
}

// choose sets the share that stops at a step, of those who need not, and returns their expected value.
func (s *Solver) choose(j int, working, stopping float64) float64 {
	terms := &s.problem.Terms[j]
	if s.problem.Held {
		s.plan.Stopping[j] = terms.Stopping
		return working + terms.Stopping*(stopping-working)
	}
	alive := s.commons[j].alive
	stopping += alive * terms.Pull
	scale := alive * s.problem.Dispersion
	odds := math.Exp(-math.Abs(stopping-working) / scale) // of the worse choice
	s.plan.Stopping[j] = 1 / (1 + odds)
	if stopping < working {
		s.plan.Stopping[j] *= odds
	}
	return max(working, stopping) + scale*math.Log1p(odds)
}

// Tastes returns what the tastes and the pull add to a step's utility, for each of last step's workers.
func (p *Problem) Tastes(step int, stopping float64) float64 {
	if p.Held {
		return 0
	}
	return (1 - p.Terms[step].Forced) * p.Terms[step].Tastes(p.Dispersion, stopping)
}

// sweepExit turns the model of the value of working in a step into that of reaching it.
func (s *Solver) sweepExit(j int, convex bool) {
	w := &s.workers[j]
	if w.chosen != none {
		s.sweepChoice(j, convex)
	}
	if w.forced != none {
		s.ahead.mix(s.problem.Terms[j].Forced, s.stopping(w.forced))
	}
}

// sweepChoice turns it into that of having the choice. A better
// choice draws more people, which makes the value convex in whatever sets the two apart.
func (s *Solver) sweepChoice(j int, convex bool) {
	w := &s.workers[j]
	stopping := s.plan.Stopping[j]
	apart := s.scratch.cash
	chosen := s.stopping(w.chosen)
	for i, slope := range chosen.slope {
		apart[i] = slope - s.ahead.slope[i]
	}
	s.ahead.mix(stopping, chosen)
	if convex && !s.problem.Held {
		s.ahead.addSquare(stopping*(1-stopping)/(s.commons[j].alive*s.problem.Dispersion), apart)
	}
}

// stopping returns the model of a branch's value in the trunk's variables. It is valid until the next call.
func (s *Solver) stopping(career int) *quadratic {
	variable := func(i int) int {
		if i == 0 {
			return 0
		}
		return 1 + s.columns[i-1].states[career]
	}
	model := &s.models[career]
	s.stopped.reset(len(s.states) + 2)
	for i, slope := range model.slope {
		s.stopped.slope[variable(i)] = slope
		for k, curvature := range model.row(i) {
			s.stopped.row(variable(i))[variable(k)] = curvature
		}
	}
	return &s.stopped
}

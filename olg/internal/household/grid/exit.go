package grid

import "github.com/overlap/overlap/olg/internal/power"

// chooseExits sets the share that stops at each node of a step's gate, and the marginal values of reaching it.
// With tastes of scale σ the share is 1/(1 + exp((V_work − V_stop − pull)/σ)).
func (s *Solver) chooseExits(step int) {
	g := &s.gates[step]
	work := &s.trunk[step]
	terms := &s.problem.Terms[step]
	perDispersion := 1 / s.problem.Dispersion
	for z := range g.shocks {
		stopping := g.ofShock(g.stopping, z)
		switch {
		case g.chosen == none:
			clear(stopping)
		case s.problem.Held:
			for i := range stopping {
				stopping[i] = terms.Stopping
			}
		default:
			stop := &s.branches[g.chosen][step]
			stopped := stop.ofShock(stop.values[own], z)
			for i, working := range work.ofShock(work.values[own], z) {
				stopping[i] = 1 / (1 + power.Exp((working-stopped[i]-terms.Pull)*perDispersion))
			}
		}
	}
	s.overExits(step, 1, func(l *layer) []float64 { return l.money })
	s.overExits(step, work.keep, func(l *layer) []float64 { return l.rights })
}

// overExits writes into a step's gate the mean of something over those who work on, for whom it is multiplied by a
// factor, those who choose to stop, and those who must.
func (s *Solver) overExits(step int, factor float64, of func(*layer) []float64) {
	g := &s.gates[step]
	work := &s.trunk[step].layer
	must := &s.branches[g.forced][step].layer
	stop := must
	if g.chosen != none {
		stop = &s.branches[g.chosen][step].layer
	}
	forced := s.problem.Terms[step].Forced
	for z := range g.shocks {
		mean := g.ofShock(of(&g.layer), z)
		stopping := g.ofShock(g.stopping, z)[:len(mean)]
		working := work.ofShock(of(work), z)[:len(mean)]
		chosen := stop.ofShock(of(stop), z)[:len(mean)]
		compelled := must.ofShock(of(must), z)[:len(mean)]
		for i := range mean {
			mean[i] = (1-forced)*((1-stopping[i])*factor*working[i]+stopping[i]*chosen[i]) + forced*compelled[i]
		}
	}
}

// valueGate sets a measure of reaching a step's gate, with the tastes.
func (s *Solver) valueGate(step int, m *measure) {
	g := &s.gates[step]
	values := g.valuesOf(m.index)
	s.overExits(step, 1, func(l *layer) []float64 { return l.values[m.index] })
	if m.index == scaling || g.chosen == none || s.problem.Held {
		return
	}
	terms := &s.problem.Terms[step]
	for i, stopping := range g.stopping {
		values[i] += (1 - terms.Forced) * terms.Tastes(s.problem.Dispersion, stopping)
	}
}

// divide sends the people at a step's gate on to work or into their branches. It returns the share that
// chooses to stop, of those who need not.
func (s *Solver) divide(step int) float64 {
	g := &s.gates[step]
	work := &s.trunk[step]
	must := &s.branches[g.forced][step]
	stop := must
	if g.chosen != none {
		stop = &s.branches[g.chosen][step]
	}
	clear(must.mass)
	clear(stop.mass)
	forced := s.problem.Terms[step].Forced
	var all, stopped float64
	for z := range g.shocks {
		stopping := g.ofShock(g.stopping, z)
		working := work.ofShock(work.mass, z)
		chosen := stop.ofShock(stop.mass, z)
		compelled := must.ofShock(must.mass, z)
		for i, mass := range g.ofShock(g.mass, z) {
			free := (1 - forced) * mass
			compelled[i] += forced * mass
			chosen[i] += stopping[i] * free
			working[i] = (1 - stopping[i]) * free
			all += mass
			stopped += stopping[i] * mass
		}
	}
	if all == 0 {
		return 0
	}
	return stopped / all
}

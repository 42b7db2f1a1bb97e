package grid

import (
	"math"

	"github.com/overlap/overlap/olg/internal/vector"
)

// Totals are what a stage's people do. All are sums over shares of the type's people.
type Totals struct {
	Share       float64
	Brought     float64 // assets
	Opening     float64 // rights
	Transfer    float64
	Consumption float64
	Saved       float64
	Benefits    float64 // of the shocks, and between exit and claim
	Tax         float64 // the progressive one
	TaxBase     float64
	// ByRights is the share that closes the step at each node of rights.
	ByRights []float64

	Hours    float64
	Earnings float64
	Jobless  float64
	Stopping float64 // of last step's workers who need not; no sum

	Destitute float64 // the share that cannot pay for any consumption
	// The shares that choose more than the last node:
	BeyondAssets float64
	BeyondRights float64
}

// negligible is a share of people that no sum can tell from none.
const negligible = 1e-19

// fewHours, as a share of standard hours, is that below which people count as only partly in work. The number of
// workers then moves continuously with prices.
const fewHours = 0.02

// Distribute follows the people of a planned life through its first steps.
func (s *Solver) Distribute(steps int) {
	p := s.problem
	for b := range p.Careers {
		c := &p.Careers[b]
		if c.Exit < 0 {
			enter(&s.branches[b][0].layer, c.Opening.Mass, c.Share)
		}
	}
	if p.Careers[s.last].Exit >= 0 {
		enter(s.arrival(0), p.Opening.Mass, p.Workers)
	}
	for j := range steps {
		var stopping float64
		if j < len(s.trunk) && s.gates[j].forced != none {
			stopping = s.divide(j)
		}
		s.eachStage(j, s.advance)
		if j < len(s.trunk) {
			s.trunk[j].Stopping = stopping
		}
	}
}

func enter(l *layer, mass []float64, share float64) {
	for i := range l.mass {
		l.mass[i] = share * mass[i]
	}
}

// advance adds up a stage, and takes its people into the next step.
func (s *Solver) advance(st *stage) {
	closing := s.close(st)
	next := s.after(st)
	switch {
	case next == nil:
	case !st.works:
		copy(next.mass, closing)
	default:
		s.drawShocks(next.mass, closing, st, next.shocks)
	}
}

// close adds up a stage. It returns where its people are at its end, by their shock in it, until the next call.
func (s *Solver) close(st *stage) []float64 {
	rights := len(s.problem.Nodes.Rights)
	width := len(s.problem.Nodes.Assets)
	shocks := 1
	if st.works {
		shocks = st.shocks
	}
	closing := sized(s.room.closing, shocks*rights*width)
	s.room.closing = closing
	clear(closing)
	st.Totals = Totals{ByRights: sized(st.ByRights, rights)}
	clear(st.ByRights)
	pensions := s.problem.pensions(st.career, st.step)
	for z := range st.shocks {
		if st.works {
			clear(st.schedules[z].mass)
			clear(st.schedules[z].untaxed)
		}
		into := closing[min(z, shocks-1)*rights*width:][:rights*width]
		for k := range rights {
			s.closeRow(st, z, k, into)
			if st.works && (k+1 == rights || pensions[k+1] != pensions[k]) {
				st.addEarnings(&st.schedules[z])
			}
		}
	}
	return closing
}

// drawShocks writes where the people who have closed a stage of the trunk are, among so many shocks of the next step.
func (s *Solver) drawShocks(into, closing []float64, st *stage, shocks int) {
	n := len(into) / shocks
	weights := sized(s.room.weights, st.shocks)
	s.room.weights = weights
	for next := range shocks {
		for z := range weights {
			weights[z] = 1
			if shocks > 1 {
				weights[z] = s.problem.Terms[st.step].Transition[z*shocks+next]
			}
		}
		vector.Combine(into[next*n:][:n], closing, weights)
	}
}

// occupied returns the range of a row beyond which there is nobody.
func occupied(mass []float64) (from, to int) {
	to = len(mass)
	for to > 0 && math.Abs(mass[to-1]) < negligible {
		to--
	}
	for from < to && math.Abs(mass[from]) < negligible {
		from++
	}
	return from, to
}

// closeRow adds a row to its stage's totals, and its people to their closing nodes.
func (s *Solver) closeRow(st *stage, z, k int, closing []float64) {
	n := len(st.assets)
	row := z*len(s.problem.Nodes.Rights) + k
	mass := st.mass[row*n:][:n]
	from, to := occupied(mass)
	if from == to {
		return
	}
	o := s.realise(st, z, k, from, to)
	cells := st.cell[row*n:][:to]
	weights := st.weight[row*n:][:to]
	var share, brought, consumption, saved float64
	for i := from; i < to; i++ {
		people := mass[i]
		share += people
		brought += people * st.assets[i]
		consumption += people * o.consumption[i]
		saved += people * o.saved[i]
		if o.consumption[i] < -s.floor {
			st.Destitute += people
		}
		if weights[i] > 1 && o.saved[i] != 0 {
			st.BeyondAssets += math.Abs(people)
		}
	}
	st.Share += share
	st.Brought += brought
	st.Opening += share * s.problem.Nodes.Rights[k]
	st.Consumption += consumption
	st.Saved += saved
	for i, transfer := range s.transfersOf(st, row) {
		st.Transfer += mass[i] * transfer
	}
	if st.works {
		s.addWork(st, z, mass[:to], st.hours[row*n:], from)
		st.Benefits += share * s.problem.Steps[st.step].Working * s.problem.Terms[st.step].Benefits[z]
	} else {
		s.addRetired(st, k, share)
	}

	width := len(s.problem.Nodes.Assets)
	if !st.works || len(st.ByRights) == 1 {
		st.ByRights[k] += share
		closing = closing[k*width:][:width]
		for i := from; i < to; i++ {
			upper := mass[i] * weights[i]
			closing[cells[i]] += mass[i] - upper
			closing[cells[i]+1] += upper
		}
		return
	}
	for i := from; i < to; i++ {
		more := mass[i] * o.weight[i]
		fewer := mass[i] - more
		at := int(o.cell[i])*width + int(cells[i])
		closing[at] += fewer - fewer*weights[i]
		closing[at+1] += fewer * weights[i]
		closing[at+width] += more - more*weights[i]
		closing[at+width+1] += more * weights[i]
		st.ByRights[o.cell[i]] += fewer
		st.ByRights[o.cell[i]+1] += more
		if o.weight[i] > 1 {
			st.BeyondRights += math.Abs(mass[i])
		}
	}
}

// addWork adds the hours of a row of the trunk to its schedule.
func (s *Solver) addWork(st *stage, z int, mass, hours []float64, from int) {
	h := &st.schedules[z]
	few := fewHours * s.problem.Nodes.Hours
	for i := from; i < len(mass); i++ {
		if hours[i] < few {
			st.Jobless += mass[i] * (1 - hours[i]/few)
		}
		n, weight := h.lottery(hours[i])
		upper := mass[i] * weight
		h.untaxed[n] += mass[i] - upper
		h.untaxed[n+1] += upper
	}
}

// addEarnings adds the hours, the earnings and the tax of the people who have been added to a schedule at its pension.
func (st *stage) addEarnings(h *schedule) {
	for n, share := range h.untaxed {
		h.mass[n] += share
		st.Hours += share * h.node(n)
		st.Earnings += share * h.node(n) * h.wage
		st.Tax += share * (h.net[n] - h.afterTax[n])
		st.TaxBase += share * h.taxBase[n]
	}
	clear(h.untaxed)
}

// addRetired adds the benefits and the tax of those in a branch who hold a node of rights.
func (s *Solver) addRetired(st *stage, k int, share float64) {
	income := s.problem.Terms[st.step].Tax
	taxable := s.retiredTaxable(st, k)
	tax, _, _ := income.On(taxable)
	st.Tax += share * tax
	st.TaxBase += share * income.BaseGiven(taxable, tax)
	st.Benefits += share * s.problem.ExitBenefits(st.career, st.step)
}

func (s *Solver) retiredTaxable(st *stage, k int) float64 {
	p := s.problem
	return max(0, p.Terms[st.step].Tax.Taxable(0, p.pensions(st.career, st.step)[k], 1-p.Careers[st.career].Unclaimed[st.step]))
}

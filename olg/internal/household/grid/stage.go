package grid

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/olg/internal/household"
)

// The utilities that are kept for each node.
const (
	own     = iota // that by which people choose
	judged         // under the weights of a reference
	scaling        // the slope of that in the logarithm of all consumption
	measures
)

// layer is the people of one step at some point within it. Slices run by shock, then by node of opening
// rights, and then by node of opening assets.
type layer struct {
	shocks int       // one where they no longer matter
	assets []float64 // the opening nodes
	mass   []float64 // of all the type's people
	money  []float64 // the marginal value of cash, λ
	rights []float64 // that of rights, over keep
	keep   float64
	values [measures][]float64
}

// stage is a step of the trunk, or of a career's branch, with the choices made there.
type stage struct {
	layer
	step   int
	career int // whose pensions are paid
	works  bool
	cash   []float64 // the opening nodes, with their return

	// Closing assets, as a lottery:
	cell   []int32
	weight []float64
	// limited is, by row, the marginal value of saving at the borrowing limit.
	limited []float64

	hours     []float64
	schedules []schedule // by shock

	Totals
}

// gate is last step's workers, before any of them stops.
type gate struct {
	layer
	// The careers that end here. Either may be none. They are the same unless those who must stop have one of their own.
	chosen, forced int
	stopping       []float64 // of those who need not
}

const none = -1

func sized[T float64 | int32 | schedule | stage | gate](room []T, n int) []T {
	return slices.Grow(room[:0], n)[:n]
}

// size gives a layer room for its nodes.
func (l *layer) size(shocks, rights int, assets []float64) int {
	n := shocks * rights * len(assets)
	l.shocks = shocks
	l.assets = assets
	l.keep = 1
	l.mass = sized(l.mass, n)
	l.money = sized(l.money, n)
	l.rights = sized(l.rights, n)
	return n
}

// valuesOf returns room for a measure's values.
func (l *layer) valuesOf(measure int) []float64 {
	l.values[measure] = sized(l.values[measure], len(l.mass))
	return l.values[measure]
}

// ofShock returns one shock's part of something that runs by node. A layer without shocks has the same for all.
func (l *layer) ofShock(byNode []float64, shock int) []float64 {
	n := len(l.mass) / l.shocks
	return byNode[min(shock, l.shocks-1)*n:][:n]
}

// layOut gives every stage and gate of a problem its room.
func (s *Solver) layOut() {
	p := s.problem
	s.steps = len(p.Steps) - 1
	s.last = len(p.Careers) - 1
	s.setLimits()
	s.trunk = sized(s.trunk, p.Careers[s.last].First())
	s.gates = sized(s.gates, len(s.trunk))
	for j := range s.trunk {
		st := &s.trunk[j]
		n := s.layOutStage(st, j, s.last, len(p.Terms[j].Productivity), &p.Opening)
		st.works = true
		st.keep = p.Terms[j].Keep
		st.hours = sized(st.hours, n)
		st.schedules = sized(st.schedules, st.shocks)
		s.layOutGate(j)
	}
	s.branches = slices.Grow(s.branches[:0], len(p.Careers))[:len(p.Careers)]
	for b := range p.Careers {
		c := &p.Careers[b]
		s.branches[b] = sized(s.branches[b], s.steps)
		for j := c.First(); j < s.steps; j++ {
			switch {
			case c.Exit < 0:
				s.layOutStage(&s.branches[b][j], j, b, 1, &c.Opening)
			case j == 0: // compensation can depend on the shock
				s.layOutStage(&s.branches[b][j], j, b, p.Opening.Shocks, &p.Opening)
			default:
				s.layOutStage(&s.branches[b][j], j, b, 1, &p.Opening)
			}
		}
	}
}

func (s *Solver) layOutStage(st *stage, step, career, shocks int, opening *household.Distribution) int {
	assets := opening.Assets
	if step > 0 {
		assets = s.closing[step-1]
	}
	rights := len(s.problem.Nodes.Rights)
	n := st.size(shocks, rights, assets)
	st.step = step
	st.career = career
	st.works = false
	st.cash = floats.ScaleTo(sized(st.cash, len(assets)), s.problem.Steps[step].Return, assets)
	st.cell = sized(st.cell, n)
	st.weight = sized(st.weight, n)
	st.limited = sized(st.limited, shocks*rights)
	s.Work += n
	return n
}

func (s *Solver) layOutGate(step int) {
	g := &s.gates[step]
	g.chosen = none
	g.forced = none
	for b, c := range s.problem.Careers {
		switch {
		case c.Exit != step:
		case c.Forced:
			g.forced = b
		default:
			g.chosen = b
		}
	}
	if g.forced == none {
		g.forced = g.chosen
	}
	if g.forced != none {
		st := &s.trunk[step]
		g.stopping = sized(g.stopping, g.size(st.shocks, len(s.problem.Nodes.Rights), st.assets))
	}
}

// arrival returns the layer that last step's workers enter, or nil after the last step.
func (s *Solver) arrival(step int) *layer {
	switch {
	case step == s.steps:
		return nil
	case step == len(s.trunk):
		return &s.branches[s.last][step].layer
	case s.gates[step].forced != none:
		return &s.gates[step].layer
	}
	return &s.trunk[step].layer
}

// after returns the layer that a stage's people enter, or nil.
func (s *Solver) after(st *stage) *layer {
	if st.works || st.step+1 == s.steps {
		return s.arrival(st.step + 1)
	}
	return &s.branches[st.career][st.step+1].layer
}

// eachStage visits those of a step: the branches, and then the trunk's.
func (s *Solver) eachStage(step int, visit func(*stage)) {
	for b := range s.problem.Careers {
		if s.problem.Careers[b].First() <= step {
			visit(&s.branches[b][step])
		}
	}
	if step < len(s.trunk) {
		visit(&s.trunk[step])
	}
}

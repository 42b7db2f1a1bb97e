package grid

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/olg/internal/household"
)

// measure is a way to add up the utility of a planned life.
type measure struct {
	index int
	// weights run over the last steps. If they are nil they are the life's own.
	weights []household.Weights
	units   []float64 // see household.Life.Utility
}

// stepMeasure is a measure's terms at one step, relative to the weight of its own utility.
type stepMeasure struct {
	next, dying      float64
	unit, estateUnit float64
}

func (s *Solver) measureAt(m *measure, step int) stepMeasure {
	next := &s.problem.Steps[step+1]
	at := stepMeasure{next.Discount * next.Survival, next.Discount * (1 - next.Survival), 1, 1}
	if m.weights == nil {
		return at
	}
	i := step - (s.steps - len(m.weights))
	at.dying = m.weights[i].Dying / m.weights[i].Alive
	if i+1 < len(m.weights) {
		at.next = m.weights[i+1].Alive / m.weights[i].Alive
	}
	if m.units != nil {
		at.unit = m.units[i]
		at.estateUnit = m.units[i+1]
	}
	return at
}

// evaluate sets a measure at every node, from the last step back to one.
func (s *Solver) evaluate(m *measure, first int) {
	for j := s.steps - 1; j >= first; j-- {
		s.evaluateStep(m, j)
	}
}

func (s *Solver) evaluateStep(m *measure, j int) {
	s.valueEstates(j)
	s.measureEstates(j, m)
	s.eachStage(j, func(st *stage) {
		s.expectMargins(st)
		s.value(st, m)
	})
	if j < len(s.trunk) && s.gates[j].forced != none {
		s.valueGate(j, m)
	}
}

// value sets a measure at a stage's nodes, whose marginal values ahead are in hand:
//
//	V = U(c, l) − cost of work + Discount·[Survival·E V′ + (1 − Survival)·V(estate)]
func (s *Solver) value(st *stage, m *measure) {
	p := s.problem
	at := s.measureAt(m, st.step)
	c := &s.ahead
	c.values = sized(c.values, len(c.money))
	next := s.after(st)
	if next == nil {
		clear(c.values)
	} else {
		s.expect(c.values, next.values[m.index], st, at.next)
	}
	s.addByAssets(c.values, s.estates.values)
	values := st.valuesOf(m.index)
	n := len(st.assets)
	s.setDemand(st, 0)
	for z := range st.shocks {
		for k := range p.Nodes.Rights {
			row := z*len(p.Nodes.Rights) + k
			s.realise(st, z, k, 0, n)
			s.enjoy(values[row*n:][:n], st, row, at.unit, m.index == scaling)
			s.addAhead(values[row*n:][:n], st, z, k, m.index != scaling && (next != nil || !s.spendsAll))
		}
	}
}

// enjoy writes the step's own utility along a row whose outcome is in hand, or else its slope in the logarithm of consumption.
func (s *Solver) enjoy(into []float64, st *stage, row int, unit float64, slopes bool) {
	consumption := s.outcome.consumption[:len(into)]
	var hours []float64
	if st.works {
		hours = st.hours[row*len(into):][:len(into)]
	}
	lacks := false
	for i, c := range consumption {
		if c < s.floor {
			c = s.floor
			lacks = true
		}
		into[i] = unit * c
	}
	if !slopes {
		s.demand.Felicities(into, hours)
	}
	for i := 0; i < len(into) && (slopes || lacks); i++ {
		l := 0.0
		if st.works {
			l = hours[i]
		}
		switch {
		case slopes:
			_, into[i] = s.demand.Felicity(into[i], l)
		case consumption[i] < s.floor:
			_, slope := s.demand.Felicity(unit*s.floor, l)
			into[i] -= slope * (1 - consumption[i]/s.floor)
		}
	}
	if st.works && !slopes {
		floats.AddConst(-s.problem.Terms[st.step].WorkCost, into)
	}
}

// addAhead adds the value that lies ahead of a row's choices. Between nodes it is a straight line, or else bent by the marginal values.
func (s *Solver) addAhead(into []float64, st *stage, z, k int, bent bool) {
	c := &s.ahead
	nodes := s.problem.Nodes.Rights
	closing := s.closing[st.step]
	row := z*len(nodes) + k
	cells := st.cell[row*len(into):][:len(into)]
	weights := st.weight[row*len(into):][:len(into)]
	values := c.row(c.values, z, 0)[: len(nodes)*c.width : len(nodes)*c.width]
	money := c.row(c.money, z, 0)[:len(values)]
	rights := c.row(c.rights, z, 0)[:len(values)]
	scale := 0.0
	if bent {
		scale = 1
	}
	for i, cell := range cells {
		weight := weights[i]
		width := scale * (closing[cell+1] - closing[cell])
		if !st.works || len(nodes) == 1 {
			at := k*c.width + int(cell)
			into[i] += concave(values[at], values[at+1], width*money[at], width*money[at+1], weight)
			continue
		}
		lower := int(s.outcome.cell[i])
		low := lower*c.width + int(cell)
		high := low + c.width
		height := scale * (nodes[lower+1] - nodes[lower])
		into[i] += concave(
			concave(values[low], values[low+1], width*money[low], width*money[low+1], weight),
			concave(values[high], values[high+1], width*money[high], width*money[high+1], weight),
			height*between(rights[low], rights[low+1], weight), height*between(rights[high], rights[high+1], weight), s.outcome.weight[i])
	}
}

// concave interpolates between two values, given their slopes over the cell. It is a rational curve that is exact
// for a parabola and, unlike a cubic, never crosses either tangent. Where the slopes do not fit one bend, and beyond the cell, it is a straight line.
func concave(low, high, lowSlope, highSlope, weight float64) float64 {
	rise := high - low
	first := lowSlope - rise
	second := rise - highSlope
	value := low + weight*rise
	if first*second > 0 && weight < 1 && weight > 0 {
		value += weight * (1 - weight) * first * second / between(second, first, weight)
	}
	return value
}

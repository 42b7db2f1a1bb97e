package grid

import "math"

// schedule is what hours bring to people with one shock. It is a straight line between evenly spaced nodes, by which slices run.
type schedule struct {
	wage    float64 // for a unit of hours
	least   float64
	spacing float64
	inverse float64

	net      []float64 // earnings after proportional taxes and all contributions
	credit   []float64
	deducted []float64 // from taxable income, for the contributions that Problem.Insure adds
	// At some pension:
	pension  float64
	afterTax []float64 // net, less the progressive tax
	taxBase  []float64
	// What an hour's work adds, in units of consumption, to income and for each unit of the worth of rights:
	byIncome []float64
	byRights []float64

	// Shares of all the type's people:
	mass    []float64
	untaxed []float64 // those that are not yet in it
}

// widestHours is the multiple of standard hours up to which a schedule has nodes.
const widestHours = 3

// node returns the hours at one.
func (h *schedule) node(n int) float64 { return h.least + float64(n)*h.spacing }

// lottery is like Lottery for some hours.
func (h *schedule) lottery(hours float64) (cell int, weight float64) {
	place := (hours - h.least) * h.inverse
	cell = max(0, min(int(place), len(h.net)-2))
	return cell, place - float64(cell)
}

// setSchedule works out a shock's, whose demand is set.
func (s *Solver) setSchedule(st *stage, shock int) *schedule {
	p := s.problem
	step := &p.Steps[st.step]
	terms := &p.Terms[st.step]
	h := &st.schedules[shock]
	h.wage = s.wage(st, shock)
	h.least = s.demand.Least
	cells := 1
	width := min(s.demand.Most-h.least, widestHours*p.Nodes.Hours)
	switch {
	case width == 0:
		width = 1
	case terms.Curved || terms.Tax.InForce():
		cells = p.Nodes.Cells
	}
	h.spacing = width / float64(cells)
	h.inverse = 1 / h.spacing
	for _, part := range [...]*[]float64{&h.net, &h.credit, &h.deducted, &h.afterTax, &h.taxBase, &h.byIncome, &h.byRights, &h.mass, &h.untaxed} {
		*part = sized(*part, cells+1)
	}
	for n := range h.net {
		earnings := h.wage * h.node(n)
		paid, credit := p.Insure(st.step, earnings)
		h.net[n] = step.NetOfTax*earnings - paid
		h.credit[n] = credit
		h.deducted[n] = terms.Tax.DeductibleShare * paid
	}
	h.pension = math.NaN()
	h.differentiate(h.byRights, h.credit, step.Price*step.Working)
	return h
}

// taxSchedule works out the progressive tax along a schedule, for people who draw the pension of a node of rights.
func (s *Solver) taxSchedule(st *stage, h *schedule, k int) {
	p := s.problem
	pension := p.pensions(st.career, st.step)[k]
	if pension == h.pension {
		return
	}
	h.pension = pension
	income := p.Terms[st.step].Tax
	claimed := 1 - p.Careers[st.career].Unclaimed[st.step]
	for n, net := range h.net {
		taxable := max(0, income.Taxable(h.wage*h.node(n), pension, claimed)-h.deducted[n])
		tax, _, _ := income.On(taxable)
		h.afterTax[n] = net - tax
		h.taxBase[n] = income.BaseGiven(taxable, tax)
	}
	h.differentiate(h.byIncome, h.afterTax, p.Steps[st.step].Price*p.Steps[st.step].Working)
}

// differentiate is like slopes along a schedule. It divides them by a unit.
func (h *schedule) differentiate(into, values []float64, unit float64) {
	scale := h.inverse / max(unit, math.SmallestNonzeroFloat32)
	last := len(values) - 1
	into[0] = scale * (values[1] - values[0])
	into[last] = scale * (values[last] - values[last-1])
	for n := 1; n < last; n++ {
		into[n] = scale / 2 * (values[n+1] - values[n-1])
	}
}

// supply finds consumption and hours for some marginal utilities, with their levels and the worth of rights.
//
// Where an hour's reward depends on hours, the reward at each node of the schedule calls for some hours. The answer is
// where those cross the node's own. All people are tried at both ends of the cells in which their neighbours
// ended, and those whose answer lies elsewhere move a cell and are tried again.
func (s *Solver) supply(consumption, hours []float64, h *schedule, cells []int32, marginals, levels, worth []float64) {
	t := &s.trial
	t.size(len(marginals))
	if len(h.net) == 2 {
		for i, each := range worth {
			t.wages[0][i] = h.byIncome[0] + each*h.byRights[0]
		}
		s.demand.Choose(consumption, hours, marginals, levels, t.wages[0])
		return
	}
	for i := range t.who {
		t.who[i] = int32(i)
	}
	for who := t.who; len(who) > 0; {
		for n, i := range who {
			cell := cells[i]
			t.marginals[n] = marginals[i]
			t.levels[n] = levels[i]
			t.wages[0][n] = h.byIncome[cell] + worth[i]*h.byRights[cell]
			t.wages[1][n] = h.byIncome[cell+1] + worth[i]*h.byRights[cell+1]
		}
		for end := range 2 {
			s.demand.Choose(t.consumption[end], t.hours[end], t.marginals[:len(who)], t.levels, t.wages[end])
		}
		who = t.cross(consumption, hours, h, cells, who)
	}
}

// trial is the people who are being tried at both ends of a cell of hours.
type trial struct {
	who                       []int32
	marginals, levels         []float64
	wages, consumption, hours [2][]float64
}

func (t *trial) size(n int) {
	t.who = sized(t.who, n)
	for _, part := range [...]*[]float64{&t.marginals, &t.levels, &t.wages[0], &t.wages[1], &t.consumption[0], &t.consumption[1], &t.hours[0], &t.hours[1]} {
		*part = sized(*part, n)
	}
}

// cross writes the choices of those whose answer lies in their cell, or beyond the schedule. It moves the others, and returns them.
func (t *trial) cross(consumption, hours []float64, h *schedule, cells, who []int32) (moved []int32) {
	moved = who[:0]
	last := int32(len(h.net) - 2)
	for n, i := range who {
		cell := cells[i]
		low := t.hours[0][n] - h.node(int(cell))
		high := t.hours[1][n] - h.node(int(cell+1))
		weight := 0.0
		switch {
		case low < 0 && cell > 0:
			cells[i]--
			moved = append(moved, i)
			continue
		case high > 0 && cell < last:
			cells[i]++
			moved = append(moved, i)
			continue
		case high > 0:
			weight = 1
		case low > 0:
			weight = low / (low - high)
		}
		consumption[i] = between(t.consumption[0][n], t.consumption[1][n], weight)
		hours[i] = between(t.hours[0][n], t.hours[1][n], weight)
	}
	return moved
}

package grid

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// endogenous is the opening states from which people choose each node of closing assets, and their choices there.
// Its first columns are people at the borrowing limit, who value cash ever more than saving.
type endogenous struct {
	cash   []float64
	kept   []float64 // Keep·u
	hours  []float64
	level  []float64 // see lifecycle.Demand.Levels
	rights []float64 // the worth of closing rights in money, μ/λ
}

func (e *endogenous) size(n int) {
	for _, part := range [...]*[]float64{&e.cash, &e.kept, &e.hours, &e.level, &e.rights} {
		*part = sized(*part, n)
	}
}

func (e *endogenous) part(from, to int) endogenous {
	return endogenous{e.cash[from:to], e.kept[from:to], e.hours[from:to], e.level[from:to], e.rights[from:to]}
}

// limitedColumns returns how many columns of endogenous points lie at the borrowing limit, beside the node's own.
func (s *Solver) limitedColumns() int { return s.problem.Nodes.Cells / 2 }

// planWork finds the choices of a stage of the trunk.
func (s *Solver) planWork(st *stage) {
	rights := len(s.problem.Nodes.Rights)
	columns := s.limitedColumns() + s.ahead.width
	s.points.size(rights * columns)
	s.line.size(columns)
	for z := range st.shocks {
		s.setDemand(st, z)
		first := s.findPoints(st, z, s.setSchedule(st, z))
		cells := sized(s.room.cells, columns-first)
		s.room.cells = cells
		clear(cells)
		for k := range rights {
			line := s.points.part(first, columns)
			if rights > 1 {
				line = s.line.part(first, columns)
				s.alongRights(&line, first, st.keep*s.problem.Nodes.Rights[k], cells)
			}
			s.alongAssets(st, z*rights+k, &line)
			st.limited[z*rights+k] = s.ahead.row(s.ahead.money, z, k)[0]
		}
	}
}

// findPoints works out a shock's endogenous points. It returns the first column that any node of the stage needs.
func (s *Solver) findPoints(st *stage, z int, h *schedule) (first int) {
	p := s.problem
	step := &p.Steps[st.step]
	limited := s.limitedColumns()
	columns := limited + s.ahead.width
	pensions := p.pensions(st.career, st.step)
	s.room.incomes = sized(s.room.incomes, len(pensions))
	s.room.slopes = sized(s.room.slopes, len(pensions))
	for k, pension := range pensions {
		s.room.incomes[k] = s.netPension(st.career, st.step, pension, h.wage*p.Nodes.Hours)
	}
	slopes(s.room.slopes, s.room.incomes, p.Nodes.Rights)
	s.startCells(h, columns)
	solve := func(k, column int, saved, money, rights []float64) {
		s.taxSchedule(st, h, k)
		into := s.points.part(k*columns+column, k*columns+column+len(saved))
		income := step.Income + step.Working*p.Terms[st.step].Benefits[z] + step.PensionNetOfTax*pensions[k]
		s.firstOrder(&into, h, s.room.hoursCells[column:], &closingNodes{saved, money, rights, p.Nodes.Rights[k]}, step.Price, income, s.room.slopes[k])
	}

	lowest := math.Inf(1)
	highest := math.Inf(-1)
	for k := range pensions {
		solve(k, limited, s.closing[st.step], s.ahead.row(s.ahead.money, z, k), s.ahead.row(s.ahead.rights, z, k))
		highest = max(highest, s.points.cash[k*columns+limited])
		if k == 0 || s.transfers != nil {
			lowest = min(lowest, slices.Min(s.cash(st, z*len(pensions)+k)))
		}
	}
	for first = limited; first > 0 && highest > lowest; {
		first--
		// Levels fall towards zero, at first slowly.
		depth := float64(limited-first) / float64(limited)
		urgency := math.Pow(1-0.999*depth*math.Sqrt(depth), -1/p.Preferences.Elasticity)
		highest = math.Inf(-1)
		s.room.hoursCells[first] = s.room.hoursCells[first+1]
		for k := range pensions {
			money := [1]float64{urgency * s.ahead.row(s.ahead.money, z, k)[0]}
			solve(k, first, s.closing[st.step][:1], money[:], s.ahead.row(s.ahead.rights, z, k)[:1])
			highest = max(highest, s.points.cash[k*columns+first])
		}
	}
	return first
}

// closingNodes are some nodes of closing assets at one of closing rights, with the marginal values of both.
type closingNodes struct {
	assets, money, rights []float64
	held                  float64
}

// firstOrder finds consumption and hours from their first-order conditions, and the opening state from the budget
// and the law of motion of rights. A step's own pension may rise with its closing rights, by a slope.
func (s *Solver) firstOrder(into *endogenous, h *schedule, cells []int32, at *closingNodes, price, income, slope float64) {
	n := len(at.assets)
	marginals := sized(s.room.marginals, n)
	s.room.marginals = marginals
	floats.ScaleTo(marginals, price, at.money[:n])
	worth := into.rights[:n]
	for i, rights := range at.rights[:n] {
		worth[i] = slope + rights/at.money[i]
	}
	s.demand.Levels(into.level, marginals)
	cash := into.cash[:n]
	hours := into.hours[:n]
	kept := into.kept[:n]
	cells = cells[:n]
	s.supply(cash, hours, h, cells, marginals, into.level, worth)
	for i, saved := range at.assets {
		cell := cells[i]
		weight := (hours[i]-h.least)*h.inverse - float64(cell)
		cash[i] = saved + price*cash[i] - income - between(h.afterTax[cell], h.afterTax[cell+1], weight)
		kept[i] = at.held - between(h.credit[cell], h.credit[cell+1], weight)
	}
}

// startCells gives each column the cell of hours from which its search starts: where it last ended, or else that of standard hours.
func (s *Solver) startCells(h *schedule, columns int) {
	last := int32(len(h.net) - 2)
	if len(s.room.hoursCells) != columns {
		s.room.hoursCells = slices.Repeat([]int32{last / widestHours}, columns)
	}
	for i, cell := range s.room.hoursCells {
		s.room.hoursCells[i] = min(cell, last)
	}
}

// alongRights interpolates each column of the endogenous points, from the first on, to the opening rights of
// which so much is kept. It starts from, and updates, each column's cell.
func (s *Solver) alongRights(line *endogenous, first int, kept float64, cells []int32) {
	e := &s.points
	columns := first + len(cells)
	top := int32(len(s.problem.Nodes.Rights) - 2)
	for i, k := range cells {
		low := int(k)*columns + first + i
		for k < top && e.kept[low+columns] <= kept {
			k++
			low += columns
		}
		cells[i] = k
		high := low + columns
		weight := (kept - e.kept[low]) / (e.kept[high] - e.kept[low])
		if !(weight > 0) {
			weight = 0
		}
		if weight > farthest {
			weight = farthest
		}
		line.cash[i] = between(e.cash[low], e.cash[high], weight)
		line.hours[i] = between(e.hours[low], e.hours[high], weight)
		line.level[i] = between(e.level[low], e.level[high], weight)
		line.rights[i] = between(e.rights[low], e.rights[high], weight)
	}
}

// farthest is the largest weight with which choices are carried on beyond the last node of rights.
const farthest = 2

// alongAssets interpolates a line of endogenous points to the nodes of a stage's row.
func (s *Solver) alongAssets(st *stage, row int, line *endogenous) {
	n := len(st.assets)
	cells := st.cell[row*n:][:n]
	weights := st.weight[row*n:][:n]
	hours := st.hours[row*n:][:n]
	money := st.money[row*n:][:n]
	rights := st.rights[row*n:][:n]
	s.locate(cells, weights, s.cash(st, row), line)
	limited := int32(len(line.cash) - s.ahead.width)
	least := s.demand.Least
	most := s.demand.Most
	for i, cell := range cells {
		weight := weights[i]
		l := between(line.hours[cell], line.hours[cell+1], weight)
		if l < least {
			l = least
		}
		if l > most {
			l = most
		}
		hours[i] = l
		money[i] = between(line.level[cell], line.level[cell+1], weight)
		rights[i] = between(line.rights[cell], line.rights[cell+1], weight)
		cells[i] = cell - limited
		if cell < limited {
			cells[i] = 0
			weights[i] = 0
		}
	}
	s.demand.Marginals(money, money)
	perPrice := 1 / s.problem.Steps[st.step].Price
	floats.Scale(perPrice, money)
	floats.Mul(rights, money)
}

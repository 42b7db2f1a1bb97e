package grid

// retiredIncome returns all that a stage of a branch brings in, after tax, at a node of rights.
func (s *Solver) retiredIncome(st *stage, k int) float64 {
	p := s.problem
	income := p.Steps[st.step].Income + p.ExitBenefits(st.career, st.step) + s.netPension(st.career, st.step, p.pensions(st.career, st.step)[k], 0)
	fixed := p.Careers[st.career].Fixed
	if fixed != nil {
		income -= fixed[st.step]
	}
	return income
}

// planRetired finds the choices of a stage of a branch. Its people choose only what to save.
func (s *Solver) planRetired(st *stage) {
	nodes := s.problem.Nodes.Rights
	price := s.problem.Steps[st.step].Price
	closing := s.closing[st.step]
	s.setDemand(st, 0)
	room := &s.room
	room.incomes = sized(room.incomes, len(nodes))
	room.slopes = sized(room.slopes, len(nodes))
	room.marginals = sized(room.marginals, len(closing))
	room.levels = sized(room.levels, len(closing))
	for k := range nodes {
		room.incomes[k] = s.retiredIncome(st, k)
	}
	slopes(room.slopes, room.incomes, nodes)
	for k, income := range room.incomes {
		money := s.ahead.row(s.ahead.money, 0, k)
		for i, each := range money {
			room.marginals[i] = price * each
		}
		points := room.levels
		s.demand.Consumption(points, room.marginals)
		for i, saved := range closing {
			points[i] = saved + price*points[i] - income
		}
		for z := range st.shocks {
			s.save(st, z*len(nodes)+k, k, points)
			st.limited[z*len(nodes)+k] = money[0]
		}
	}
}

// save fills in a row of a branch, given the cash at which each node of closing assets is chosen.
func (s *Solver) save(st *stage, row, k int, points []float64) {
	n := len(st.assets)
	cells := st.cell[row*n:][:n]
	weights := st.weight[row*n:][:n]
	money := st.money[row*n:][:n]
	rights := st.rights[row*n:][:n]
	cash := s.cash(st, row)[:n]
	closing := s.closing[st.step]
	perPrice := 1 / s.problem.Steps[st.step].Price
	income := s.room.incomes[k]
	locateRising(cells, weights, cash, points)
	for i, cell := range cells {
		c := (cash[i] + income - between(closing[cell], closing[cell+1], weights[i])) * perPrice
		if c < s.floor {
			c = s.floor
		}
		money[i] = c
	}
	s.demand.MarginalUtilities(money, money, perPrice)
	if len(s.problem.Nodes.Rights) == 1 {
		clear(rights)
		return
	}
	laterMoney := s.ahead.row(s.ahead.money, 0, k)
	later := s.ahead.row(s.ahead.rights, 0, k)
	slope := s.room.slopes[k]
	for i, cell := range cells {
		if weights[i] == 0 {
			rights[i] = slope*money[i] + later[cell]
			continue
		}
		// The worth of rights in money varies less than their marginal utility does.
		rights[i] = money[i] * (slope + between(later[cell]/laterMoney[cell], later[cell+1]/laterMoney[cell+1], weights[i]))
	}
}

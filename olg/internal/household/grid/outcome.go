package grid

// outcome is what follows from the choices along one row of a stage. Slices run by node of opening assets.
type outcome struct {
	saved       []float64
	consumption []float64
	// At work:
	pension []float64
	// Closing rights, as a lottery:
	cell   []int32
	weight []float64
}

func (o *outcome) size(n int) {
	if n == len(o.cell) {
		return
	}
	for _, part := range [...]*[]float64{&o.saved, &o.consumption, &o.pension, &o.weight} {
		*part = sized(*part, n)
	}
	o.cell = sized(o.cell, n)
}

// realise works out the outcome of some nodes of a row. Consumption is what the budget leaves:
//
//	Price·c + a′ = Return·a + lump-sum income + net earnings + PensionNetOfTax·pension − T(taxable income)
func (s *Solver) realise(st *stage, shock, k, from, to int) *outcome {
	o := &s.outcome
	n := len(st.assets)
	o.size(n)
	row := shock*len(s.problem.Nodes.Rights) + k
	cash := s.cash(st, row)[:to]
	closing := s.closing[st.step]
	cells := st.cell[row*n:][:to]
	weights := st.weight[row*n:][:to]
	saved := o.saved[:to]
	consumption := o.consumption[:to]
	if st.works {
		s.earn(st, shock, k, st.hours[row*n:][:to], from)
	} else {
		income := s.retiredIncome(st, k)
		for i := from; i < to; i++ {
			consumption[i] = income
		}
	}
	perPrice := 1 / s.problem.Steps[st.step].Price
	for i := from; i < to; i++ {
		saved[i] = between(closing[cells[i]], closing[cells[i]+1], weights[i])
		consumption[i] = (cash[i] + consumption[i] - saved[i]) * perPrice
	}
	return o
}

// earn works out what some hours bring. It leaves the income after tax in the place of consumption.
func (s *Solver) earn(st *stage, shock, k int, hours []float64, from int) {
	p := s.problem
	o := &s.outcome
	step := &p.Steps[st.step]
	terms := &p.Terms[st.step]
	h := &st.schedules[shock]
	nodes := p.Nodes.Rights
	pensions := p.pensions(st.career, st.step)
	lumpSum := step.Income + step.Working*terms.Benefits[shock]
	s.taxSchedule(st, h, k)
	kept := st.keep * nodes[k]
	cell := min(k, len(nodes)-2)
	for i := from; i < len(hours); i++ {
		n, along := h.lottery(hours[i])
		pension := pensions[0]
		if len(nodes) > 1 {
			cell, o.weight[i] = Lottery(nodes, kept+between(h.credit[n], h.credit[n+1], along), cell)
			o.cell[i] = int32(cell)
			pension = between(pensions[cell], pensions[cell+1], o.weight[i])
		}
		o.pension[i] = pension
		o.consumption[i] = lumpSum + between(h.afterTax[n], h.afterTax[n+1], along) + step.PensionNetOfTax*pension
	}
}

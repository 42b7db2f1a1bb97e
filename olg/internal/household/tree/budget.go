package tree

import "math"

// line is the trunk, or one career's branch.
type line struct {
	career int // whose accounts pay its pensions
	first  int // step
	end    int
	offset int // its node at a step, less the step
	works  bool
}

// stem returns the trunk's line.
func (s *Solver) stem() line {
	return line{career: len(s.problem.Careers) - 1, end: s.trunk, works: true}
}

func (s *Solver) branch(b int) line {
	return line{career: b, first: s.problem.Careers[b].First(), end: s.steps, offset: s.plan.offsets[b]}
}

// of returns the line's part of something that runs by node.
func (l line) of(byNode []float64) []float64 { return byNode[l.offset+l.first : l.offset+l.end] }

// opening returns the assets with which a line starts.
func (s *Solver) opening(l line) float64 {
	c := &s.problem.Careers[l.career]
	switch {
	case l.first > 0:
		return s.plan.Assets[l.first-1]
	case c.Exit < 0:
		return c.Assets
	}
	return s.problem.Assets
}

// receive works out the income at each node of a line:
//
//	lump-sum income + NetOfTax·y + PensionNetOfTax·p + exit benefits − T(taxable parts of y and p)
func (s *Solver) receive(l line) {
	p := s.problem
	s.pay(l)
	nodes, commons := s.along(l)
	paid := s.paid[l.first:][:len(nodes)]
	unclaimed := p.Careers[l.career].Unclaimed[l.first:][:len(nodes)]
	for j := range nodes {
		c := &commons[j]
		n := &nodes[j]
		n.pension = paid[j]
		n.income = c.lumpSum + c.netPension*n.pension
		earnings := 0.0
		switch {
		case l.works:
			earnings = s.plan.Earnings[j]
			n.income += p.Steps[j].NetOfTax * earnings
		case unclaimed[j] > 0:
			n.income += p.ExitBenefits(l.career, l.first+j)
		}
		n.taxable = c.tax.Taxable(earnings, n.pension, 1-unclaimed[j])
		n.incomeTax = 0
		n.marginalTax = 0
		n.taxCurvature = 0
		if n.taxable > 0 || l.works {
			n.incomeTax, n.marginalTax, n.taxCurvature = c.tax.On(n.taxable)
			n.income -= n.incomeTax
		}
	}
	for i := range p.Accounts {
		fixed := p.Careers[l.career].Accounts[i].Fixed
		for j := l.first; j < min(l.end, len(fixed)); j++ {
			nodes[j-l.first].income -= fixed[j]
		}
	}
}

// along returns a line's nodes, and what each has in common with the others of its step.
func (s *Solver) along(l line) ([]node, []common) {
	nodes := s.nodes[l.offset+l.first : l.offset+l.end]
	return nodes, s.commons[l.first:][:len(nodes)]
}

// ExitBenefits returns the bridge and disability benefits at a step of a career's branch.
func (p *Problem) ExitBenefits(career, step int) float64 {
	c := &p.Careers[career]
	benefit := p.Terms[step].Bridge
	if c.Forced {
		benefit += p.Terms[step].Disability
	}
	return benefit * c.Unclaimed[step]
}

// netOf returns what is left after tax of one more unit of pension at a node.
func (c *common) netOf(n *node) float64 { return c.netPension - c.tax.OfPensions*n.marginalTax }

// netEarnings is the same for earnings, at a step of the trunk.
func (s *Solver) netEarnings(step int) float64 {
	return s.problem.Steps[step].NetOfTax - s.problem.Terms[step].Tax.OfEarnings*s.nodes[step].marginalTax
}

// resuming is the length of a step that only takes a plan to new prices.
const resuming = 0

// live is the forward pass. At the plan's hours, it follows the rules for saving through a share of
// their step, and values the result. It reports whether that is affordable.
func (s *Solver) live(length float64) bool {
	s.Work += len(s.nodes)
	return s.forward(length, s.liveLine)
}

// forward is that pass, with a way to follow each branch.
func (s *Solver) forward(length float64, follow func(l line, length float64) bool) bool {
	s.moved = 0
	s.squared = 0
	s.earn()
	if s.trunk > 0 && !s.liveLine(s.stem(), length) {
		return false
	}
	for b := range s.problem.Careers {
		if !follow(s.branch(b), length) {
			return false
		}
	}
	s.exit()
	for j, earnings := range s.plan.Earnings {
		change := math.Abs(earnings-s.was.Earnings[j]) / (earnings + s.plan.Consumption[j])
		s.moved = max(s.moved, change)
	}
	return !math.IsNaN(s.value())
}

func (s *Solver) liveLine(l line, length float64) bool {
	s.receive(l)
	s.planSaving(l, length)
	if !s.spend(l) {
		return false
	}
	if l.works {
		s.enjoyWork()
	} else {
		s.enjoyRetirement(l)
	}
	return true
}

// spend divides each node's cash between assets and consumption:
//
//	Price·c + a = Return·a′ + income
//
// Assets follow their rule, within their limit. No step takes away most of a node's consumption, or of its estate.
func (s *Solver) spend(l line) bool {
	const kept = 0.2
	nodes, commons := s.along(l)
	hadSaved := l.of(s.was.Assets)[:len(nodes)]
	hadConsumed := l.of(s.was.Consumption)[:len(nodes)]
	saved := l.of(s.plan.Assets)[:len(nodes)]
	consumed := l.of(s.plan.Consumption)[:len(nodes)]
	brought := s.opening(l)
	var largest, squares float64
	for j := range nodes {
		c := &commons[j]
		n := &nodes[j]
		cash := c.gross*brought + n.income
		spent := c.price * hadConsumed[j]
		assets := hadSaved[j] + n.shift - n.propensity*(hadSaved[j]+spent) + n.propensity*cash
		if (assets < c.least) != n.bound {
			s.smooth = false
		}
		if assets < c.least {
			assets = c.least
		}
		lowest := (1-kept)*c.pole + kept*hadSaved[j]
		if cash-assets < kept*spent || assets < lowest {
			assets = max(min(assets, cash-kept*spent), c.least, lowest)
			s.smooth = false
		}
		if !(cash > assets && assets > c.pole) {
			return false
		}
		change := (cash-assets)/spent - 1
		change *= change
		squares += change * c.alive
		if change > largest {
			largest = change
		}
		saved[j] = assets
		consumed[j] = (cash - assets) * c.perPrice
		brought = assets
	}
	s.moved = max(s.moved, math.Sqrt(largest))
	if !l.works {
		squares *= s.was.Shares[l.career]
	}
	s.squared += squares / float64(s.steps)
	return true
}

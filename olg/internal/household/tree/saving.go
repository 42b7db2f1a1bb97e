package tree

// savingRule says how a node's closing assets move: by shift, and by a propensity to save out of more cash.
type savingRule struct {
	step       float64 // Newton's, at unchanged cash and entitlements
	shift      float64 // the share of that which is being tried, with the response to entitlements and hours
	propensity float64
	bound      bool // the step ends at the borrowing limit

	taken   float64 // the step, as far as the limit lets it go
	inverse float64 // of the value's curvature in closing assets
	worth   float64 // of a unit of cash, after the step
}

// save solves a node's Euler equation, linearised, given the slope and curvature of all later utility in closing assets:
//
//	U′(cash − a) ≥ V′(a) + B′(a)      with equality unless a is at its limit
//
// It returns the curvature of the node's value in cash.
func (s *Solver) save(i, step int, slope, curvature float64) float64 {
	n := &s.nodes[i]
	slope += n.estate.Slope
	curvature += n.estate.Curvature
	total := n.money.Curvature + curvature
	if !(total < 0) {
		s.indefinite = true
	}
	n.inverse = 1 / total
	n.step = (n.money.Slope - slope) * n.inverse
	n.propensity = n.money.Curvature * n.inverse
	room := s.problem.Steps[step].LeastAssets - s.plan.Assets[i]
	if slope == 0 { // nothing is worth saving for
		n.step += room
		n.propensity = 0
	}
	n.bound = n.step < room
	if n.bound {
		n.taken = room
		n.worth = n.money.Slope - n.money.Curvature*room
		return n.money.Curvature
	}
	n.taken = n.step
	n.worth = n.money.Slope - n.money.Curvature*n.step
	return n.propensity * curvature
}

// sweepBranch sets the rules of a career's branch, and the model of its value.
func (s *Solver) sweepBranch(b int, convex bool) {
	l := s.branch(b)
	var slope, curvature float64
	for j := l.end - 1; j >= l.first; j-- {
		gross := s.problem.Steps[j].Return
		curvature = gross * gross * s.save(l.offset+j, j, slope, curvature)
		slope = gross * s.nodes[l.offset+j].worth
	}
	if l.first == 0 && s.problem.Careers[b].Exit < 0 {
		return // its entitlements are given, and no choice leads to it
	}
	model := &s.models[b]
	model.reset(len(s.earned) + 2)
	model.slope[0] = slope
	model.row(0)[0] = curvature
	for k := range s.earned {
		s.sweepEntitlement(l, k, convex)
	}
	s.crossEntitlements(l, convex)
}

// sweepEntitlement adds one entitlement to a branch's rules and to its model, but for its products with the others.
func (s *Solver) sweepEntitlement(l line, k int, convex bool) {
	c := &s.columns[k]
	c.assumed[l.career] = c.final[l.career]
	var slope, curvature, cross float64
	for j := l.end - 1; j >= l.first; j-- {
		i := l.offset + j
		n := &s.nodes[i]
		net := s.netPension(j, n)
		cash := net * c.slope[i]
		slope += n.worth*cash + cross*n.taken
		if convex || c.curvature[i] < 0 {
			curvature += n.worth * net * c.curvature[i]
		}
		c.saving[i] = -cross * n.inverse
		c.cross[j] = cross - n.money.Curvature*cash
		if !n.bound {
			cash += c.cross[j] * n.inverse
		}
		cross = s.problem.Steps[j].Return * n.money.Curvature * cash
	}
	model := &s.models[l.career]
	model.slope[1+k] = slope
	model.row(0)[1+k] = cross
	model.row(1 + k)[0] = cross
	model.row(1 + k)[1+k] = curvature
}

// crossEntitlements completes the curvature of a branch's value in its entitlements.
func (s *Solver) crossEntitlements(l line, convex bool) {
	// The weights of the products of two pensions' slopes, and of two crosses:
	ofSlopes := s.paid[l.first:l.end]
	ofCrosses := s.worth[l.first:l.end]
	for j := l.first; j < l.end; j++ {
		n := &s.nodes[l.offset+j]
		net := s.netPension(j, n)
		taxable := s.problem.Terms[j].Tax.OfPensions
		ofSlopes[j-l.first] = n.money.Curvature*net*net + n.worth*taxable*taxable*bend(-n.taxCurvature, convex)
		ofCrosses[j-l.first] = 0
		if !n.bound {
			ofCrosses[j-l.first] = -n.inverse
		}
	}
	model := &s.models[l.career]
	for k := range s.earned {
		for m := range k + 1 {
			one := &s.columns[k]
			other := &s.columns[m]
			sum := weightedDot(ofSlopes, l.of(one.slope), l.of(other.slope)) + weightedDot(ofCrosses, one.cross[l.first:], other.cross[l.first:])
			model.row(1 + k)[1+m] += sum
			model.row(1 + m)[1+k] = model.row(1 + k)[1+m]
		}
	}
}

// bend returns a curvature, unless it is convex and those are left out.
func bend(curvature float64, convex bool) float64 {
	if convex || curvature < 0 {
		return curvature
	}
	return 0
}

func weightedDot(weights, x, y []float64) (sum float64) {
	x = x[:len(weights)]
	y = y[:len(weights)]
	for i, w := range weights {
		sum += w * x[i] * y[i]
	}
	return sum
}

// planSaving sets the shift at each node of a branch, for a share of the step. chooseHours has set the
// trunk's. A plan that only meets new prices spreads any gain over some years, unless it is at its limit.
func (s *Solver) planSaving(l line, length float64) {
	nodes := s.nodes[l.offset+l.first : l.offset+l.end]
	switch {
	case length == resuming:
		for j, assets := range l.of(s.was.Assets) {
			n := &nodes[j]
			n.shift = 0
			n.propensity = 0
			if assets > s.problem.Steps[l.first+j].LeastAssets {
				n.propensity = 1 - 1/float64(min(s.steps-l.first-j, 20))
			}
		}
	case !l.works:
		for j := range nodes {
			nodes[j].shift = length * nodes[j].step
		}
		for k := 0; k < len(s.earned) && l.first > 0; k++ {
			c := &s.columns[k]
			change := c.final[l.career] - c.assumed[l.career]
			for j, slope := range l.of(c.saving) {
				nodes[j].shift += slope * change
			}
		}
	}
}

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
// Assets can fall by no more than −room. It returns the curvature of the node's value in cash.
func (s *Solver) save(n *node, room, slope, curvature float64) float64 {
	slope += n.estate.slope
	curvature += n.estate.curvature
	total := n.money.curvature + curvature
	if !(total < 0) {
		s.indefinite = true
	}
	n.inverse = 1 / total
	n.step = (n.money.slope - slope) * n.inverse
	n.propensity = n.money.curvature * n.inverse
	if slope == 0 { // nothing is worth saving for
		n.step += room
		n.propensity = 0
	}
	n.bound = n.step < room
	if n.bound {
		n.taken = room
		n.worth = n.money.slope - n.money.curvature*room
		return n.money.curvature
	}
	n.taken = n.step
	n.worth = n.money.slope - n.money.curvature*n.step
	return n.propensity * curvature
}

// sweepBranch sets the rules of a career's branch, and the model of its value.
func (s *Solver) sweepBranch(b int, convex bool) {
	l := s.branch(b)
	nodes, commons := s.along(l)
	assets := l.of(s.plan.Assets)[:len(nodes)]
	var slope, curvature float64
	for j := len(nodes) - 1; j >= 0; j-- {
		c := &commons[j]
		curvature = c.gross * c.gross * s.save(&nodes[j], c.least-assets[j], slope, curvature)
		slope = c.gross * nodes[j].worth
	}
	if s.problem.Careers[b].Exit < 0 {
		return // its entitlements are given, and no choice leads to it
	}
	model := &s.models[b]
	model.reset(len(s.earned) + 1)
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
	nodes, commons := s.along(l)
	pensionSlope := l.of(c.slope)[:len(nodes)]
	pensionCurvature := l.of(c.curvature)[:len(nodes)]
	saving := l.of(c.saving)[:len(nodes)]
	crosses := c.cross[l.first:][:len(nodes)]
	var slope, curvature, cross float64
	for j := len(nodes) - 1; j >= 0; j-- {
		n := &nodes[j]
		net := commons[j].netOf(n)
		cash := net * pensionSlope[j]
		slope += n.worth*cash + cross*n.taken
		curvature += n.worth * net * bend(pensionCurvature[j], convex)
		saving[j] = -cross * n.inverse
		crosses[j] = cross - n.money.curvature*cash
		gain := commons[j].gross * n.money.curvature
		if n.bound {
			cross = gain * cash
		} else {
			cross = gain*cash*(1-n.propensity) + gain*n.inverse*cross
		}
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
	nodes, commons := s.along(l)
	ofSlopes := s.paid[:len(nodes)]
	ofCrosses := s.worth[:len(nodes)]
	for j := range nodes {
		n := &nodes[j]
		net := commons[j].netOf(n)
		taxable := commons[j].tax.OfPensions
		ofSlopes[j] = n.money.curvature*net*net + n.worth*taxable*taxable*bend(-n.taxCurvature, convex)
		ofCrosses[j] = 0
		if !n.bound {
			ofCrosses[j] = -n.inverse
		}
	}
	model := &s.models[l.career]
	for k := range s.earned {
		for m := range k + 1 {
			one := &s.columns[k]
			other := &s.columns[m]
			model.row(1 + k)[1+m] += twoProducts(ofSlopes, l.of(one.slope), l.of(other.slope), ofCrosses, one.cross[l.first:], other.cross[l.first:])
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

// twoProducts returns Σ a·b·c + Σ x·y·z.
func twoProducts(a, b, c, x, y, z []float64) float64 {
	b = b[:len(a)]
	c = c[:len(a)]
	x = x[:len(a)]
	y = y[:len(a)]
	z = z[:len(a)]
	var first, second float64
	for i := range a {
		first += a[i] * b[i] * c[i]
		second += x[i] * y[i] * z[i]
	}
	return first + second
}

// planSaving sets the shift at each node of a branch, for a share of the step. chooseHours has set the
// trunk's. A plan that only meets new prices spreads any gain over some years, unless it is at its limit.
func (s *Solver) planSaving(l line, length float64) {
	nodes, commons := s.along(l)
	switch {
	case length == resuming:
		for j, assets := range l.of(s.was.Assets) {
			n := &nodes[j]
			n.shift = 0
			n.propensity = 0
			if assets > commons[j].least {
				n.propensity = commons[j].fading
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

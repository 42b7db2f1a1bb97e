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
	if len(s.columns) > 0 {
		s.readIncomes(l, convex)
	}
	for k := range s.columns {
		s.sweepEntitlement(l, k, convex)
		for m := range k + 1 {
			s.crossEntitlements(l, k, m)
		}
	}
}

// response is how a node of a branch responds to its pension, as far as that is the same for every entitlement.
type response struct {
	worth     float64 // of a unit of pension
	curvature float64 // of utility in that, through spending
	taken     float64 // as in savingRule
	inverse   float64
	// The second derivative of its value in opening assets and an entitlement is ofPension times the
	// pension's slope, and ofNext times that of the next node:
	ofPension float64
	ofNext    float64
}

// readIncomes works out a swept branch's responses, and the weights with which two entitlements'
// slopes, and their crosses, count in the curvature of its value.
func (s *Solver) readIncomes(l line, convex bool) {
	nodes, commons := s.along(l)
	s.responses = resized(s.responses, len(nodes))
	ofSlopes := s.paid[:len(nodes)]
	ofCrosses := s.worth[:len(nodes)]
	for j := range nodes {
		n := &nodes[j]
		c := &commons[j]
		r := &s.responses[j]
		net := c.netOf(n)
		r.worth = n.worth * net
		r.curvature = n.money.curvature * net
		r.taken = n.taken
		r.inverse = n.inverse
		r.ofPension = c.gross * r.curvature
		r.ofNext = 0
		ofSlopes[j] = r.curvature*net + n.worth*c.tax.OfPensions*c.tax.OfPensions*bend(-n.taxCurvature, convex)
		ofCrosses[j] = 0
		if !n.bound {
			r.ofPension *= 1 - n.propensity
			r.ofNext = c.gross * n.propensity
			ofCrosses[j] = -n.inverse
		}
	}
}

// sweepEntitlement adds one entitlement to a branch's rules and to its model, but for the products of first derivatives.
func (s *Solver) sweepEntitlement(l line, k int, convex bool) {
	c := &s.columns[k]
	c.assumed[l.career] = c.final[l.career]
	responses := s.responses
	pensionSlope := l.of(c.slope)[:len(responses)]
	saving := l.of(c.saving)[:len(responses)]
	crosses := c.cross[:len(responses)]
	var slope, curvature, cross float64
	for j := len(responses) - 1; j >= 0; j-- {
		r := &responses[j]
		slope += r.worth*pensionSlope[j] + cross*r.taken
		saving[j] = -cross * r.inverse
		crosses[j] = cross - r.curvature*pensionSlope[j]
		cross = r.ofPension*pensionSlope[j] + r.ofNext*cross
	}
	for j := 0; j < len(responses) && c.bends[l.career]; j++ {
		curvature += responses[j].worth * bend(c.curvature[l.offset+l.first+j], convex)
	}
	model := &s.models[l.career]
	model.slope[1+k] = slope
	model.row(0)[1+k] = cross
	model.row(1 + k)[0] = cross
	model.row(1 + k)[1+k] = curvature
}

// crossEntitlements completes the curvature of a branch's value in two entitlements.
func (s *Solver) crossEntitlements(l line, k, m int) {
	one := &s.columns[k]
	other := &s.columns[m]
	model := &s.models[l.career]
	model.row(1 + k)[1+m] += twoProducts(s.paid[:len(s.responses)], l.of(one.slope), l.of(other.slope), s.worth, one.cross, other.cross)
	model.row(1 + m)[1+k] = model.row(1 + k)[1+m]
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

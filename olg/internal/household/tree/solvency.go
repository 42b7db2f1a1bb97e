package tree

import "math"

// startCold starts from a plan that is affordable if any is, with hours at a share of the time.
// It reports whether it found one.
func (s *Solver) startCold(effort float64) bool {
	limits, short := s.limitsAt(effort)
	if short != nil {
		return false
	}
	s.spendEvenly(s.stem(), limits)
	for b := range s.problem.Careers {
		s.spendEvenly(s.branch(b), limits)
	}
	return s.resume()
}

// spendEvenly saves some of a line's income, and spreads whatever its assets are above their limits.
func (s *Solver) spendEvenly(l line, limits []float64) {
	brought := s.opening(l)
	for j := l.first; j < l.end; j++ {
		i := l.offset + j
		step := &s.problem.Steps[j]
		cash := step.Return*brought + s.nodes[i].income
		free := cash - limits[i]
		spent := max(0.9*free/float64(s.steps-j), 0.8*min(free, s.nodes[i].income))
		s.plan.Consumption[i] = spent / step.Price
		s.plan.Assets[i] = cash - spent
		brought = cash - spent
	}
}

// Shortfall is a step at which some people would be at their least assets, even if they had consumed nothing.
type Shortfall struct {
	Step   int
	Earns  bool
	Income float64 // lump-sum
}

// limitsAt sets hours to a share of the time. It returns, by node, the closing assets below which
// some career could not go on, and a shortfall if somebody starts with too little.
func (s *Solver) limitsAt(effort float64) (limits []float64, short *Shortfall) {
	for j := range s.workers {
		_, most := s.curves.HourBounds(&s.problem.Steps[j].Taste)
		hours := effort * s.problem.Steps[j].Time
		if effort > 0.5 && !s.needsLeisure() {
			hours = min(most, 10*hours)
		}
		s.plan.Hours[j] = s.within(j, hours)
	}
	s.earn()
	limits = make([]float64, len(s.nodes))
	needs := make([]float64, s.trunk+1) // by step: the opening assets that the careers which end then need
	for j := range needs {
		needs[j] = math.Inf(-1)
	}
	for b, c := range s.problem.Careers {
		l := s.branch(b)
		need := s.need(l, limits, nil, 0)
		if c.Exit >= 0 {
			needs[c.Exit] = max(needs[c.Exit], need)
		}
		if l.first == 0 && s.opening(l) <= need {
			short = s.shortfall(l)
		}
	}
	if s.trunk > 0 && s.problem.Assets <= s.need(s.stem(), limits, needs, 0) {
		short = s.shortfall(s.stem())
	}
	return limits, short
}

// need returns the least opening assets with which a line can meet its limits, if it spends a share
// of its income and, where branches is not nil, also meets their needs. It writes the limits.
func (s *Solver) need(l line, limits, branches []float64, spent float64) float64 {
	s.receive(l)
	need := math.Inf(-1)
	for j := l.end - 1; j >= l.first; j-- {
		i := l.offset + j
		step := &s.problem.Steps[j]
		limits[i] = max(need, step.LeastAssets, s.commons[j].pole)
		if branches != nil {
			limits[i] = max(limits[i], branches[j+1])
		}
		need = (limits[i] - s.nodes[i].income + spent*math.Abs(s.nodes[i].income)) / step.Return
	}
	return need
}

// shortfall returns the first step at which a line that has too little falls short.
func (s *Solver) shortfall(l line) *Shortfall {
	assets := s.opening(l)
	j := l.first
	for ; j < l.end-1; j++ {
		step := &s.problem.Steps[j]
		assets = step.Return*assets + s.nodes[l.offset+j].income
		if assets <= max(step.LeastAssets, s.commons[j].pole) {
			break
		}
	}
	return &Shortfall{Step: j, Earns: l.works && s.problem.Steps[j].Wage > 0, Income: s.problem.Steps[j].Income}
}

// Unaffordable returns where a problem's people cannot pay for any consumption, however much they work, or nil.
func (s *Solver) Unaffordable(p *Problem, plan *Plan) *Shortfall {
	s.load(p, plan)
	_, short := s.limitsAt(0.999)
	return short
}

// writeOff forgives those who no longer work the debts that they cannot pay. Where borrowing is
// free, the very old owe nearly all their remaining income, and a surprise can leave them unable to.
func (s *Solver) writeOff() {
	const subsistence = 1e-4 // the share of each step's income that no creditor can take
	for b := range s.problem.Careers {
		c := &s.problem.Careers[b]
		assets := &c.Assets
		share := c.Share
		if c.Exit == 0 && s.trunk == 0 {
			assets = &s.problem.Assets
			share = s.problem.Workers
		} else if c.Exit >= 0 {
			return
		}
		if *assets < 0 {
			s.earn()
			forgiven := max(0, s.need(s.branch(b), make([]float64, len(s.nodes)), nil, subsistence)-*assets)
			*assets += forgiven
			s.Forgiven += share * forgiven
		}
	}
}

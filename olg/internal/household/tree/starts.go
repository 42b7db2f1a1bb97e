package tree

import "slices"

// TryOtherStarts replaces a solved plan with any better one that is reached from saving for an
// early, a middling or a late exit.
func (s *Solver) TryOtherStarts(p *Problem, plan *Plan, tolerance float64) {
	future := slices.IndexFunc(p.Careers, func(c Career) bool { return c.Exit >= 0 && !c.Forced })
	if p.Held || future < 0 || p.Careers[future].Exit == len(plan.Hours) {
		return
	}
	first := p.Careers[future].Exit
	best := s.value()
	aimed := *p
	aimed.Held = true
	aimed.Terms = slices.Clone(p.Terms)
	var other Plan
	for _, exit := range [...]int{first, (first + len(plan.Hours)) / 2, len(plan.Hours)} {
		for j := range aimed.Terms {
			aimed.Terms[j].Stopping = 0
			if j >= exit {
				aimed.Terms[j].Stopping = 1
			}
		}
		other.CopyFrom(plan)
		if s.Solve(&aimed, &other, 1e-2) == nil && s.Solve(p, &other, tolerance) == nil && s.value() > best+1e-9 {
			best = s.value()
			plan.CopyFrom(&other)
		}
	}
	s.Show(p, plan)
}

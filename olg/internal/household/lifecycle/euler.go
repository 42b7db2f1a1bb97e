package lifecycle

// euler fills in a step's Euler equation, the condition for assets in MIMER 1.5, 1.7 and 1.8,
//
//	λ_j ≥ Discount·[Survival·Return·λ_{j+1} + (1 − Survival)·EstateReturn·V′(estate)],
//
// with equality unless assets are at their bound, and returns its complementarity residual. The
// distance from the bound counts in units of the step's spending.
func (s *Solver) euler(j int, spending float64) float64 {
	prefs := s.problem.Preferences
	next := &s.problem.Steps[j+1]
	r := &s.rows[j]
	var alive, dead, curvature float64
	if j+1 < len(s.plan.Marginal) {
		alive = next.Discount * next.Survival * next.Return * s.plan.Marginal[j+1]
	}
	if prefs.bequeaths(next) {
		inverse := 1 / (next.EstateReturn*s.plan.Assets[j] + prefs.BequestShift)
		dead = next.Discount * (1 - next.Survival) * next.EstateReturn * prefs.BequestWeight * s.powers.bequest.Of(inverse)
		curvature = dead * next.EstateReturn * inverse * s.powers.bequest.Exponent()
	}
	marginal := s.plan.Marginal[j]
	saving := alive + dead
	r.euler = 2 * (marginal - saving) / (marginal + saving)
	slack := s.plan.Assets[j] - s.problem.Steps[j].LeastAssets
	r.bound = slack < r.euler*spending || saving == 0
	if r.bound {
		return slack / spending
	}
	r.next = 1
	r.self = 0
	if dead > 0 {
		share := 1 / saving
		r.next = alive * share
		r.self = curvature * share
	}
	return r.euler
}

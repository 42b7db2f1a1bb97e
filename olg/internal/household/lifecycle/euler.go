package lifecycle

import "math"

// euler fills in each step's Euler equation, the condition for assets in MIMER 1.5, 1.7 and 1.8,
//
//	λ_j ≥ Discount·[Survival·Return·λ_{j+1} + (1 − Survival)·EstateReturn·V′(estate)],
//
// with equality unless assets are at their bound, and returns the largest complementarity residual.
// The distance from the bound counts in units of the step's spending.
func (s *Solver) euler() (largest float64) {
	s.valueEstates()
	marginals := s.plan.Marginal
	n := len(marginals)
	steps := s.problem.Steps[:n+1]
	rows := s.rows[:n]
	assets := s.plan.Assets[:n]
	consumption := s.plan.Consumption[:n]
	for j, marginal := range marginals {
		step := &steps[j]
		next := &steps[j+1]
		r := &rows[j]
		var alive float64
		if j+1 < n {
			alive = next.Discount * next.Survival * next.Return * marginals[j+1]
		}
		saving := alive + r.dead
		r.euler = 2 * (marginal - saving) / (marginal + saving)
		gap := r.euler
		slack := assets[j] - step.LeastAssets
		spending := step.Price * consumption[j]
		r.bound = slack < r.euler*spending || saving == 0
		switch {
		case r.bound:
			gap = slack / spending
		case r.dead > 0:
			share := 1 / saving
			r.next = alive * share
			r.self = r.curvature * share
		default:
			r.next = 1
			r.self = 0
		}
		if math.Abs(gap) > largest {
			largest = math.Abs(gap)
		}
	}
	return largest
}

// valueEstates fills in the Euler equation's term for the estate.
func (s *Solver) valueEstates() {
	prefs := s.problem.Preferences
	power := &s.powers.bequest
	n := len(s.plan.Assets)
	steps := s.problem.Steps[1 : n+1]
	rows := s.rows[:n]
	for j, assets := range s.plan.Assets {
		next := &steps[j]
		r := &rows[j]
		r.dead = 0
		if prefs.bequeaths(next) {
			inverse := 1 / (next.EstateReturn*assets + prefs.BequestShift)
			marginal := inverse
			if prefs.Elasticity != 1 {
				marginal = power.Of(inverse)
			}
			r.dead = next.Discount * (1 - next.Survival) * next.EstateReturn * prefs.BequestWeight * marginal
			r.curvature = r.dead * next.EstateReturn * inverse * power.Exponent()
		}
	}
}

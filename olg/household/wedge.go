package household

// Wedge returns the multiplier on the borrowing limit at a step of a solved plan, over the marginal
// utility of money: the share of a unit's worth that is lost by saving it. It is zero off the limit.
func (p *Problem) Wedge(plan *Plan, step int) float64 {
	const touching = 1e-9
	if plan.Assets[step]-p.Steps[step].LeastAssets > touching*plan.Consumption[step] {
		return 0
	}
	s := Solver{problem: p, plan: plan, rows: make([]row, step+1)}
	s.raise.set(p.Preferences)
	s.save(step, plan.Consumption[step])
	euler := max(0, s.rows[step].euler) // 2·(λ − saving)/(λ + saving)
	return 2 * euler / (2 + euler)
}

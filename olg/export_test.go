package olg

import "github.com/overlap/overlap/olg/internal/economy"

// Economy returns the solved economy, for tests that look inside it.
func (e *Equilibrium) Economy() *economy.Economy { return e.path.Economy }

// Surprised returns the economy of a reform, before any search.
func (e *Equilibrium) Surprised(m *Model) *economy.Economy {
	return e.path.Economy.SurpriseAt(m.problem.First).Economy(m.problem.Model, e.path.Economy, 1)
}

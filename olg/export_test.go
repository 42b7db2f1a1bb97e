package olg

import "github.com/overlap/overlap/olg/internal/economy"

// Economy returns the solved economy, for tests that look inside it.
func (e *Equilibrium) Economy() *economy.Economy { return e.path.Economy }

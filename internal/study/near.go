package study

import (
	"math"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
)

// nearest returns the equilibrium, among those of o.Near and of the reforms that they follow, that
// is most like a reform of the baseline r, or nil if none is announced with it.
func (r *Run) nearest(reform *scenario.Reform, o Options) (best *olg.Equilibrium) {
	least := math.Inf(1)
	for _, near := range o.Near {
		for run := near; run != nil && run.Before != nil && run.Root() == r; run = run.Before {
			if run.reform.Announced != reform.Announced {
				continue
			}
			distance := scenario.Distance(run.reform.Scenario, reform.Scenario)
			if distance <= least {
				least = distance
				best = run.equilibrium
			}
		}
	}
	return best
}

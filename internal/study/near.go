package study

import (
	"cmp"
	"math"
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
)

// neighbour is a solved reform, at some distance from one that is asked for.
type neighbour struct {
	*Run
	distance float64
}

// nearest returns the equilibrium that is most like a reform of the baseline r, if there is any.
// After it come those that lie twice and three times as far in the same direction.
func (r *Run) nearest(reform *scenario.Reform, o Options) (row []*olg.Equilibrium) {
	const (
		longest = 3
		leeway  = 0.15
	)
	all := r.neighbours(reform, o)
	if len(all) == 0 {
		return nil
	}
	last := all[0]
	step := last.distance
	about := func(distance, steps float64) bool { return math.Abs(distance-steps*step) < leeway*steps*step }
	row = append(row, last.equilibrium)
	for _, next := range all[1:] {
		if len(row) < longest && about(next.distance, float64(len(row)+1)) && about(scenario.Distance(next.reform.Scenario, last.reform.Scenario), 1) {
			row = append(row, next.equilibrium)
			last = next
		}
	}
	return row
}

// neighbours lists the runs of o.Near, and the reforms that they follow, that are announced with a
// reform of the baseline r. The nearest comes first, and of equals the last.
func (r *Run) neighbours(reform *scenario.Reform, o Options) (all []neighbour) {
	for _, near := range slices.Backward(o.Near) {
		for run := near; run != nil && run.Before != nil && run.Root() == r; run = run.Before {
			if run.reform.Announced == reform.Announced {
				all = append(all, neighbour{run, scenario.Distance(run.reform.Scenario, reform.Scenario)})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b neighbour) int { return cmp.Compare(a.distance, b.distance) })
	return all
}

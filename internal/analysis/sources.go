package analysis

import (
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/olg"
)

// Sources splits an equivalent variation, as a share, by olg.Stage. The household plans its life
// again as each kind of term takes the reform's values in turn, and a source is the gain from that
// turn. So the sources sum to the whole, and their sizes depend a little on their order.
type Sources [olg.Stages]float64

// WelfareSources returns the mean sources of a reform's gain for each of some cohorts, given by
// their period of entry, and each group.
func WelfareSources(run *study.Run, entries []int, groups []Group) [][]Sources {
	all := make([][]Sources, len(entries))
	for i, staged := range run.Path.Staged(entries) {
		cohort := Cohort(run, entries[i])
		for _, g := range groups {
			var mean Sources
			people := Judge(cohort, g.Has).People
			for _, k := range g.Types {
				reached := 0.0
				for stage, gain := range staged[k] {
					mean[stage] += cohort[k].People / people * (gain - reached)
					reached = gain
				}
			}
			all[i] = append(all[i], mean)
		}
	}
	return all
}

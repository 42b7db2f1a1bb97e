package analysis

import "github.com/overlap/overlap/internal/result"

// Sources splits an equivalent variation, as a share, by result.Stage. The household plans its life
// again as each kind of price or rule takes the reform's values in turn, and a source is the gain from that
// turn. So the sources sum to the whole, and their sizes depend a little on their order.
type Sources [result.StageCount]float64

// WelfareSources returns the mean sources of a reform's gain for each cohort that has Stages,
// and each group.
func WelfareSources(run *result.Run, groups []Group) [][]Sources {
	all := make([][]Sources, len(run.Stages))
	for i, staged := range run.Stages {
		cohort := run.CohortWelfare(staged.Entry)
		for _, g := range groups {
			var mean Sources
			people := Judge(cohort, g.Has).People
			for _, k := range g.Types {
				reached := 0.0
				for stage, gain := range staged.ByType[k] {
					mean[stage] += cohort[k].People / people * (gain - reached)
					reached = gain
				}
			}
			all[i] = append(all[i], mean)
		}
	}
	return all
}

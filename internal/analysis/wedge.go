package analysis

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// Wedge is what is taken from one more unit of earnings, as a share. It is NaN in retirement.
type Wedge struct {
	// Pension is the implicit tax: contributions less the worth of the rights that they earn, by
	// the household's own marginal utility.
	Pension float64
	Total   float64 // with the tax on earnings
}

// Wedges returns, by group and age, the mean wedge of those at work in the cohort that enters in a
// period, which must not be before the path's first.
func Wedges(run *result.Run, entry calendar.Period, groups []Group) [][]Wedge {
	place := membership(run, groups)
	all := make([][]Wedge, len(groups))
	working := make([][]float64, len(groups))
	for i := range all {
		all[i] = make([]Wedge, run.AgeGroups)
		working[i] = make([]float64, run.AgeGroups)
	}
	for _, l := range run.CohortLives(entry) {
		for j, step := range l.Steps {
			n := step.People * step.Active
			total := 1 - step.NetOfTax - step.Rights
			w := &all[place[l.Type]][j]
			if n > 0 {
				w.Pension += n * (total - step.MarginalTax)
				w.Total += n * total
				working[place[l.Type]][j] += n
			}
		}
	}
	for i := range all {
		for j, n := range working[i] {
			all[i][j] = Wedge{all[i][j].Pension / n, all[i][j].Total / n}
		}
	}
	return all
}

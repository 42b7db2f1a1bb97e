package olg

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// taxedShare returns the share of earnings that bears the labour tax in period t.
func (tr *transition) taxedShare(t int) float64 {
	share := 1.0
	for s := range tr.Schemes {
		terms := tr.Schemes[s].Common()
		if terms.Deductible {
			share -= terms.ContributionRate[tr.policy(t)] * terms.Pensionable
		}
	}
	return share
}

// Eras returns the path's history, from the base year.
func (p *Path) Eras() []scheme.Era { return p.eras(p.Model.Periods) }

func (p *Path) eras(end int) (history []scheme.Era) {
	if p.Before != nil {
		history = p.Before.eras(p.First)
	}
	cohorts := func(yield func(*scheme.Cohort) bool) {
		w := newWorkshop(p.solved)
		for entry := p.First - p.Model.Ages + 1; entry < end; entry++ {
			w.pose(p.solved.cohort(entry))
			if !yield(&w.members) {
				return
			}
		}
	}
	return append(history, scheme.Era{First: calendar.Period(p.First), End: calendar.Period(end), Economy: &p.solved.economy, Cohorts: cohorts})
}

package record

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/economy"
)

// outlines sums up, by type, the lives of a cohort that enters within an economy's periods.
func outlines(e *economy.Economy, entry calendar.Period) (all []result.Outline) {
	for _, life := range e.Households.NewReader().Read(entry).Lives {
		moments := life.Moments()
		o := result.Outline{People: moments[0].People}
		for j := range moments {
			o.Earnings += moments[j].Earnings
		}
		o.ExitAge, o.ClaimingAge = life.Retirement()
		all = append(all, o)
	}
	return all
}

package economy

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
)

// earnedRights are opening rights as the stationary economy's wage brought them. An anchored baseline starts its wage
// index from its own wage, so it must revalue them: past careers would otherwise count for less, or more, than future ones.
type earnedRights struct {
	held   *scheme.Rights
	earned scheme.Rights
}

// listEarnedRights finds those of an anchored baseline's opening rights that no table states.
func (e *Economy) listEarnedRights(o *Opening) {
	for s, rules := range e.Model.Schemes {
		if !e.Model.Anchored || !rules.Terms().RecordsEarnings {
			continue
		}
		table := rules.Terms().OpeningTable
		for k := range e.Model.Households.Types {
			for age := calendar.AgeGroup(1); age < e.Time.AgeGroups; age++ {
				e.eachHolder(o, k, age, func(h *household.Holdings, _ float64, claimed bool) {
					if table == nil || table.Stated(k, age, claimed) == 0 {
						h.EachRights(s, func(r *scheme.Rights) { o.earned = append(o.earned, earnedRights{r, *r}) })
					}
				})
			}
		}
	}
}

// revalueEarnedRights brings them to the base year's wage.
func (e *Economy) revalueEarnedRights() {
	for _, r := range e.opening.earned {
		*r.held = r.earned.Times(e.baseWage() / e.opening.BaseWage)
	}
}

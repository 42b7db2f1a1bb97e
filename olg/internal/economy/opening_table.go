package economy

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
)

// restateRights scales the rights with which a baseline starts, so that their mean at each age is that of
// a scheme's table. The types of one sex keep their proportions.
func (e *Economy) restateRights(o *Opening, lives []household.Life) {
	for s, rules := range e.Model.Schemes {
		table := rules.Terms().OpeningTable
		if table == nil {
			continue
		}
		held := e.heldBySex(o, s, lives)
		for k := range e.Model.Households.Types {
			for age := calendar.AgeGroup(1); age < e.Time.AgeGroups; age++ {
				mean := &held[e.firstOfSex(k)][age]
				e.eachHolder(o, k, age, func(h *household.Holdings, _ float64, claimed bool) {
					factor := mean.rights.factorTo(table.Rights[k][age])
					if claimed {
						factor = mean.pensions.factorTo(table.Pensions[k][age])
					}
					h.EachRights(s, func(r *scheme.Rights) { *r = r.Times(factor) })
				})
			}
		}
	}
}

// total is an amount, and the people who have it.
type total struct{ amount, people float64 }

// factorTo returns what takes their mean to a stated one. It is one if either is zero.
func (t total) factorTo(stated float64) float64 {
	if stated == 0 || t.amount <= 0 {
		return 1
	}
	return stated * t.people / t.amount
}

// holdings are those of an age group in one scheme.
type holdings struct{ rights, pensions total }

// heldBySex returns the stationary economy's, by the first type of each sex and by age group.
func (e *Economy) heldBySex(o *Opening, s int, lives []household.Life) [][]holdings {
	held := make([][]holdings, len(lives))
	for k, life := range lives {
		held[k] = make([]holdings, e.Time.AgeGroups)
		moments := life.Moments()
		flows := life.Flows(s)
		for age := calendar.AgeGroup(1); age < e.Time.AgeGroups; age++ {
			sum := &held[e.firstOfSex(k)][age]
			people := e.Model.Households.Types[k].People(0, age)
			sum.pensions.amount += people * oldAge(&flows[age])
			sum.pensions.people += people * (1 - moments[age].Working)
			e.eachHolder(o, k, age, func(h *household.Holdings, share float64, claimed bool) {
				if !claimed {
					sum.rights.amount += people * share * h.Rights[s].Size()
					sum.rights.people += people * share
				}
			})
		}
	}
	return held
}

func oldAge(f *scheme.Flows) float64 { return f.Benefits - f.Disability }

func (e *Economy) firstOfSex(k int) (first int) {
	types := e.Model.Households.Types
	for types[first].Sex != types[k].Sex {
		first++
	}
	return first
}

// eachHolder visits the different holdings that a type brings into an age group, with their share of its
// people and whether their pension has begun.
func (e *Economy) eachHolder(o *Opening, k int, age calendar.AgeGroup, visit func(h *household.Holdings, share float64, claimed bool)) {
	state := &o.Households.People[age][k]
	group := e.Model.Households.Types[k].Group
	if group.Ages == nil {
		visit(&state.Holdings, 1, group.Working.At(0, age-1) < 1)
		return
	}
	workers := 1.0
	for i := range state.Leavers {
		left := &state.Leavers[i]
		workers -= left.Share
		visit(&left.Holdings, left.Share, group.Ages.BeforeEarliest.At(0, age-1) < 1)
	}
	if state.Rights != nil {
		visit(&state.Holdings, workers, group.Ages.BeforeLatest.At(0, age-1) < 1)
	}
}

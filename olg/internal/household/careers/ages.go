package careers

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/olg/internal/household/exits"
)

// claimingAges are a type's model.PensionAges, by step.
type claimingAges struct {
	like           int // the first type that has the same
	beforeEarliest []float64
	beforeNormal   []float64
	beforeLatest   []float64
	normal         []float64
}

func (b *block) newClaimingAges(k int) claimingAges {
	types := b.Households.Types
	a := claimingAges{like: k, beforeEarliest: b.series(), beforeNormal: b.series(), beforeLatest: b.series(), normal: b.series()}
	for other := 0; other < k && a.like == k && b.Households.Exit != nil; other++ {
		if types[other].Sex == types[k].Sex || types[other].Group.Ages.Equal(types[k].Group.Ages) {
			a.like = b.kinds[other].ages.like
		}
	}
	return a
}

// age returns the cohort's age group at a step.
func (b *block) age(step int) calendar.AgeGroup { return b.cohort.cohort.Age + calendar.AgeGroup(step) }

// period returns the period of a step.
func (b *block) period(step int) calendar.Period { return b.Period(&b.cohort.cohort, step) }

// readAges looks up the type's pension ages, and the share of each step in which it can work.
func (k *kind) readAges() {
	group := k.Households.Types[k.index].Group
	a := &k.ages
	for j := range k.cohort.cohort.Steps {
		t := k.period(j)
		age := k.age(j)
		a.beforeNormal[j] = group.Working.At(t, age)
		if k.Households.Exit == nil {
			k.atWork[j] = group.AtWork(t, age)
			continue
		}
		k.atWork[j] = exits.WorksOn(age, k.Households.Exit.Last)
		a.beforeEarliest[j] = group.Ages.BeforeEarliest.At(t, age)
		a.beforeLatest[j] = group.Ages.BeforeLatest.At(t, age)
		a.normal[j] = group.Ages.Normal.At(t, age)
	}
}

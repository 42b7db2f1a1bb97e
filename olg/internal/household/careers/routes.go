package careers

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/tree"
)

// routes lists the ways in which a type's careers have ended, or can end.
func (b *block) routes(c household.Cohort, k int) (routes []tree.Route) {
	kind := &b.Households.Types[k]
	window := b.Households.Exit
	if window == nil {
		exit := c.Steps
		for exit > 0 && kind.Group.AtWork(b.Period(&c, exit-1), c.Age+calendar.AgeGroup(exit-1)) == 0 {
			exit--
		}
		return []tree.Route{{Exit: exit}}
	}
	if c.Age > 0 {
		for _, left := range b.Opening.People[c.Age][k].Leavers {
			routes = append(routes, tree.Route{Exit: int(left.Exit - c.Age), Forced: left.Forced})
		}
	}
	for age := max(window.First, c.Age); age <= window.Last; age++ {
		exit := int(age - c.Age)
		if age >= window.FirstChoice {
			routes = append(routes, tree.Route{Exit: exit})
		}
		waits := kind.Group.Ages.BeforeEarliest.At(b.Period(&c, exit), age) > 0
		apart := window.Disability && waits || age < window.FirstChoice
		if apart && age < window.Last && kind.Forced[age] > 0 {
			routes = append(routes, tree.Route{Exit: exit, Forced: true})
		}
	}
	return routes
}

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
		k.atWork[j] = worksOn(age, k.Households.Exit.Last)
		a.beforeEarliest[j] = group.Ages.BeforeEarliest.At(t, age)
		a.beforeLatest[j] = group.Ages.BeforeLatest.At(t, age)
		a.normal[j] = group.Ages.Normal.At(t, age)
	}
}

func worksOn[T int | calendar.AgeGroup](at, exit T) float64 {
	if at < exit {
		return 1
	}
	return 0
}

// unclaimed is the rule for claiming: at the later of the exit and the earliest age, and at the
// latest age whatever the exit. Each argument is the share of a period that comes before that event.
func unclaimed(beforeExit, beforeEarliest, beforeLatest float64) float64 {
	return min(max(beforeExit, beforeEarliest), beforeLatest)
}

// unclaimedAt returns the share of a period that comes before the claim of those who exit at an age.
func (k *kind) unclaimedAt(t calendar.Period, age, exit calendar.AgeGroup) float64 {
	group := k.Households.Types[k.index].Group
	if k.Households.Exit == nil {
		return group.Working.At(t, age)
	}
	return unclaimed(worksOn(age, exit), group.Ages.BeforeEarliest.At(t, age), group.Ages.BeforeLatest.At(t, age))
}

// pull returns the utility of choosing to stop at a step. A customary age between two exits draws
// as many more people to both together as it would to one.
func (k *kind) pull(customary float64, step int) float64 {
	window := k.Households.Exit
	years := k.Time.Years()
	near := 1 - math.Abs(float64(k.Time.Age(k.age(step)))-customary)/years
	if window.Pull == 0 || near <= 0 {
		return 0
	}
	return window.Dispersion * math.Log1p(math.Expm1(window.Pull/window.Dispersion)*near/years)
}

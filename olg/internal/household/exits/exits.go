// Package exits is the rules by which careers end and pensions begin. They serve every block in which
// a type has more than one career.
package exits

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/power"
)

// Route is when and how a career ends.
type Route struct {
	Exit int // the first step without work; it may be negative
	// Forced says that it holds only those who had to stop. A step that has no such career puts them
	// with those who chose to. A step that has no other has no choice.
	Forced bool
}

// First returns the first step of the career's branch.
func (r Route) First() int { return max(0, r.Exit) }

// Routes lists the ways in which a type's careers have ended, or can end.
func Routes(s *household.Setting, c household.Cohort, k int) (routes []Route) {
	kind := &s.Households.Types[k]
	window := s.Households.Exit
	if window == nil {
		exit := c.Steps
		for exit > 0 && kind.Group.AtWork(s.Period(&c, exit-1), c.Age+calendar.AgeGroup(exit-1)) == 0 {
			exit--
		}
		return []Route{{Exit: exit}}
	}
	if c.Age > 0 {
		for _, left := range s.Opening.People[c.Age][k].Leavers {
			routes = append(routes, Route{Exit: int(left.Exit - c.Age), Forced: left.Forced})
		}
	}
	for age := max(window.First, c.Age); age <= window.Last; age++ {
		exit := int(age - c.Age)
		if age >= window.FirstChoice {
			routes = append(routes, Route{Exit: exit})
		}
		waits := kind.Group.Ages.BeforeEarliest.At(s.Period(&c, exit), age) > 0
		apart := window.Disability && waits || age < window.FirstChoice
		if apart && age < window.Last && kind.Forced[age] > 0 {
			routes = append(routes, Route{Exit: exit, Forced: true})
		}
	}
	return routes
}

// WorksOn returns the share of a step, or of an age group, that is spent at work before an exit.
func WorksOn[T int | calendar.AgeGroup](at, exit T) float64 {
	if at < exit {
		return 1
	}
	return 0
}

// Unclaimed is the rule for claiming: at the later of the exit and the earliest age, and at the
// latest age whatever the exit. Each argument is the share of a period that comes before that event.
func Unclaimed(beforeExit, beforeEarliest, beforeLatest float64) float64 {
	return min(max(beforeExit, beforeEarliest), beforeLatest)
}

// UnclaimedAt returns the share of a period that comes before the claim of those who exit at an age.
func UnclaimedAt(group *model.Group, t calendar.Period, age, exit calendar.AgeGroup) float64 {
	if group.Ages == nil {
		return group.Working.At(t, age)
	}
	return Unclaimed(WorksOn(age, exit), group.Ages.BeforeEarliest.At(t, age), group.Ages.BeforeLatest.At(t, age))
}

// MeanAges returns the mean ages at which a type's work ends and its pension begins, given each route's share of its people.
func MeanAges(s *household.Setting, c household.Cohort, k int, routes []Route, shares []float64) (exit, claiming float64) {
	group := s.Households.Types[k].Group
	if s.Households.Exit == nil {
		return s.LegalAge(c, group.AtWork), s.LegalAge(c, group.Working.At)
	}
	for career, route := range routes {
		stops := c.Age + calendar.AgeGroup(route.Exit)
		share := shares[career]
		exit += share * float64(s.Time.Age(stops))
		claiming += share * s.LegalAge(c, func(t calendar.Period, age calendar.AgeGroup) float64 { return UnclaimedAt(group, t, age, stops) })
	}
	return exit, claiming
}

// Terms are those on which a step's workers go on or stop.
type Terms struct {
	WorkCost float64
	Forced   float64 // φ
	Pull     float64
	Stopping float64 // the share of the others that stops, where exits are held
}

// TermsAt returns a type's terms in a period and an age group, where retirement is chosen.
func TermsAt(s *household.Setting, fitted *model.WorkCost, k int, t calendar.Period, age calendar.AgeGroup) Terms {
	window := s.Households.Exit
	stated := &s.Households.Types[k]
	terms := Terms{WorkCost: stated.WorkCost[age]}
	for band, weights := range window.Bands {
		terms.WorkCost += weights[age] * fitted[band]
	}
	if age < window.First {
		return terms
	}
	terms.Forced = stated.Forced[age]
	terms.Pull = pull(s, stated.Group.Ages.Customary.At(t, age), age)
	if stated.HeldExits != nil {
		terms.Stopping = stated.HeldExits[age]
	}
	return terms
}

// pull returns the utility of choosing to stop in an age group. A customary age between two exits draws
// as many more people to both together as it would to one.
func pull(s *household.Setting, customary float64, age calendar.AgeGroup) float64 {
	window := s.Households.Exit
	years := s.Time.Years()
	near := 1 - math.Abs(float64(s.Time.Age(age))-customary)/years
	if window.Pull == 0 || near <= 0 {
		return 0
	}
	return window.Dispersion * math.Log1p(math.Expm1(window.Pull/window.Dispersion)*near/years)
}

// Tastes returns what the tastes, of scale σ, and the pull add to a step's utility, for each who has the choice.
func (t *Terms) Tastes(dispersion, stopping float64) float64 {
	var entropy float64
	for _, share := range [...]float64{stopping, 1 - stopping} {
		if share > 0 {
			entropy -= share * power.Log(share)
		}
	}
	return dispersion*entropy + stopping*t.Pull
}

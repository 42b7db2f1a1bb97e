package calibration

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
)

// buildSurvivors divides each cohort into couples and survivors (SIOLG, section 2). Everyone enters with
// a partner of the same age and the other sex, and they die independently. With S the partner's survival
// since entry, and n a survivor's needs, the cohort's needs are multiplied by S + (1 − S)·n.
//
// Needs weigh utility, so a reform keeps the baseline's: otherwise its welfare would have no standard.
func (e *spec) buildSurvivors() error {
	needs := e.scenario.Households.SurvivorNeeds
	types := e.model.Households.Types
	for k, kind := range types {
		switch {
		case needs == 1 || kind.Group.Widowhood != nil:
		case e.before != nil:
			kind.Group.Widowhood = e.before.model.Households.Types[k].Group.Widowhood
		default:
			kind.Group.Widowhood = widowhood(e.model.Calendar, e.partners(kind.Sex).Survival, needs)
		}
	}
	return nil
}

// partners returns everyone of the other sex, whatever their type.
func (e *spec) partners(sex string) *model.Group {
	types := e.model.Households.Types
	other := &types[max(0, slices.IndexFunc(types, func(t model.Type) bool { return t.Sex != sex }))]
	if slices.ContainsFunc(types, func(t model.Type) bool { return t.Sex == other.Sex && t.Group != other.Group }) {
		return e.group(other.Sex)
	}
	return other.Group
}

// widowhood returns that factor by period and age group. Survival before the base year is as in it.
func widowhood(c calendar.Calendar, partners model.Grid, needs float64) *model.Grid {
	factors := model.NewGrid(c)
	for entry := c.OldestEntry(0); entry < c.Span(); entry++ {
		inCouples := 1.0
		for age := range c.AgeGroups {
			t := entry + calendar.Period(age)
			if t >= c.Span() {
				break
			}
			inCouples *= partners.At(max(t, 0), age)
			if t >= 0 {
				factors.Set(t, age, inCouples+(1-inCouples)*needs)
			}
		}
	}
	return &factors
}

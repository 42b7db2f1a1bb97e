package calibration

import (
	"slices"

	"github.com/overlap/overlap/data/scenario"
)

// relativeToOthers refuses the keys of income groups where there is only one, and a relative mortality that all of a sex share.
func (a *audit) relativeToOthers() {
	h := &a.scenario.Households
	if h.Groups.Count == 1 {
		for _, key := range []string{"dispersion", "gini", "earnings", "top_share", "shares", "life_expectancy_gap", "life_expectancy_age", "forced_exits_ratio", "work_cost_ratio"} {
			a.Refuse("there is only one income group", "Raise households.groups.count, or leave it out.", groupsKey+key)
		}
	}
	for _, stated := range h.Types {
		differs := func(other scenario.Type) bool {
			return other.Sex == stated.Sex && !slices.Equal(a.fromEntry(other.Mortality), a.fromEntry(stated.Mortality))
		}
		if stated.Mortality.Given() && !slices.ContainsFunc(h.Types, differs) {
			a.Refuse("it is relative to the other types of that sex, and none differs",
				"Give another type of that sex another value. For everyone's mortality, set demography.mortality.", "households.types."+stated.Name+".mortality")
		}
	}
}

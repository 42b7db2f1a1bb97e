package scenario

import (
	"fmt"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
)

// baseYearFigures are the keys that describe the base year without naming it.
var baseYearFigures = []string{
	"demography.population", "demography.mortality", "households.initial_wealth", "world.net_foreign_assets", "government.debt",
	"pension.schemes.*.buffer_fund", "pension.schemes.*.rules.reserve", "pension.schemes.*.basis.mortality",
	"pension.schemes.*.participation_cohorts", "projection.average_wage", "projection.floor", "projection.ceiling",
	"projection.figures.*.by_cohort", "projection.groups.*.members", "projection.groups.*.salaries", "projection.groups.*.credits",
	"projection.groups.*.pensions", "projection.groups.*.active", "projection.groups.*.inactive", "projection.groups.*.service",
	"projection.groups.*.salary", "calibration.sam", "calibration.gdp", "calibration.hours", "calibration.consumption",
	"calibration.interest_rate", "calibration.investment", "calibration.public_consumption", "calibration.public_consumption_of_output",
}

// baseYears holds the base year after each layer, from the first.
type baseYears []calendar.Year

// relabelled warns of figures that were given for one base year, and that a later layer has left under another.
func (r review) relabelled(after baseYears) {
	stale := map[calendar.Year][]string{}
	for _, at := range r.leaves {
		dated := at.key == "demography.mortality" && r.Demography.MortalityYear.Given
		if dated || !slices.Contains(baseYearFigures, at.pattern) || !r.inUse(at) {
			continue
		}
		year := after[r.settings[at.key].layer-1]
		if year != r.Time.BaseYear && year != 0 {
			stale[year] = append(stale[year], at.key)
		}
	}
	for _, year := range slices.Compact(slices.Clone(after)) {
		if len(stale[year]) > 0 {
			r.warnings = append(r.warnings, fmt.Sprintf("%s: the base year is now %d, but these figures still describe %d and are only relabelled: %s. Give those of %d too, or keep the base year.",
				r.placeOf("time.base_year"), r.Time.BaseYear, year, strings.Join(stale[year], ", "), r.Time.BaseYear))
		}
	}
}

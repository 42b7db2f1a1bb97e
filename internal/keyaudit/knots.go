package keyaudit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

// Knots warns of paths whose knots all lie before the base year, or that run beyond the last year
// of a command, which lengthKey sets. A scenario's own file may reach beyond it, as data do, if it starts in time.
func (a *Audit) Knots(last calendar.Year, lengthKey string) {
	base := a.scenario.Time.BaseYear
	for _, set := range a.settings {
		for _, k := range set.Knots {
			switch {
			case k.Last < base:
				a.warn(set.Place, "all knots of %s lie before the base year, %d, so its last value holds in every year from then on. %s", k.Key, base, calendarYears(k))
			case k.First > last:
				a.warn(set.Place, "all knots of %s lie after the last year, %d, so it does not change by then. Give earlier years, or raise %s.", k.Key, last, lengthKey)
			case k.Last > last && slices.Contains(a.changed, set.Key):
				a.warn(set.Place, "%s has a knot at %d, after the last year, %d, so the results never reach it. Give earlier years, or raise %s.", k.Key, k.Last, last, lengthKey)
			}
		}
	}
}

// calendarYears is the remedy for knots that may have been meant as years of birth, or as ages.
func calendarYears(k scenario.Knots) string {
	if strings.Contains(k.Key, "retirement_age") {
		return fmt.Sprintf("Knots are calendar years. If you mean those born in %d, give the year in which they reach their retirement age.", k.Last)
	}
	return "Knots are calendar years, not ages, years of birth or years from the base year."
}

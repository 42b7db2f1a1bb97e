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
			case k.Born:
				a.bornKnots(set.Place, k, last)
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

// bornKnots warns of years of birth that belong to nobody whom a command counts.
func (a *Audit) bornKnots(place string, k scenario.Knots, last calendar.Year) {
	oldest := a.scenario.Time.BaseYear - calendar.Year(a.scenario.Demography.LastAge)
	switch {
	case k.Last < oldest:
		a.warn(place, "all knots of %s lie before %d, when the oldest of the base year were born, so its last value holds for everyone. A year of birth is the year less the age.", k.Key, oldest)
	case k.First > last:
		a.warn(place, "all knots of %s are for people born after the last year, %d. A year of birth is the year less the age, and the base year is %d.", k.Key, last, a.scenario.Time.BaseYear)
	}
}

// calendarYears is the remedy for knots that may have been meant as years of birth, or as ages.
func calendarYears(k scenario.Knots) string {
	if strings.Contains(k.Key, "_age") || strings.Contains(k.Key, ".claiming.") {
		return fmt.Sprintf("Knots are calendar years. If you mean those born in %d, write { born = { ... } }.", k.Last)
	}
	return "Knots are calendar years, not ages, years of birth or years from the base year."
}

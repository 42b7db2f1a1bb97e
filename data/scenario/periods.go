package scenario

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"

	"github.com/overlap/overlap/data/calendar"
)

var (
	// readYearly matches the paths that are followed year by year, however long a period is.
	readYearly = regexp.MustCompile(`^(demography|growth|projection)\.|\.follows_longevity\.|\.base\.(wage_indexation|indexation_cut|index_deduction)$`)
	// readInFirstYears matches the paths of which a period takes its first year's value, and not its mean.
	readInFirstYears = regexp.MustCompile(`\.(base\.(accrual|valuation|minimum|maximum)|supplement\.target|(basis|experience)\..*|fund\.(disablement|spouse)_.*)$`)
)

// warnOfLostYears warns of a path that rises and falls within a period that does not take its mean.
func (r review) warnOfLostYears(at slot) error {
	if r.Time.Period == 1 || at.shape != pathShape || readYearly.MatchString(at.key) {
		return nil
	}
	years := calendar.Year(r.Time.Period)
	end := r.Time.BaseYear + years
	if readInFirstYears.MatchString(at.key) {
		end = r.Time.BaseYear + calendar.Year(r.Time.Horizon)
	}
	for _, part := range at.parts(at.value) {
		path, _ := reflect.TypeAssert[*Path](part.Addr())
		if r.reforming && !path.changed.Given {
			continue
		}
		for first := r.Time.BaseYear; first < end; first += years {
			if !path.turnsBetween(first, first+years) {
				continue
			}
			warning := fmt.Sprintf("%s: %s is read in %d and %d, so its values in between do not count. Set time.period = 1 to count them.",
				r.placeOf(at.key), at.key, first, first+years)
			if !slices.Contains(r.warnings, warning) {
				r.warnings = append(r.warnings, warning)
			}
			return nil
		}
	}
	return nil
}

// turnsBetween reports whether a path leaves the range of its values in two years, in between them.
func (p Path) turnsBetween(from, to calendar.Year) bool {
	for year := from + 1; year < to; year++ {
		if p.At(year) < min(p.At(from), p.At(to)) || p.At(year) > max(p.At(from), p.At(to)) {
			return true
		}
	}
	return false
}

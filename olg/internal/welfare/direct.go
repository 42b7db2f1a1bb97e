package welfare

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/economy"
)

// Direct returns what a reform's rules alone are worth: the rows of Compare, with the equivalent
// variation at the prices of the path before. It is NaN for a cohort in which some can afford no plan.
func Direct(reform, before, standard *economy.Economy, total []result.Welfare) []result.Welfare {
	partial := reform.AtPricesOf(before, reform.Model, reform)
	all := slices.Clone(total)
	for i := range all {
		all[i].Equivalent = math.NaN()
		all[i].Limited = math.NaN()
		all[i].Transfer = 0
		all[i].Risk = result.Insurance{}
	}
	types := len(reform.Model.Households.Types)
	entries := allEntries(reform)
	oldest := entries[0]
	entries = slices.DeleteFunc(entries, func(entry calendar.Period) bool { return !partial.Planned(entry) })
	eachPair(partial.Economy, standard, entries, nil, func(p *pair) {
		all[int(p.Entry()-oldest)*types+p.kind].Equivalent = p.equivalent()
	})
	return all
}

package calibration

import (
	"cmp"
	"fmt"
	"slices"
)

// closingScheme returns the scheme whose contribution rate or benefits close the government's budget,
// or −1. Unless closure.scheme names it, it is the public scheme with the highest contribution rate in
// the base year. Among equals it is the first in the alphabet, with a warning.
func (e *spec) closingScheme() int {
	stated := e.scenario.Pension.Schemes
	named := e.scenario.Closure.Scheme
	var public []int
	for i, each := range e.model.Schemes {
		if !each.Terms().Funded && (named == "" || named == stated[i].Name) {
			public = append(public, i)
		}
	}
	if len(public) == 0 {
		return -1
	}
	rate := func(i int) float64 { return stated[i].ContributionRate.At(e.model.BaseYear) }
	slices.SortFunc(public, func(a, b int) int {
		return cmp.Or(cmp.Compare(rate(b), rate(a)), cmp.Compare(stated[a].Name, stated[b].Name))
	})
	chosen := public[0]
	if len(public) > 1 && rate(public[1]) == rate(chosen) && (e.before == nil || e.before.scenario.Closure != e.scenario.Closure) {
		e.notes = append(e.notes, fmt.Sprintf("the scheme %q closes the budget, though %q could as well. Name one in closure.scheme.", stated[chosen].Name, stated[public[1]].Name))
	}
	return chosen
}

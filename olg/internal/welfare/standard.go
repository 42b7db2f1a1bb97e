package welfare

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/economy"
)

// Standard returns the economy whose lives a reform is measured against. As a rule that is the path
// before it. But where people are drawn to a customary age and the reform moves that, their tastes
// have changed. They then plan again with the new tastes, under the earlier rules and prices, so
// that moving the custom is no gain or loss in itself.
func Standard(reform, before *economy.Economy) (*economy.Economy, error) {
	if !movesCustom(reform, before) {
		return before, nil
	}
	partial := reform.AtPricesOf(before, withCustoms(before.Model, reform.Model), before)
	for _, entry := range allEntries(reform) {
		if !partial.Planned(entry) {
			return nil, fmt.Errorf("welfare cannot be measured: those born in %d find no plan under the earlier rules with the reform's customary age. "+
				"Raise households.exit.dispersion, or keep households.exit.customary_age as it was", reform.Time.BirthYear(entry))
		}
	}
	return partial.Economy, nil
}

// movesCustom reports whether a reform changes an age to which anyone is drawn.
func movesCustom(reform, before *economy.Economy) bool {
	exit := before.Model.Households.Exit
	if exit == nil || exit.Pull == 0 {
		return false
	}
	for k, kind := range reform.Model.Households.Types {
		was := before.Model.Households.Types[k].Group.Ages.Customary
		for t := reform.Time.First; t < reform.Time.Priced; t++ {
			for age := range reform.Time.AgeGroups {
				if kind.Group.Ages.Customary.At(t, age) != was.At(t, age) {
					return true
				}
			}
		}
	}
	return false
}

// withCustoms returns a model with the customary ages of another.
func withCustoms(m, other *model.Model) *model.Model {
	changed := *m
	changed.Households.Types = slices.Clone(m.Households.Types)
	for k := range changed.Households.Types {
		kind := &changed.Households.Types[k]
		kind.Group = new(*kind.Group)
		kind.Group.Ages = new(*kind.Group.Ages)
		kind.Group.Ages.Customary = other.Households.Types[k].Group.Ages.Customary
	}
	return &changed
}

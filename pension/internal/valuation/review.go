package valuation

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/pension/internal/projection"
)

// review warns of what a scenario may have left out by mistake: each is a default that lowers spending.
func (b *builder) review() (warnings []string) {
	for _, scheme := range b.model.Schemes {
		if scheme.Rules == nil {
			continue
		}
		var married, parents, invalids bool
		for _, k := range scheme.Groups {
			g := &b.model.Groups[k]
			married = married || occurs(g.Family.Married)
			parents = parents || occurs(g.Family.Children)
			invalids = invalids || occurs(g.Invalidity)
			served := slices.ContainsFunc(g.ActiveService, func(shares []float64) bool { return len(shares) > 0 && shares[0] < 0.999 })
			switch {
			case !b.statesService[k]:
				warnings = append(warnings, fmt.Sprintf("group %s has no past service, as if the scheme began in the base year. Give service or credits; service = 0 says that it does.", g.Name))
			case served && scheme.InPayment[k] == nil && scheme.Opening == nil:
				warnings = append(warnings, fmt.Sprintf("group %s has no pensions in payment in the base year. Give its table of pensions.", g.Name))
			}
		}
		rules := scheme.Rules[len(scheme.Rules)-1]
		unpaid := func(promised, claimed bool, benefit, key string) {
			if promised && !claimed {
				warnings = append(warnings, fmt.Sprintf("the scheme %s never awards %s pension, because no group gives %s.", scheme.Name, benefit, key))
			}
		}
		unpaid(rules.WidowShare > 0, married, "a widow's", "married")
		unpaid(rules.OrphanShare > 0, parents, "an orphan's", "children")
		unpaid(rules.Invalidity.Pension != nil, invalids, "an invalidity", "invalidity")
	}
	slices.Sort(warnings)
	return slices.Compact(warnings)
}

// occurs reports whether a rate is ever above zero.
func occurs(rates projection.Grid) bool {
	return slices.ContainsFunc(rates, func(row []float64) bool { return slices.Max(row) > 0 })
}

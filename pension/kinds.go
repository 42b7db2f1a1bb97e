package pension

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/data/scenario"
)

// kind is a named combination of parts.
type kind struct {
	name string
	// parts each give the scheme one of its parts, from the scenario's keys.
	parts []func(*builder) error
	// takesGroups says that the scheme can have groups of members.
	takesGroups bool
}

func parts(all ...func(*builder) error) []func(*builder) error { return all }

var kinds = []kind{
	{"defined_benefit", parts((*builder).onEarnings, (*builder).claiming, (*builder).formula, (*builder).averages, (*builder).brake), true},
	{"accumulation", parts((*builder).investedAccount, (*builder).upperRate, (*builder).fees, (*builder).lifeAnnuity), true},
	{"notional", parts((*builder).onEarnings, (*builder).notionalAccount, (*builder).threshold, (*builder).notionalAnnuity, (*builder).brake), true},
	{"funded", parts((*builder).investedAccount, (*builder).threshold, (*builder).upperRate, (*builder).lifeAnnuity), true},
	{"points", parts((*builder).onEarnings, (*builder).points, (*builder).claiming, (*builder).averages, (*builder).brake), true},
	{"flat", parts((*builder).flat, (*builder).fromNormalAge, (*builder).claiming), true},
	{"guarantee", parts((*builder).guarantee, (*builder).fromNormalAge), true},
	{"pension_base", parts((*builder).window, (*builder).shareOfBase, (*builder).claiming, (*builder).brake), false},
	{"supplementary", parts((*builder).investedAccount, (*builder).premiums), false},
	{"pension_fund", parts((*builder).pensionFund), false},
}

// commonParts follow those of every kind, and do nothing where the scenario does not give their keys.
var commonParts = parts((*builder).limit, (*builder).automatic, (*builder).openingTable)

// onEarnings says that the scheme's rights are a record of earnings, where its members are the households.
func (b *builder) onEarnings() error {
	b.built.RecordsEarnings = !HasMembers(b.scenario)
	return nil
}

// kindNamed returns the kind that a scenario calls by this name. The schema allows no others.
func kindNamed(name string) kind {
	return kinds[slices.IndexFunc(kinds, func(k kind) bool { return k.name == name })]
}

// checkKindsTakeGroups refuses a kind of scheme that cannot have groups of members.
func checkKindsTakeGroups(s *scenario.Scenario) error {
	var allowed []string
	for _, k := range kinds {
		if k.takesGroups {
			allowed = append(allowed, k.name)
		}
	}
	for i := range s.Pension.Schemes {
		stated := &s.Pension.Schemes[i]
		if !kindNamed(stated.Kind).takesGroups {
			return s.Fault(schemeKey(stated, "kind"), "Remove projection.groups, or choose one of: "+strings.Join(allowed, ", ")+".",
				"a scheme of kind %s cannot have groups of members", stated.Kind)
		}
	}
	return nil
}

package pension

import (
	"slices"

	"github.com/overlap/overlap/data/scenario"
)

// schemesThat returns the indices of the schemes that meet a condition.
func (s *System) schemesThat(meets func(scenario.Scheme) bool) (indices []int) {
	for i, stated := range s.scenario.Pension.Schemes {
		if meets(stated) {
			indices = append(indices, i)
		}
	}
	return indices
}

// largest returns those of some schemes that have the highest contribution rate in the base year.
func (s *System) largest(among []int) []int {
	rate := func(i int) float64 { return s.scenario.Pension.Schemes[i].ContributionRate.At(s.calendar.BaseYear) }
	highest := 0.0
	for _, i := range among {
		highest = max(highest, rate(i))
	}
	return slices.DeleteFunc(among, func(i int) bool { return rate(i) < highest })
}

// tested returns the scheme whose pension reduces a guarantee: the one named, or else the largest.
func (b *builder) tested() (int, error) {
	found := b.largest(b.schemesThat(func(s scenario.Scheme) bool {
		return s.Kind != "flat" && s.Kind != "guarantee" && (b.stated.Tests == "" || b.stated.Tests == s.Name)
	}))
	schemes := b.scenario.Pension.Schemes
	switch len(found) {
	case 0:
		return 0, b.fault("tests", "Name a scheme whose pension depends on earnings.", "the guarantee %q has no scheme to test", b.stated.Name)
	case 1:
		return found[0], nil
	}
	return 0, b.fault("tests", "Name one of them in "+schemeKey(b.stated, "tests")+".",
		"the guarantee %q could test %q or %q", b.stated.Name, schemes[found[0]].Name, schemes[found[1]].Name)
}

// firstPillar returns the scheme that a supplementary one tops up, or −1: the largest with a pension
// base. A reform leaves it as it was, unless there was none and a target now needs one.
func (b *builder) firstPillar() (int, error) {
	if b.before != nil && b.built.Index < len(b.before.schemes) {
		earlier := b.before.schemes[b.built.Index].TopsUp
		if earlier >= 0 || !b.stated.Supplement.Target.Given() {
			return earlier, nil
		}
	}
	found := b.largest(b.schemesThat(hasPensionBase))
	schemes := b.scenario.Pension.Schemes
	switch len(found) {
	case 0:
		return -1, nil
	case 1:
		return found[0], nil
	}
	return 0, b.fault("kind", "Give the first pillar the higher contribution_rate in the base year.",
		"the scheme %q could top up %q or %q", b.stated.Name, schemes[found[0]].Name, schemes[found[1]].Name)
}

// checkNoCircle refuses guarantees that test one another.
func (s *System) checkNoCircle() error {
	for i := range s.schemes {
		reached := slices.Clone(s.schemes[i].Reads)
		for n := 0; n < len(reached); n++ {
			for _, read := range s.schemes[reached[n]].Reads {
				if !slices.Contains(reached, read) {
					reached = append(reached, read)
				}
			}
		}
		if slices.Contains(reached, i) {
			stated := &s.scenario.Pension.Schemes[i]
			return s.scenario.Fault(schemeKey(stated, "also_tests"), "Leave out the guarantee that leads back to it.", "the guarantee %q would test its own pension", stated.Name)
		}
	}
	return nil
}

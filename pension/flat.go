package pension

import (
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/rules"
)

func (b *builder) flat() error {
	b.built.ByResidence = true
	b.built.Benefit = &rules.Flat{Amount: b.amount(b.stated.Amount, indexation)}
	return nil
}

func (b *builder) guarantee() error {
	tests := slices.IndexFunc(b.schemes, func(earlier *rules.Scheme) bool {
		return !earlier.ByResidence && (b.stated.Tests == "" || b.stated.Tests == earlier.Name)
	})
	if tests < 0 {
		return b.fault("tests", "Name a scheme whose pension depends on earnings, and list it before the guarantee.",
			"the guarantee %q has no earlier scheme to test", b.stated.Name)
	}
	if hasPensionBase(b.scenario.Pension.Schemes[tests]) {
		return b.fault("tests", "Give that scheme a base.minimum instead.", "the guarantee %q cannot test a scheme of kind pension_base", b.stated.Name)
	}
	b.built.ByResidence = true
	b.built.Benefit = &rules.Guarantee{
		Amount: b.amount(b.stated.Amount, indexation),
		Tests:  tests,
		Taper:  b.path(b.stated.Taper),
		Spread: rule(b, func(s *scenario.Scheme) float64 { return s.Spread }),
	}
	return nil
}

func indexation(s *scenario.Scheme) string { return s.Indexation }

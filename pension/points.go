package pension

import (
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/rules"
)

func (b *builder) points() error {
	keys := &b.stated.Points
	if HasMembers(b.scenario) {
		const noWageRate = "with groups of members, an amount cannot be a share of households' wage or earnings"
		switch {
		case !b.scenario.Calibration.GDP.Given:
			return b.fault("points.value", "Give calibration.gdp.", "the value of a point is in units of GDP a head, which is not known")
		case scheme.IndexationNamed(keys.ValueIndexation).IsShare():
			return b.fault("points.value_indexation", "Choose wages or prices.", noWageRate)
		case scheme.IndexationNamed(keys.ReferenceIndexation).IsShare():
			return b.fault("points.reference_indexation", "Choose wages or prices.", noWageRate)
		}
	}
	b.built.OnPensionableEarnings = true
	b.built.ReadsMeanEarnings = slices.Min(b.path(keys.Reference)) == 0
	accrual := &rules.Points{Reference: b.amount(keys.Reference, func(s *scenario.Scheme) string { return s.Points.ReferenceIndexation }), Open: b.open()}
	if slices.Max(b.path(keys.FlatShare)) > 0 {
		accrual.Flat = b.path(keys.FlatShare)
		b.built.Credits = true
	}
	b.built.Accrual = accrual
	benefit := &rules.PointValue{Value: b.ruledAmount(keys.Value, func(s *scenario.Scheme) string { return s.Points.ValueIndexation })}
	b.built.Benefit = benefit
	if given(b.stated.Disability.Prevalence) {
		b.built.Disability = &rules.DisabilityPoints{Value: &benefit.Value, Points: b.path(b.stated.Disability.Entitlement)}
	}
	return nil
}

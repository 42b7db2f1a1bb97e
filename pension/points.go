package pension

import (
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/rules"
)

func (b *builder) points() error {
	keys := &b.stated.Points
	if HasMembers(b.scenario) {
		const noWageRate = "groups of members have no wage for an efficiency unit"
		switch {
		case !b.scenario.Calibration.GDP.Given:
			return b.fault("points.value", "Give calibration.gdp.", "the value of a point is in units of GDP a head, which is not known")
		case keys.ValueIndexation == "wage_rate":
			return b.fault("points.value_indexation", "Choose wages or prices.", noWageRate)
		case keys.ReferenceIndexation == "wage_rate":
			return b.fault("points.reference_indexation", "Choose wages or prices.", noWageRate)
		}
	}
	b.built.OnPensionableEarnings = true
	b.built.ReadsMeanEarnings = slices.Min(b.path(keys.Reference)) == 0
	b.built.Accrual = &rules.Points{Reference: b.amount(keys.Reference, func(s *scenario.Scheme) string { return s.Points.ReferenceIndexation }), Open: b.open()}
	benefit := &rules.PointValue{Value: b.ruledAmount(keys.Value, func(s *scenario.Scheme) string { return s.Points.ValueIndexation })}
	b.built.Benefit = benefit
	if given(b.stated.Disability.Prevalence) {
		b.built.Disability = &rules.DisabilityPoints{Value: &benefit.Value, Points: b.path(b.stated.Disability.Entitlement)}
	}
	return nil
}

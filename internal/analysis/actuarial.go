package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
)

// ValuationYears is the span of an actuarial balance.
const ValuationYears = 75

// HasActuarialBalance reports whether a projection, which may be nil, is long enough and has a public scheme with contributions.
func HasActuarialBalance(v *result.Projection) bool {
	return v != nil && len(v.LongTerm.Years)*v.PeriodLength >= ValuationYears && !v.LongTerm.TaxFinanced
}

// ActuarialBalance is the surplus of the public schemes over 75 years, as a share of payroll. With present
// values at the reserve's own yield, and a closing reserve of the last year's cost,
//
//	(opening reserve + PV(income − cost) − PV(closing reserve)) / PV(payroll)
//
// It is NaN unless HasActuarialBalance.
func ActuarialBalance(v *result.Projection) float64 {
	if !HasActuarialBalance(v) {
		return math.NaN()
	}
	years := v.LongTerm.Years[:(ValuationYears+v.PeriodLength-1)/v.PeriodLength]
	surplus := years[0].OpeningReserve
	payroll := 0.0
	discount := 1.0 // to the period's start
	for t, y := range years {
		gross := 1 + v.Totals[t].Interest
		midYear := discount / math.Sqrt(gross)
		surplus += midYear * y.Balance
		payroll += midYear * Payroll(v, calendar.Period(t))
		discount /= gross
	}
	return (surplus - discount*years[len(years)-1].Spending/float64(v.PeriodLength)) / payroll
}

// ActuarialChange returns a reform's actuarial balance less the baseline's.
func ActuarialChange(v *result.Projection) float64 {
	return ActuarialBalance(v) - ActuarialBalance(v.Baseline)
}

// Payroll returns a period's insured earnings. Where a reform moves their limits it takes those within the
// baseline's, as actuaries do, or a wider base would shrink a deficit that it did nothing to close.
func Payroll(v *result.Projection, t calendar.Period) float64 {
	if v.Baseline == nil || !movesLimits(v.Scenario, v.Baseline.Scenario, v.Year(t)) {
		return cmp.Or(v.Totals[t].Payroll, v.Totals[t].Collected)
	}
	size := cmp.Or(v.Totals[t].AllEarnings, v.Totals[t].GDP) / cmp.Or(v.Baseline.Totals[t].AllEarnings, v.Baseline.Totals[t].GDP)
	if math.IsNaN(size) {
		size = v.Totals[t].Contributors / v.Baseline.Totals[t].Contributors
	}
	return size * Payroll(v.Baseline, t)
}

func movesLimits(s, base *scenario.Scenario, year calendar.Year) bool {
	differ := func(a, b scenario.Path) bool { return a.GivenIn(year) != b.GivenIn(year) || a.At(year) != b.At(year) }
	resumes := slices.ContainsFunc(s.Pension.Schemes, func(own scenario.Scheme) bool {
		i := slices.IndexFunc(base.Pension.Schemes, func(other scenario.Scheme) bool { return other.Name == own.Name })
		return i >= 0 && differ(own.Resume, base.Pension.Schemes[i].Resume)
	})
	now := &s.Projection
	was := &base.Projection
	return resumes || differ(now.Ceiling, was.Ceiling) || now.Floor.At(year) != was.Floor.At(year) || now.LimitsFollow != was.LimitsFollow
}

// Depletion returns the first year that ends with the public schemes' reserve used up, or NaN.
func Depletion(v *result.Projection) float64 {
	if v == nil || v.LongTerm.Exhausted == result.Never {
		return math.NaN()
	}
	return float64(v.Year(v.LongTerm.Exhausted))
}

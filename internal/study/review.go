package study

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// review returns what a user should know before trusting a solved path.
func (r *Run) review() []string {
	var warnings []string
	for _, note := range r.Notes {
		warnings = append(warnings, r.Name+": "+note)
	}
	for _, warning := range []string{
		unsettled(r.Result), runawayBuffer(r.Result), r.untied(), r.unindexed(), r.omissions(), r.restatedWealth(), indeterminate(r.Result), r.insolvency(),
	} {
		if warning != "" {
			warnings = append(warnings, r.Name+": "+warning)
		}
	}
	return warnings
}

// unsettled warns where the horizon ends before the economy is on a balanced growth path.
func unsettled(r *result.Run) string {
	const yearlyDrift = 2e-4 // of GDP
	last := &r.Accounts[r.Horizon-1]
	earlier := &r.Accounts[max(r.First, r.Horizon-1-calendar.Period(max(1, 10/r.PeriodLength)))]
	drift := max(
		math.Abs(last.Consumption/last.GDP-earlier.Consumption/earlier.GDP),
		math.Abs(last.Pensions/last.GDP-earlier.Pensions/earlier.GDP),
		math.Abs(last.HouseholdAssets/last.GDP-earlier.HouseholdAssets/earlier.GDP)*float64(r.PeriodLength)/10,
	)
	years := int(r.AgeGroups) * r.PeriodLength
	if drift <= yearlyDrift*float64(last.Year-earlier.Year) && int(last.Year-r.Announced()) >= years {
		return ""
	}
	return fmt.Sprintf("the economy has not settled when the horizon ends in %d, so the last years' figures are approximate. Raise time.horizon.", last.Year)
}

// runawayBuffer warns of a buffer fund that nothing holds in check.
func runawayBuffer(r *result.Run) string {
	const beyond = 5 // years of GDP
	for s, scheme := range r.Schemes {
		for _, b := range r.Accounts[r.First:] {
			ratio := b.Schemes[s].Reserve / b.GDP * float64(r.PeriodLength)
			if !scheme.Funded && math.Abs(ratio) > beyond {
				return fmt.Sprintf("the buffer fund of %q reaches %.0f%% of GDP in %d, and the government's own debt offsets it. Give the scheme a brake, a buffer_limit or another closure.",
					scheme.Name, 100*ratio, b.Year)
			}
		}
	}
	return ""
}

// restatedWealth warns where the stated balance sheet is far from what households would have saved.
func (r *Run) restatedWealth() string {
	scale := r.Path.OpeningScale()
	if math.Abs(scale-1) > 0.5 {
		return fmt.Sprintf("households start with %.2g times the assets of their stationary life cycle, to match the opening balance sheet. Check world.net_foreign_assets and government.debt.", scale)
	}
	return ""
}

// insolvency warns where debts had to be written off.
func (r *Run) insolvency() string {
	age, found := r.Path.Insolvent()
	if found {
		return fmt.Sprintf("in %d some people aged %d or more cannot repay their debts. They are left almost nothing, and heirs bear the rest. Set households.borrowing to \"limited\" to avoid this.", r.Result.Announced(), age)
	}
	return ""
}

// indeterminate warns where the path that was found may be one of many.
func indeterminate(r *result.Run) string {
	if r.Checks.Determinate {
		return ""
	}
	return "under this closure the economy does not have exactly one stable path, so the results may depend on the horizon. Compare them with another time.horizon or closure.instrument."
}

package calibration

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/keyaudit"
	"github.com/overlap/overlap/olg"
)

// audit looks for keys that have no effect on a model that has been built.
type audit struct {
	*Economy
	*keyaudit.Audit
	before *predecessor // nil for a baseline
}

const leaveOut = "Leave it out."

// audit refuses keys that were set in vain, and keeps warnings of others.
func (e *Economy) audit(before *predecessor, rules ...func(*audit)) error {
	a := &audit{e, keyaudit.New(e.Scenario), before}
	for _, rule := range rules {
		rule(a)
	}
	e.Notes = a.Audit.Warnings
	return a.Err
}

// auditEquilibrium audits an economy that is to be solved.
func (e *Economy) auditEquilibrium(before *predecessor) error {
	return e.audit(before, (*audit).sexRatio, (*audit).schemes, (*audit).closure, (*audit).fitted, (*audit).matrix)
}

// level reports whether a path is the same in all the periods that are solved anew.
func (a *audit) level(p scenario.Path) bool {
	values := a.path(p, 1)[a.first:]
	return slices.Min(values) == slices.Max(values)
}

func (a *audit) sexRatio() {
	s := a.Scenario
	d := &a.Scenario.Demography
	alike := func(p scenario.BySex[scenario.Profile]) bool {
		for age := range d.LastAge + 1 {
			if p.Male.At(age) != p.Female.At(age) {
				return false
			}
		}
		return true
	}
	switch {
	case d.Official.Population.Given() && !d.Fertility.Given() && !slices.ContainsFunc(a.Model.Schemes, func(s olg.Scheme) bool { return s.Terms().Divisors != nil }):
		a.Refuse("the official projection gives the births of each sex", leaveOut, "demography.boys_per_girl")
	case !d.Fertility.Given() && a.Model.Households.Types[0].Sex == "both" && alike(d.Mortality) && alike(d.MortalityTrend) && alike(s.Government.Consumption):
		a.Idle("nothing differs between the sexes", leaveOut, "demography.boys_per_girl")
	}
}

func (a *audit) schemes() { a.Pensions.Audit(a.Audit) }

// closure deals with the stated values of the instruments that close a budget.
func (a *audit) closure() {
	s := a.Scenario
	c := &a.Model.Closure
	if c.Instrument == olg.IncomeTax {
		a.Refuse("the income tax that closes the budget puts tax.labour's rate on interest too", "Leave it out, or choose another closure.instrument.", "tax.capital")
	}
	if a.before == nil && c.Rule == olg.DebtTarget && c.DebtTarget == s.Government.Debt {
		a.Refuse("debt starts at its target", "Give another closure.debt_target.", "closure.target_year")
	}
	// In a baseline, calibration.budget and a matrix hold the base year to the stated value.
	anchored := a.before == nil && (s.Calibration.Budget || a.Matrix != nil)
	key, stated := a.statedAs(c.Lever)
	level := a.level(stated)
	if a.Changes(key) && (level && !anchored || !level && c.Rule != olg.Smooth) {
		scope := ""
		if anchored {
			scope = " after the base year"
		}
		a.moot(key, "the state's budget", scope, "closure.instrument")
	}
	for i, scheme := range a.Model.Schemes {
		if scheme.Financing != olg.ByItself || scheme.Instrument != olg.ContributionRate && scheme.Instrument != olg.Benefits {
			continue
		}
		own := &s.Pension.Schemes[i]
		key, _ := a.statedAs(olg.Lever{Instrument: scheme.Instrument, Scheme: i})
		// Where contributions earn rights, the stated rate says how much of the rate does.
		if a.Changes(key) && (scheme.Instrument == olg.Benefits || !scheme.Terms().RateEarnsRights) {
			a.moot(key, "its scheme's budget", "", schemeKey(own, "closure"))
		}
	}
}

// moot warns of a stated value from which a closure moves away. It is not refused, because the
// sustainability gap is measured from it.
func (a *audit) moot(key, budget, scope, choice string) {
	a.Audit.Warnings = append(a.Audit.Warnings, fmt.Sprintf(
		"%s closes %s, so its stated value does not change the economy%s: only its move and the sustainability gap are measured from it. To impose it, change %s.",
		key, budget, scope, choice))
}

// statedAs returns the key and the path from which a lever moves. The key is empty if there is none.
func (a *audit) statedAs(l olg.Lever) (string, scenario.Path) {
	s := a.Scenario
	switch l.Instrument {
	case olg.ConsumptionTax:
		return "tax.consumption", s.Tax.Consumption
	case olg.LabourTax, olg.IncomeTax:
		return "tax.labour", s.Tax.Labour
	case olg.CapitalTax:
		return "tax.capital", s.Tax.Capital
	case olg.LumpSum:
		return "tax.lump_sum", s.Tax.LumpSum
	case olg.PublicConsumption:
		return "government.flat_consumption", s.Government.FlatConsumption
	}
	scheme := &s.Pension.Schemes[l.Scheme]
	switch {
	case l.Instrument == olg.Benefits:
		return schemeKey(scheme, "benefit_factor"), scheme.Benefits
	case a.Model.Schemes[l.Scheme].Terms().RateEarnsRights:
		return "", scenario.Path{}
	}
	return schemeKey(scheme, "contribution_rate"), scheme.ContributionRate
}

package pension

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/keyaudit"
	"github.com/overlap/overlap/pension/internal/valuation"
)

const leaveOut = "Leave it out."

// Audit refuses, or warns of, the keys of the system's schemes that have no effect on an equilibrium.
func (s *System) Audit(a *keyaudit.Audit) {
	years := s.calendar.PeriodLength
	if !HasMembers(s.scenario) {
		valuation.AuditHouseholds(a, s.scenario)
	}
	if !s.retirement.FollowsLongevity() && slices.Max(s.path(s.scenario.Pension.Longevity.Share)) > 0 {
		a.Warn("life expectancy does not change while the share is above zero", "Give demography.mortality_trend, or leave it out.", "pension.follows_longevity")
	}
	for i := range s.scenario.Pension.Schemes {
		stated := &s.scenario.Pension.Schemes[i]
		s.auditFormulas(a, s.schemes[i], stated)
		added := s.before != nil && i >= len(s.before.schemes)
		if added {
			a.Refuse("a scheme that a reform adds starts with nothing", leaveOut, schemeKey(stated, "buffer_fund"))
		}
		if stated.Brake && years > 1 && stated.BrakeDamping <= float64(years) {
			a.Refuse(fmt.Sprintf("in a period of %d years the brake corrects in full", years), "Give more than that, or shorten time.period.", schemeKey(stated, "brake_damping"))
		}
		switch {
		case !hasPensionBase(*stated):
		case s.followsWagesInFull(stated.PensionBase.WageIndexation):
			a.Refuse("the pension index follows wages in full", "Leave it out, or lower base.wage_indexation.", schemeKey(stated, "base.valuation_year"), schemeKey(stated, "base.frozen_after"))
		case added && !stated.PensionBase.FrozenAfter.Given:
			a.Refuse("the valuation coefficient is frozen before the scheme begins", "Leave it out, or give base.frozen_after.", schemeKey(stated, "base.valuation_year"))
		}
	}
}

// followsWagesInFull reports whether an index does so in the base year, and in all periods that are solved anew.
func (s *System) followsWagesInFull(wageShare scenario.Path) bool {
	shares := s.path(wageShare)
	return !wageShare.Given() || shares[0] == 1 && slices.Min(shares[s.first:]) == 1 && slices.Max(shares[s.first:]) == 1
}

// AuditProjection warns of the keys that a projection of groups of members does not use. It refuses
// those of an economy where the scenario can only be projected.
func AuditProjection(a *keyaudit.Audit, s *scenario.Scenario) {
	keys := []string{
		"time.horizon", "growth.public_productivity", "growth.equal_from", "households", "firms", "world.net_foreign_assets", "tax", "government",
		"closure", "first_years", "matrix", "sectors", "calibration.sam", "calibration.hours", "calibration.consumption", "calibration.investment",
		"calibration.public_consumption", "calibration.public_consumption_of_output", "calibration.budget",
	}
	if s.Projection.InterestRate.Given() {
		keys = append(keys, "world", "calibration.interest_rate")
	} else if !s.World.InterestRate.Given() && !s.Calibration.InterestRate.Given {
		keys = append(keys, "world")
	}
	if OnlyProjects(s) {
		a.Refuse("only an equilibrium uses it, and this scenario can only be projected", "For an equilibrium, give calibration.gdp and household types by sex.", keys...)
		keys = nil
	}
	keys = append(keys, "solver", "projection.whole_budget_in_equilibrium")
	if !s.Calibration.InterestRate.Given && !slices.Contains(keys, "world") {
		keys = append(keys, "world.open")
	}
	for i := range s.Pension.Schemes {
		stated := &s.Pension.Schemes[i]
		keys = append(keys, schemeKey(stated, "government_bond_share"))
		onReserve := stated.Closure == "state" || stated.Closure == "buffer_fund" && !stated.BufferLimit.Given
		if onReserve && stated.Kind != "flat" && stated.Kind != "guarantee" && a.Changes(schemeKey(stated, "closure")) {
			a.Warnings = append(a.Warnings, schemeKey(stated, "closure")+
				`: "state" and "buffer_fund" are the same in overlap project, where the scheme's reserve bears its gap. They differ in overlap run.`)
		}
	}
	a.Unused("overlap project", "only an equilibrium does, in overlap run", keys...)
}

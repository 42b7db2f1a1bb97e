package calibration

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/keyaudit"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
)

// audit looks for keys that have no effect on a model that has been built.
type audit struct {
	*spec
	*keyaudit.Audit
}

const leaveOut = "Leave it out."

// audit refuses keys that were set in vain, and keeps warnings of others.
func (e *spec) audit() error {
	a := &audit{e, keyaudit.New(e.scenario)}
	a.sexRatio()
	a.oneExitAge()
	a.relativeToOthers()
	a.progressiveTax()
	e.pensions.Audit(a.Audit)
	a.closure()
	a.firstYears()
	a.stateTransfers()
	a.incomeTax()
	a.Knots(e.model.Year(e.model.Horizon)-1, "time.horizon")
	a.fitted()
	a.replacedBySAM()
	e.notes = slices.Concat(e.notes, a.Warnings, e.exitNotes())
	return a.Err
}

func schemeKey(name, key string) string { return "pension.schemes." + name + "." + key }

// level reports whether a path is the same in all the periods that are solved anew.
func (a *audit) level(p scenario.Path) bool {
	values := a.path(p)[a.first:]
	return slices.Min(values) == slices.Max(values) && !p.ByBirth()
}

// oneExitAge warns of the keys that bear on when people stop, where there is only one age at which they can.
func (a *audit) oneExitAge() {
	exit := a.model.Households.Exit
	if exit == nil || exit.First < exit.Last {
		return
	}
	keys := []string{"households.exit.forced", "households.exit.work_cost", "households.groups.forced_exits_ratio", "households.groups.work_cost_ratio"}
	for _, kind := range a.scenario.Households.Types {
		keys = append(keys, "households.types."+kind.Name+".forced_exits", "households.types."+kind.Name+".work_cost")
	}
	a.Warn(fmt.Sprintf("everyone stops at %d", a.model.Age(exit.Last)), "Widen the window of households.exit, or shorten time.period.", keys...)
}

func (a *audit) sexRatio() {
	s := a.scenario
	d := &a.scenario.Demography
	alike := func(p scenario.BySex[scenario.Profile]) bool {
		for age := range d.LastAge + 1 {
			if p.Male.At(age) != p.Female.At(age) {
				return false
			}
		}
		return true
	}
	switch {
	case d.Official.Population.Given() && !d.Fertility.Given() && !slices.ContainsFunc(a.model.Schemes, func(s scheme.Scheme) bool { return s.Terms().Divisors != nil }):
		a.Refuse("the official projection gives the births of each sex", leaveOut, "demography.boys_per_girl")
	case !d.Fertility.Given() && a.model.Households.Types[0].Sex == "both" && alike(d.Mortality) && !d.ByYear.Mortality.Given() && alike(d.MortalityTrend) && alike(s.Government.Consumption):
		a.Refuse("nothing differs between the sexes", leaveOut, "demography.boys_per_girl")
	}
}

// closure deals with the stated values of the instruments that close a budget.
func (a *audit) closure() {
	s := a.scenario
	c := &a.model.Government.Closure
	if c.Instrument.Kind == closure.IncomeTax {
		a.Refuse("the income tax that closes the budget puts tax.labour's rate on interest too", "Leave it out, or choose another closure.instrument.", "tax.capital")
	}
	floats := a.debtRule()
	// In a baseline, calibration.budget and a matrix hold the base year to the stated value.
	anchored := a.before == nil && (s.Calibration.Budget || a.sam != nil)
	key, stated := a.statedAs(c.Instrument)
	level := a.level(stated)
	if a.Gives(key) && (level && !anchored && !floats || !level && c.Rule != closure.Smooth) {
		scope := ""
		if anchored {
			scope = " after the base year"
		}
		a.moot(key, "the government's budget", scope, "closure.instrument")
	}
	a.schemeInstruments()
}

// debtRule refuses the rule's years where they mean nothing, and reports whether debt floats for a while.
func (a *audit) debtRule() bool {
	s := a.scenario
	c := &a.model.Government.Closure
	if a.before == nil && c.Rule == closure.DebtTarget && *c.DebtTarget == s.Government.Debt && c.Start <= 1 {
		a.Refuse("debt starts at its target", "Give another closure.debt_target.", "closure.target_year")
	}
	if c.Rule == closure.Gradual && c.DebtTarget == nil {
		a.Refuse("there is no closure.debt_target to reach", "Give one, or leave the year out.", "closure.target_year")
	}
	floats := c.Start > max(1, a.first)
	if !floats && (a.before == nil || a.before.model.Government.Closure.Start <= a.first && a.Changes("closure.start_year")) {
		a.Refuse("no period is left in which debt could float", "Give a later year, or leave it out.", "closure.start_year")
	}
	return floats
}

// schemeInstruments deals with the stated values of the instruments with which schemes balance themselves.
func (a *audit) schemeInstruments() {
	for i, each := range a.model.Schemes {
		terms := each.Terms()
		if terms.Financing != closure.ByOwnInstrument || !terms.Instrument.OfScheme() || terms.KeepsStateTransfer {
			continue
		}
		key, _ := a.statedAs(model.Instrument{Kind: terms.Instrument, Scheme: i})
		// Where contributions earn rights, the stated rate says how much of the rate does.
		if a.Gives(key) && (terms.Instrument == closure.Benefits || !terms.RateEarnsRights) {
			a.moot(key, "its scheme's budget", "", schemeKey(terms.Name, "closure"))
		}
	}
}

// stateTransfers refuses a reform that keeps a state transfer which the base year did not have.
func (a *audit) stateTransfers() {
	baseline := a.spec
	for baseline.before != nil {
		baseline = baseline.before
	}
	for i, each := range a.model.Schemes {
		if !each.Terms().KeepsStateTransfer || i < len(baseline.model.Schemes) && paidByTaxes(baseline.model.Schemes[i].Terms()) {
			continue
		}
		a.Refuse("no tax paid that scheme's deficit in the base year", leaveOut, schemeKey(each.Terms().Name, "keeps_state_transfer"))
	}
}

// paidByTaxes reports whether the government or an earmarked tax covers a scheme's deficit in the base year.
func paidByTaxes(terms *scheme.Terms) bool {
	if terms.Financing == closure.ByOwnInstrument {
		return terms.KeepsStateTransfer || !terms.Instrument.OfScheme()
	}
	return terms.Financing == closure.ByGovernment
}

// incomeTax warns where closing with the income tax changes the stated tax on interest, which is a reform in itself.
func (a *audit) incomeTax() {
	closes := func(e *spec) bool { return e != nil && e.model.Government.Closure.Instrument.Kind == closure.IncomeTax }
	if !closes(a.spec) || closes(a.before) || !a.Changes("closure.instrument") {
		return
	}
	for t := a.first; t < a.model.Horizon; t++ {
		rates := &a.model.Government.Taxes[t]
		if rates.Capital != rates.Labour {
			a.Warnings = append(a.Warnings, fmt.Sprintf(
				"the income tax has one rate, so choosing it also moves the stated tax on interest from %.4g%% to tax.labour's %.4g%% in %d. The results include that change of tax. To leave the tax on interest as it is, close with labour_tax.",
				100*rates.Capital, 100*rates.Labour, a.model.Year(t)))
			return
		}
	}
}

// moot warns of a stated value from which a closure moves away. It is not refused, because the
// sustainability gap is measured from it.
func (a *audit) moot(key, budget, scope, choice string) {
	a.Warnings = append(a.Warnings, fmt.Sprintf(
		"%s closes %s, so its stated value does not change the economy%s: only its move and the sustainability gap are measured from it. To impose it, change %s.",
		key, budget, scope, choice))
}

// statedAs returns the key and the path from which an instrument moves. The key is empty if there is none.
func (a *audit) statedAs(instrument model.Instrument) (string, scenario.Path) {
	s := a.scenario
	switch instrument.Kind {
	case closure.ConsumptionTax:
		return "tax.consumption", s.Tax.Consumption
	case closure.LabourTax, closure.IncomeTax:
		return "tax.labour", s.Tax.Labour
	case closure.CapitalTax:
		return "tax.capital", s.Tax.Capital
	case closure.RentalTax:
		return "tax.rental", s.Tax.Rental
	case closure.ExtraVAT:
		return "tax.extra_vat", s.Tax.ExtraVAT
	case closure.LumpSum:
		return "tax.lump_sum", s.Tax.LumpSum
	case closure.ProgressiveTax:
		if s.Tax.Income.Form != "two_parameter" {
			return "", scenario.Path{}
		}
		return "tax.income.level", s.Tax.Income.Level
	case closure.PublicConsumption:
		return "government.flat_consumption", s.Government.FlatConsumption
	}
	stated := &s.Pension.Schemes[instrument.Scheme]
	switch {
	case instrument.Kind == closure.Benefits:
		return schemeKey(stated.Name, "benefit_factor"), stated.Benefits
	case a.model.Schemes[instrument.Scheme].Terms().RateEarnsRights:
		return "", scenario.Path{}
	}
	return schemeKey(stated.Name, "contribution_rate"), stated.ContributionRate
}

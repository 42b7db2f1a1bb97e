package calibration

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
)

// debtTargetYears is the time allowed to reach a debt target, unless a year is given.
const debtTargetYears = 40

func (e *spec) buildClosure() (err error) {
	c := &e.scenario.Closure
	m := e.model
	built := &m.Government.Closure
	built.Instrument, err = e.closingInstrument()
	if err != nil {
		return err
	}
	if e.before != nil {
		built.Restated = e.restated()
	}
	switch c.Rule {
	case "smooth":
		built.Rule = closure.Smooth
	case "debt_target":
		built.Rule = closure.DebtTarget
		built.DebtTarget = &c.DebtTarget.Value
	case "gradual":
		built.Rule = closure.Gradual
		built.Speed = -m.Compound(-c.Speed)
		if c.DebtTarget.Given {
			built.DebtTarget = &c.DebtTarget.Value
		}
	}
	if err := e.scheduleStart(); err != nil {
		return err
	}
	return e.scheduleTarget()
}

// scheduleStart sets the period until which debt floats. It must leave most of the horizon for the rule.
func (e *spec) scheduleStart() error {
	year := e.scenario.Closure.StartYear
	m := e.model
	start := &m.Government.Closure.Start
	key := "first_years.primary_deficit"
	remedy := "End it before %d."
	*start = calendar.Period(len(m.FirstYears.PrimaryDeficit))
	if year.Given && m.Period(year.Value) >= *start {
		*start = m.Period(year.Value)
		key = "closure.start_year"
		remedy = "Give %d or earlier."
	}
	latest := e.first + min((m.Horizon-e.first)/3, calendar.Period(m.AgeGroups))
	if *start > latest {
		return e.scenario.Fault(key, fmt.Sprintf(remedy, m.Year(latest)), "debt may float for no more than an adult life, and a third of the horizon")
	}
	return nil
}

// scheduleTarget sets the period in which a debt target is reached. A reform that leaves the
// target alone keeps its date.
func (e *spec) scheduleTarget() error {
	c := &e.scenario.Closure
	m := e.model
	built := &m.Government.Closure
	if e.before != nil {
		was := &e.before.scenario.Closure
		if was.Rule == c.Rule && was.DebtTarget == c.DebtTarget && was.TargetYear == c.TargetYear {
			built.TargetPeriod = e.before.model.Government.Closure.TargetPeriod
			built.KeepsTarget = slices.Equal(fenced(m), fenced(e.before.model))
			return nil
		}
	}
	from := max(1, e.first, built.Start)
	switch {
	case built.DebtTarget == nil:
	case c.TargetYear.Given:
		built.TargetPeriod = m.Period(c.TargetYear.Value)
		if built.TargetPeriod < from || built.TargetPeriod >= m.Horizon-1 {
			return e.scenario.Fault("closure.target_year", "Give a year between them.",
				"the debt target's year, %d, must lie after %d and before the last period, %d", c.TargetYear.Value, m.Year(from-1), m.Year(m.Horizon-1))
		}
	case built.Rule == closure.DebtTarget:
		start := max(e.first, built.Start)
		built.TargetPeriod = min(m.Period(m.Year(start)+debtTargetYears), (start+m.Horizon)/2)
	}
	return nil
}

// fenced lists the schemes whose reserves the closure rule leaves out.
func fenced(m *model.Model) (indices []int) {
	for i, s := range m.Schemes {
		if s.Terms().RingFenced {
			indices = append(indices, i)
		}
	}
	return indices
}

// closingInstrument returns the government's instrument, and refuses one that cannot move its budget.
func (e *spec) closingInstrument() (model.Instrument, error) {
	s := e.scenario
	schemes := e.model.Schemes
	chosen := model.Instrument{Kind: closure.Named(s.Closure.Instrument)}
	switch chosen.Kind {
	case closure.ContributionRate, closure.Benefits:
		chosen.Scheme = e.closingScheme()
		if chosen.Scheme < 0 && s.Closure.Scheme != "" {
			return chosen, s.Fault("closure.scheme", "Name one of pension.schemes that is not funded.", "there is no pay-as-you-go scheme named %q", s.Closure.Scheme)
		}
		if chosen.Scheme < 0 {
			return chosen, s.Fault("closure.instrument", "Add such a scheme, or choose another instrument.",
				"closing the budget with %s needs a scheme that is not funded", s.Closure.Instrument)
		}
		terms := schemes[chosen.Scheme].Terms()
		if terms.Financing == closure.ByOwnInstrument {
			return chosen, s.Fault("closure.instrument", `Choose another instrument, or set that scheme's closure to "state".`,
				"the scheme %q balances its own budget, so its %s cannot close the government's", terms.Name, s.Closure.Instrument)
		}
	case closure.ProgressiveTax:
		if e.model.Government.IncomeTax == nil {
			return chosen, s.Fault("closure.instrument", "Give tax.income.form, or choose another instrument.", "there is no progressive tax to close the budget with")
		}
	case closure.PublicConsumption:
		if slices.ContainsFunc(e.model.Government.Spending, func(plan model.Spending) bool { return plan.Consumption <= 0 }) {
			return chosen, s.Fault("closure.instrument", "Give government.consumption, or choose another instrument.", "there is no public consumption to close the budget with")
		}
	}
	return chosen, nil
}

// restated lists the instruments whose stated paths the latest reform sets.
func (e *spec) restated() []model.Restatement {
	var all []model.Restatement
	note := func(p scenario.Path, i closure.Instrument, scheme int) {
		year, changed := p.ChangedFrom()
		if changed && !p.ByBirth() { // older cohorts keep their rule, and so all keep the instrument's move
			all = append(all, model.Restatement{Instrument: model.Instrument{Kind: i, Scheme: scheme}, From: e.model.Period(year)})
		}
	}
	s := e.scenario
	note(s.Tax.Consumption, closure.ConsumptionTax, 0)
	note(s.Tax.Labour, closure.LabourTax, 0)
	note(s.Tax.Labour, closure.IncomeTax, 0)
	note(s.Tax.Capital, closure.CapitalTax, 0)
	note(s.Tax.Capital, closure.IncomeTax, 0)
	note(s.Tax.Rental, closure.RentalTax, 0)
	note(s.Tax.ExtraVAT, closure.ExtraVAT, 0)
	note(s.Tax.LumpSum, closure.LumpSum, 0)
	note(s.Government.FlatConsumption, closure.PublicConsumption, 0)
	for _, rate := range incomeTaxRates(&s.Tax.Income) {
		note(rate, closure.ProgressiveTax, 0)
	}
	for i, scheme := range s.Pension.Schemes {
		note(scheme.ContributionRate, closure.ContributionRate, i)
		note(scheme.Benefits, closure.Benefits, i)
	}
	return all
}

package calibration

import (
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
)

// instruments holds the instruments' names in a scenario, in the order of their values.
var instruments = []string{
	"consumption_tax", "labour_tax", "capital_tax", "income_tax", "contribution_rate", "benefits", "lump_sum", "public_consumption",
}

func instrument(name string) olg.Instrument { return olg.Instrument(slices.Index(instruments, name)) }

// debtTargetYears is the time allowed to reach a debt target, unless a year is given.
const debtTargetYears = 40

func (e *Economy) buildClosure(before *predecessor) (err error) {
	c := &e.Scenario.Closure
	m := e.Model
	m.Closure.Lever, err = e.closingLever()
	if err != nil {
		return err
	}
	first := 0
	if before != nil {
		first = before.first
		m.Closure.Restated = e.restated()
	}
	switch c.Rule {
	case "smooth":
		m.Closure.Rule = olg.Smooth
	case "debt_target":
		m.Closure.Rule = olg.DebtTarget
		m.Closure.DebtTarget = c.DebtTarget
		return e.scheduleTarget(before, first)
	}
	return nil
}

// scheduleTarget sets the period in which a debt target is reached. A reform that leaves the
// target alone keeps its date.
func (e *Economy) scheduleTarget(before *predecessor, first int) error {
	c := &e.Scenario.Closure
	m := e.Model
	m.Closure.TargetPeriod = min(m.Period(m.Year(first)+debtTargetYears), (first+m.Periods)/2)
	if before != nil && before.Model.Closure.Rule == olg.DebtTarget && before.Scenario.Closure.DebtTarget == c.DebtTarget &&
		before.Scenario.Closure.TargetYear == c.TargetYear {
		m.Closure.TargetPeriod = before.Model.Closure.TargetPeriod
		return nil
	}
	if !c.TargetYear.Given {
		return nil
	}
	m.Closure.TargetPeriod = m.Period(int(c.TargetYear.Value))
	if m.Closure.TargetPeriod < max(1, first) || m.Closure.TargetPeriod >= m.Periods-1 {
		return e.Scenario.Fault("closure.target_year", "Give a year between them.",
			"the debt target's year, %d, must lie after %d and before the last period, %d", c.TargetYear.Value, m.Year(max(1, first)-1), m.Year(m.Periods-1))
	}
	return nil
}

// closingLever returns the state's lever, and refuses one that cannot move its budget.
func (e *Economy) closingLever() (olg.Lever, error) {
	s := e.Scenario
	schemes := e.Model.Schemes
	l := olg.Lever{Instrument: instrument(s.Closure.Instrument)}
	switch l.Instrument {
	case olg.ContributionRate, olg.Benefits:
		l.Scheme = slices.IndexFunc(schemes, func(scheme olg.Scheme) bool {
			return !scheme.Common().Funded && (s.Closure.Scheme == "" || s.Closure.Scheme == scheme.Common().Name)
		})
		if l.Scheme < 0 && s.Closure.Scheme != "" {
			return l, s.Fault("closure.scheme", "Name one of pension.schemes that is not funded.", "there is no pay-as-you-go scheme named %q", s.Closure.Scheme)
		}
		if l.Scheme < 0 {
			return l, s.Fault("closure.instrument", "Add such a scheme, or choose another instrument.",
				"closing the budget with %s needs a scheme that is not funded", s.Closure.Instrument)
		}
		scheme := schemes[l.Scheme]
		if scheme.Financing == olg.ByItself {
			return l, s.Fault("closure.instrument", `Choose another instrument, or set that scheme's closure to "state".`,
				"the scheme %q balances its own budget, so its %s cannot close the state's", scheme.Common().Name, s.Closure.Instrument)
		}
	case olg.PublicConsumption:
		if slices.Min(e.Model.Government.Consumption) <= 0 {
			return l, s.Fault("closure.instrument", "Give government.consumption, or choose another instrument.", "there is no public consumption to close the budget with")
		}
	}
	return l, nil
}

// restated lists the levers whose stated paths the latest reform sets.
func (e *Economy) restated() []olg.Restatement {
	var all []olg.Restatement
	note := func(p scenario.Path, i olg.Instrument, scheme int) {
		if year, changed := p.ChangedFrom(); changed {
			all = append(all, olg.Restatement{Lever: olg.Lever{Instrument: i, Scheme: scheme}, From: e.Model.Period(int(year))})
		}
	}
	s := e.Scenario
	note(s.Tax.Consumption, olg.ConsumptionTax, 0)
	note(s.Tax.Labour, olg.LabourTax, 0)
	note(s.Tax.Labour, olg.IncomeTax, 0)
	note(s.Tax.Capital, olg.CapitalTax, 0)
	note(s.Tax.Capital, olg.IncomeTax, 0)
	note(s.Tax.LumpSum, olg.LumpSum, 0)
	note(s.Government.FlatConsumption, olg.PublicConsumption, 0)
	for i, scheme := range s.Pension.Schemes {
		note(scheme.ContributionRate, olg.ContributionRate, i)
		note(scheme.Benefits, olg.Benefits, i)
	}
	return all
}

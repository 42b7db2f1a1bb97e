package calibration

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
)

// check refuses combinations of values with which no economy can work.
func (e *spec) check() error {
	for _, check := range []func() error{e.checkHours, e.checkWealth, e.checkWork, e.checkWedge, e.checkGrowth} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (e *spec) checkHours() error {
	s := e.scenario
	h := &e.model.Households
	p := h.Preferences
	switch {
	case p.MinHours >= p.MaxHours:
		return s.Fault("households.min_hours", "Lower it, or raise households.max_hours.", "the least hours are not below the most")
	case p.MaxHours > 1 && (p.Utility == model.Leisure || p.Utility == model.CES):
		return s.Fault("households.max_hours", `Give at most 1, or set households.utility to "hours".`, "hours above 1 would leave negative leisure")
	case s.Calibration.Hours.Given && (s.Calibration.Hours.Value >= p.MaxHours || s.Calibration.Hours.Value <= p.MinHours):
		return s.Fault("calibration.hours", "Give a value between households.min_hours and households.max_hours.", "the target for hours lies outside their bounds")
	case slices.Max(h.Heirs) == 0:
		return s.Fault("households.heirs", "Give a positive value at some adult age.", "nobody inherits")
	}
	return nil
}

// checkWealth makes sure that somebody holds the opening assets. Those who enter in the base year have none.
func (e *spec) checkWealth() error {
	if slices.ContainsFunc(e.model.Households.Types, func(t model.Type) bool { return t.InitialWealth == nil || slices.Max(t.InitialWealth[1:]) > 0 }) {
		return nil
	}
	return e.scenario.Fault("households.initial_wealth", fmt.Sprintf("Give a positive value at some age from %d on.", e.model.Age(1)),
		"nobody has any wealth to scale to the opening balance sheet")
}

// checkWork makes sure that everyone can earn at entry, and retires before the last age.
func (e *spec) checkWork() error {
	s := e.scenario
	m := e.model
	for _, kind := range m.Households.Types {
		if slices.Max(kind.Efficiency) == 0 {
			return s.Fault("households.efficiency", "Give a positive efficiency at some age.", "the type %q can never earn anything", kind.Name)
		}
		for t := range m.Span() {
			working := kind.Group.Working
			switch {
			case working.At(t, 0) == 0:
				return s.Fault("pension.retirement_age", "Give an age above households.entry_age.", "in %d people retire before they start to work", m.Year(t))
			case working.At(t, m.AgeGroups-1) == 1 && len(m.Schemes) > 0:
				return s.Fault("pension.retirement_age", "Give an age no higher than demography.last_age.", "in %d nobody lives to draw a pension", m.Year(t))
			}
		}
	}
	return nil
}

// checkWedge makes sure that work pays.
func (e *spec) checkWedge() error {
	m := e.model
	for t := range m.Span() {
		taken := m.Government.Taxes[t].Labour + e.topIncomeRate(t)
		for _, scheme := range m.Schemes {
			taken += scheme.Terms().ContributionRate[t] * scheme.Terms().Pensionable[t]
		}
		if taken >= 0.98 && e.topIncomeRate(t) > 0 {
			return e.scenario.Fault("tax.income."+e.scenario.Tax.Income.Form, "Lower the highest rate, tax.labour or the schemes' contribution rates.",
				"in %d the highest marginal rate, the labour tax and contributions add up to %.0f%%", m.Year(t), 100*taken)
		}
		if taken >= 0.98 {
			return e.scenario.Fault("tax.labour", "Lower it, or the schemes' contribution rates.",
				"in %d the labour tax and contributions take %.0f%% of earnings", m.Year(t), 100*taken)
		}
	}
	return nil
}

// checkGrowth refuses a permanent change where the world's interest rate makes its present value infinite.
func (e *spec) checkGrowth() error {
	m := e.model
	if !m.World.Open || m.Government.Closure.Rule != closure.Smooth || m.Government.Closure.Instrument.Kind == closure.CapitalTax || m.Government.Closure.Instrument.Kind == closure.IncomeTax {
		return nil
	}
	last := m.Horizon - 1
	interest := m.World.InterestRate[last] * (1 - m.Government.Taxes[last].Capital)
	growth := m.Growth[last]*m.Population[last+1]/m.Population[last] - 1
	if interest > growth {
		return nil
	}
	return e.scenario.Fault("closure.rule", `Set closure.rule = "gradual", which needs no present value.`,
		"the smooth rule needs the present value of all future balances, which is infinite: in %d the government's interest rate after tax, %.2f%% a year, is not above growth, %.2f%%",
		m.Year(last), 100*m.Annual(interest), 100*m.Annual(growth))
}

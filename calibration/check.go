package calibration

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/olg/household"
)

// check refuses combinations of values with which no economy can work.
func (e *Economy) check() error {
	for _, check := range []func() error{e.checkHours, e.checkWealth, e.checkWork, e.checkWedge, e.checkGrowth} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (e *Economy) checkHours() error {
	s := e.Scenario
	h := &e.Model.Households
	p := h.Preferences
	switch {
	case p.MinHours >= p.MaxHours:
		return s.Fault("households.min_hours", "Lower it, or raise households.max_hours.", "the least hours are not below the most")
	case p.MaxHours > 1 && (p.Form == household.Leisure || p.Form == household.CES):
		return s.Fault("households.max_hours", `Give at most 1, or set households.utility to "hours".`, "hours above 1 would leave negative leisure")
	case s.Calibration.Hours.Given && (s.Calibration.Hours.Value >= p.MaxHours || s.Calibration.Hours.Value <= p.MinHours):
		return s.Fault("calibration.hours", "Give a value between households.min_hours and households.max_hours.", "the target for hours lies outside their bounds")
	case slices.Max(h.Heirs) == 0:
		return s.Fault("households.heirs", "Give a positive value at some adult age.", "nobody inherits")
	}
	return nil
}

// checkWealth makes sure that somebody holds the opening assets. Those who enter in the base year have none.
func (e *Economy) checkWealth() error {
	if slices.ContainsFunc(e.Model.Households.Types, func(t olg.Type) bool { return t.InitialWealth == nil || slices.Max(t.InitialWealth[1:]) > 0 }) {
		return nil
	}
	return e.Scenario.Fault("households.initial_wealth", fmt.Sprintf("Give a positive value at some age from %d on.", e.Model.YearsOld(1)),
		"nobody has any wealth to scale to the opening balance sheet")
}

// checkWork makes sure that everyone can earn at entry, and retires before the last age.
func (e *Economy) checkWork() error {
	s := e.Scenario
	m := e.Model
	for _, kind := range m.Households.Types {
		if slices.Max(kind.Efficiency) == 0 {
			return s.Fault("households.efficiency", "Give a positive efficiency at some age.", "the type %q can never earn anything", kind.Name)
		}
		for t := range m.Span() {
			working := kind.Group.Working
			switch {
			case working.At(t, 0) == 0:
				return s.Fault("pension.retirement_age", "Give an age above households.entry_age.", "in %d people retire before they start to work", m.Year(t))
			case working.At(t, m.Ages-1) == 1 && len(m.Schemes) > 0:
				return s.Fault("pension.retirement_age", "Give an age no higher than demography.last_age.", "in %d nobody lives to draw a pension", m.Year(t))
			}
		}
	}
	return nil
}

// checkWedge makes sure that work pays.
func (e *Economy) checkWedge() error {
	m := e.Model
	for t, taken := range m.Tax.Labour {
		for _, scheme := range m.Schemes {
			taken += scheme.Common().ContributionRate[t] * scheme.Common().Pensionable
		}
		if taken >= 0.98 {
			return e.Scenario.Fault("tax.labour", "Lower it, or the schemes' contribution rates.",
				"in %d the labour tax and contributions take %.0f%% of earnings", m.Year(t), 100*taken)
		}
	}
	return nil
}

// checkGrowth refuses a permanent change where the world's interest rate makes its present value infinite.
func (e *Economy) checkGrowth() error {
	m := e.Model
	if !m.Open || m.Closure.Rule != olg.Smooth || m.Closure.Instrument == olg.CapitalTax || m.Closure.Instrument == olg.IncomeTax {
		return nil
	}
	last := m.Periods - 1
	interest := m.WorldRate[last] * (1 - m.Tax.Capital[last])
	growth := m.Growth[last]*m.Population[last+1]/m.Population[last] - 1
	if interest > growth {
		return nil
	}
	return e.Scenario.Fault("closure.rule", `Use "balanced" or "debt_target", or raise world.interest_rate.`,
		"the smooth rule needs the present value of all future balances, which is infinite: in %d the state's interest rate after tax, %.2f%% a year, is not above growth, %.2f%%",
		m.Year(last), 100*m.Annual(interest), 100*m.Annual(growth))
}

package calibration

import (
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
)

// Target is a base-year figure that the baseline must match.
type Target struct {
	olg.Target
	Key   string  // in the scenario
	Fits  string  // the name of its parameter
	Scale float64 // turns the model's figure into the scenario's units
}

func (e *Economy) targets() ([]Target, error) {
	if e.Matrix != nil {
		return e.matrixTargets()
	}
	c := &e.Scenario.Calibration
	var all []Target
	add := func(key string, value scenario.Optional[float64], m olg.Moment, p olg.Parameter, fits string) {
		if value.Given {
			all = append(all, Target{olg.Target{Moment: m, Value: value.Value, Parameter: p}, "calibration." + key, fits, 1})
		}
	}
	add("gdp", c.GDP, olg.GDPAHead, olg.Productivity, "firms.productivity")
	if c.GDP.Given {
		all[0].Value, all[0].Scale = 1, c.GDP.Value
	}
	add("hours", c.Hours, olg.MeanHours, olg.LeisureWeight, "households.leisure_weight")
	add("consumption", c.Consumption, olg.ConsumptionShare, olg.DiscountFactor, "households.discount_factor")
	switch {
	case e.Model.Open:
	case c.Investment.Given:
		add("interest_rate", c.InterestRate, olg.InterestRate, olg.DiscountFactor, "households.discount_factor")
	default: // patience sets the rate of the stationary economy, but hardly moves that of the base year
		add("interest_rate", c.InterestRate, olg.InterestRate, olg.OpeningCapital, "households.discount_factor")
	}
	add("investment", c.Investment, olg.InvestmentShare, olg.CapitalShare, "firms.capital_share")
	add("public_consumption", c.PublicConsumption, olg.PublicShare, olg.PublicScale, "scale of public consumption")
	add("public_consumption_of_output", c.PublicOfOutput, olg.PublicShareOfOutput, olg.PublicScale, "scale of public consumption")
	add("budget", scenario.Optional[float64]{Given: c.Budget}, olg.LeverMove, olg.FlatTransfer, "flat transfer")
	if slices.ContainsFunc(all, func(t Target) bool { return t.Parameter == olg.PublicScale }) && e.Model.Government.Consumption[0] <= 0 {
		return nil, e.Scenario.Fault("calibration", "Give government.consumption or government.flat_consumption.",
			"there is no public consumption in the base year to scale to its target")
	}
	return all, nil
}

// ModelTargets returns the targets as the model takes them.
func (e *Economy) ModelTargets() []olg.Target {
	var targets []olg.Target
	for _, t := range e.Targets {
		targets = append(targets, t.Target)
	}
	return targets
}

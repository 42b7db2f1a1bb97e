package calibration

import "github.com/overlap/overlap/data/scenario"

// target asks that a moment of the base year have a value, and frees a parameter to that end.
type target struct {
	key       string // in the scenario
	moment    *moment
	value     float64
	parameter *parameter // nil if the target holds only in the stationary economy before the base year
	// stationary is the parameter that it fits in that economy, which results show.
	stationary *parameter
	shownAs    string  // that parameter's name
	band       *band   // of ages, if the target is a share of one
	scale      float64 // turns the model's figure into the scenario's units
}

func newTarget(key string, m *moment, value float64, p *parameter) target {
	return target{key: key, moment: m, value: value, parameter: p, stationary: p, shownAs: p.name, scale: 1}
}

// inMoney returns the target with its value in the money of a GDP.
func (t target) inMoney(gdp float64) target {
	t.value /= gdp
	t.scale = gdp
	return t
}

// listTargets lists a baseline's.
func (e *spec) listTargets() error {
	switch {
	case e.before != nil:
		return nil
	case e.sam != nil:
		return e.listSAMTargets()
	}
	c := &e.scenario.Calibration
	add := func(key string, value scenario.Optional[float64], m *moment, p *parameter) {
		if value.Given {
			e.targets = append(e.targets, newTarget("calibration."+key, m, value.Value, p))
		}
	}
	if c.GDP.Given {
		e.targets = append(e.targets, newTarget("calibration.gdp", gdpAHead, c.GDP.Value, productivity).inMoney(c.GDP.Value))
	}
	add("hours", c.Hours, meanHours, leisureWeight)
	add("consumption", c.Consumption, consumptionShare, discountFactor)
	if !e.model.World.Open && c.InterestRate.Given {
		t := newTarget("calibration.interest_rate", interestRate, c.InterestRate.Value, discountFactor)
		if !c.Investment.Given { // patience sets the rate of the stationary economy, but hardly moves that of the base year
			t.parameter = openingCapital
		}
		e.targets = append(e.targets, t)
	}
	add("investment", c.Investment, investmentShare, capitalShare)
	add("public_consumption", c.PublicConsumption, publicShare, publicScale)
	add("public_consumption_of_output", c.PublicOfOutput, publicShareOfOutput, publicScale)
	add("budget", scenario.Optional[float64]{Given: c.Budget}, instrumentMove, flatTransfer)
	if e.fits(publicScale) && e.model.Government.Spending[0].Consumption <= 0 {
		return e.scenario.Fault("calibration", "Give government.consumption or government.flat_consumption.",
			"there is no public consumption in the base year to scale to its target")
	}
	return nil
}

// fits reports whether a parameter is free in the stationary economy.
func (e *spec) fits(p *parameter) bool {
	for _, t := range e.targets {
		if t.stationary == p {
			return true
		}
	}
	return false
}

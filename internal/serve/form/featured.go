package form

import (
	"slices"
	"strings"
)

// The headings under which controls are shown from the start.
const (
	ages          = "Pension ages"
	contributions = "Contributions"
	benefits      = "Benefits and indexation"
	taxes         = "Taxes"
	closing       = "Closing the budget"

	economy = "The economy"
	people  = "The population"
	choices = "Behaviour"
)

// scale replaces the one that a slider takes from its key's value.
type scale struct {
	unit        string
	reach, step float64
	phase       int
}

var (
	age    = scale{"years", 5, 0.25, 6}
	rate   = scale{"%", 0.1, 0.001, 0}
	share  = scale{"%", 1, 0.01, 0}
	factor = scale{"%", 0.3, 0.005, 0}
	yearly = scale{"%", 0.015, 0.0005, 0}
)

// feature is a key that is shown from the start wherever it has an effect. A * in the label is the name of its entry.
type feature struct {
	pattern, heading, label string
	scale                   scale
}

var features = []feature{
	{"pension.retirement_age", ages, "Retirement age", age},
	{"pension.earliest_age", ages, "Earliest pension age", age},
	{"pension.latest_age", ages, "Latest pension age", age},
	{"pension.follows_longevity.share", ages, "Link to life expectancy", share},
	{"pension.schemes.*.contribution_rate", contributions, "Contribution rate (*)", rate},
	{"pension.schemes.*.automatic.contribution_rate", contributions, "Rule for the contribution rate (*)", scale{}},
	{"pension.schemes.*.benefit_factor", benefits, "Level of benefits (*)", factor},
	{"pension.schemes.*.base.accrual", benefits, "Accrual (*)", factor},
	{"pension.schemes.*.base.wage_indexation", benefits, "Indexation to wages (*)", share},
	{"pension.schemes.*.rules.wage_indexation", benefits, "Indexation to wages (*)", share},
	{"pension.schemes.*.rules.extra_indexation", benefits, "Extra yearly indexation (*)", yearly},
	{"pension.schemes.*.norm", benefits, "Growth paid in advance (*)", yearly},
	{"pension.schemes.*.points.value_indexation", benefits, "Indexation of points (*)", scale{}},
	{"pension.schemes.*.indexation", benefits, "Indexation (*)", scale{}},
	{"pension.schemes.*.automatic.indexation", benefits, "Rule for indexation (*)", scale{}},
	{"pension.schemes.*.claiming.deduction", benefits, "Yearly cut for claiming early (*)", scale{"%", 0.04, 0.001, 0}},
	{"tax.consumption", taxes, "Consumption tax", rate},
	{"tax.labour", taxes, "Tax on earnings", rate},
	{"tax.income.brackets.*.rate", taxes, "Income tax (* bracket)", rate},
	{"tax.payroll", taxes, "Payroll tax on firms", rate},
	{"tax.pension", taxes, "Tax on pensions", rate},
	{"tax.capital", taxes, "Tax on interest", rate},
	{"tax.profit", taxes, "Profit tax", rate},
	{"closure.instrument", closing, "What closes the budget", scale{}},
	{"closure.rule", closing, "Closure rule", scale{}},
	{"closure.start_year", closing, "First year of closing", scale{}},
	{"closure.debt_target", closing, "Debt target, as a fraction of GDP", scale{}},
	{"closure.target_year", closing, "Year of the debt target", scale{}},
	{"closure.speed", closing, "Yearly return to the target", rate},

	{"growth.productivity", economy, "Productivity growth", scale{"%", 0.01, 0.0005, 0}},
	{"world.interest_rate", economy, "World interest rate", yearly},
	{"calibration.interest_rate", economy, "Return on capital", yearly},
	{"government.interest_rate", economy, "Interest on public debt", yearly},
	{"demography.variant", people, "Variant of the projection", scale{}},
	{"demography.fertility", people, "Children per woman", scale{"", 0.5, 0.01, 0}},
	{"demography.mortality_factor", people, "Level of mortality", factor},
	{"demography.migration", people, "Net migration a year", scale{}},
	{"households.intertemporal_elasticity", choices, "Intertemporal elasticity", scale{}},
	{"households.frisch_elasticity", choices, "Frisch elasticity", scale{}},
	{"households.leisure_curvature", choices, "Curvature of leisure", scale{}},
	{"households.risk.variance", choices, "Variance of shocks to earnings", scale{}},
}

// overruled reports whether one of a scheme's automatic rules takes the place of a key.
func (f *Form) overruled(key string) bool {
	for _, s := range f.scenario.Pension.Schemes {
		own, ok := strings.CutPrefix(key, "pension.schemes."+s.Name+".")
		switch {
		case !ok:
		case own == "contribution_rate":
			return s.Automatic.ContributionRate != ""
		case own != "automatic.indexation" && strings.HasSuffix(own, "indexation"):
			return s.Automatic.Indexation != ""
		}
	}
	return false
}

// feature gives a control its plain name and its place, if it has any.
func (f *Form) feature(c *Control) {
	pattern := c.variable.Key.Key
	i := slices.IndexFunc(features, func(each feature) bool { return each.pattern == pattern })
	if i < 0 {
		return
	}
	own := features[i]
	before, after, _ := strings.Cut(pattern, "*")
	c.Label = strings.Replace(own.label, "*", strings.TrimSuffix(strings.TrimPrefix(c.Key, before), after), 1)
	c.Order = i
	if c.Slider != nil && own.scale.step > 0 {
		c.Slider.Unit = own.scale.unit
		c.Slider.Reach = own.scale.reach
		c.Slider.Step = own.scale.step
		c.Slider.Phase = own.scale.phase
	}
	switch {
	case own.heading != closing && !f.matters(c): // the page shows the closure's keys as the rule in force calls for them
	case own.heading == economy || own.heading == people || own.heading == choices:
		c.AssumptionHeading = own.heading
	default:
		c.ReformHeading = own.heading
	}
}

// matters reports whether a featured key is one that the baseline uses.
func (f *Form) matters(c *Control) bool {
	switch {
	case c.Needs != "" || f.overruled(c.Key):
		return false
	case c.variable.Type == "text" && c.Kind == textKind: // a formula
		return c.Stated != `""`
	case c.Key == "tax.capital": // an income tax has one rate
		return f.scenario.Closure.Instrument != "income_tax"
	case c.Key == "households.risk.variance":
		return f.scenario.Households.Risk.On()
	case c.Key == "demography.variant":
		return f.scenario.States("demography.low") && f.scenario.States("demography.high")
	case strings.HasSuffix(c.Key, ".contribution_rate"): // none, if taxes pay for the scheme
		return c.Slider != nil && c.Slider.High > 0
	}
	return c.Kind != textKind
}

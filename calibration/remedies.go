package calibration

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/model"
)

// change is a remedy, as an edit of a copy of the scenario.
type change struct {
	advice string
	edit   func(*scenario.Scenario)
}

// remedies lists what might give a problem an equilibrium, the least change first.
func (e *spec) remedies(p *model.Problem, d model.Diagnosis) (all []model.Remedy) {
	where := "the scenario"
	if e.before != nil {
		where = "the reform"
	}
	for _, c := range e.changes(d) {
		edited := *e.scenario
		edited.Pension.Schemes = slices.Clone(edited.Pension.Schemes)
		c.edit(&edited)
		all = append(all, model.Remedy{
			Advice:  fmt.Sprintf("It solves with %s in %s.", c.advice, where),
			Gradual: c.advice == gradually.advice,
			Problem: func() (*model.Problem, error) { return e.variant(p, &edited) },
		})
	}
	return all
}

// variant returns a problem like p, for another scenario.
func (e *spec) variant(p *model.Problem, s *scenario.Scenario) (*model.Problem, error) {
	if e.before != nil {
		reformed, err := e.before.replacedBy(s, e.first)
		if err != nil {
			return nil, err
		}
		return &model.Problem{Model: reformed.model, Before: p.Before, First: p.First}, nil
	}
	baseline, err := newBaseline(s)
	if err != nil {
		return nil, err
	}
	return &model.Problem{Model: baseline.model, Fit: fit{baseline}}, nil
}

var gradually = change{`closure.rule = "gradual"`, func(s *scenario.Scenario) { s.Closure.Rule = "gradual" }}

func (e *spec) changes(d model.Diagnosis) (all []change) {
	s := e.scenario
	if e.fixed != nil { // a partial equilibrium is not the scenario's own
		return nil
	}
	switch d.Cause {
	case model.Destitute:
		all = e.helpHouseholds()
	case model.Miscalibrated:
		all = slices.Concat(e.dropTarget(d.Target), e.disperseExits(d.Target))
		if s.Closure.Rule == "smooth" { // it keeps every target
			all = slices.Insert(all, 0, gradually)
		}
	}
	if d.Scheme != "" {
		all = append(all, change{schemeKey(d.Scheme, "closure") + ` = "state"`, func(s *scenario.Scenario) {
			i := slices.IndexFunc(s.Pension.Schemes, func(stated scenario.Scheme) bool { return stated.Name == d.Scheme })
			s.Pension.Schemes[i].Closure = "state"
		}})
	}
	if s.Closure.Rule != "gradual" && (d.Cause != model.Unfinanced || d.Sudden) {
		all = append(all, gradually)
	}
	for _, instrument := range []string{"consumption_tax", "lump_sum"} {
		if s.Closure.Instrument != instrument {
			all = append(all, e.closeBy(instrument, d.Cause))
		}
	}
	if d.Cause == model.Unsolved && e.before == nil {
		all = append(all, e.dropTarget(consumptionShare.name)...)
	}
	return all
}

// closeBy changes the instrument, and with it the smooth rule where that has no meaning.
func (e *spec) closeBy(instrument string, cause model.Cause) change {
	advice := fmt.Sprintf("closure.instrument = %q", instrument)
	rule := e.scenario.Closure.Rule
	if rule == "smooth" && cause != model.Unfinanced {
		advice += " and " + gradually.advice
		rule = "gradual"
	}
	if e.scenario.Closure.Scheme != "" {
		advice += ", and no closure.scheme,"
	}
	return change{advice, func(s *scenario.Scenario) {
		s.Closure.Instrument = instrument
		s.Closure.Rule = rule
		s.Closure.Scheme = ""
	}}
}

func (e *spec) helpHouseholds() (all []change) {
	s := e.scenario
	if s.Tax.LumpSum.Given() && slices.Max(e.path(s.Tax.LumpSum)) > 0 {
		all = append(all, change{"tax.lump_sum = 0", func(s *scenario.Scenario) { s.Tax.LumpSum = scenario.Path{} }})
	}
	if s.Households.Borrowing != "free" && e.before == nil {
		all = append(all, change{`households.borrowing = "free"`, func(s *scenario.Scenario) { s.Households.Borrowing = "free" }})
	}
	return all
}

// disperseExits returns the changes that widen the tastes for stopping work, if the figure is a share at some ages.
// Under narrow tastes a household can jump between an early and a late exit, and the share then jumps past its target.
func (e *spec) disperseExits(figure string) (all []change) {
	const widest = 5 // that the key accepts
	if !slices.ContainsFunc(e.targets, func(t target) bool { return t.band != nil && t.moment.name == figure }) {
		return nil
	}
	for wider := max(1, 2*e.scenario.Households.Exit.Dispersion); wider <= widest; wider *= 2 {
		all = append(all, change{fmt.Sprintf("households.exit.dispersion = %g", wider), func(s *scenario.Scenario) { s.Households.Exit.Dispersion = wider }})
	}
	return all
}

// dropTarget returns the changes that leave out the targets for a figure.
func (e *spec) dropTarget(figure string) (all []change) {
	optional := map[*moment]func(*scenario.Calibration) *scenario.Optional[float64]{
		meanHours:        func(c *scenario.Calibration) *scenario.Optional[float64] { return &c.Hours },
		consumptionShare: func(c *scenario.Calibration) *scenario.Optional[float64] { return &c.Consumption },
		investmentShare:  func(c *scenario.Calibration) *scenario.Optional[float64] { return &c.Investment },
		interestRate:     func(c *scenario.Calibration) *scenario.Optional[float64] { return &c.InterestRate },
	}
	for _, t := range e.targets {
		if in, ok := optional[t.moment]; ok && t.moment.name == figure {
			all = append(all, change{t.key + " = false", func(s *scenario.Scenario) { *in(&s.Calibration) = scenario.Optional[float64]{} }})
		}
	}
	return all
}

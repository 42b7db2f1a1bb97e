package valuation

import (
	"errors"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/formula"
	"github.com/overlap/overlap/pension/internal/projection"
)

func figureNames(s *scenario.Scenario) []string {
	return tabulate(len(s.Projection.Figures), func(i int) string { return s.Projection.Figures[i].Name })
}

func (b *builder) checkFigureNames() error {
	taken := slices.Concat(projection.Variables(projection.Balance, nil), projection.BudgetVariables())
	for _, f := range b.Projection.Figures {
		if !formula.IsName(f.Name) || slices.Contains(taken, f.Name) {
			return b.Fault("projection.figures."+f.Name, "Rename it, with letters, digits and underscores only.", "formulas cannot call a figure %q", f.Name)
		}
	}
	return nil
}

// statedFigure returns a figure as a scenario has it, or as the last stage does if it is added later.
func (b *builder) statedFigure(s *scenario.Scenario, i int) *scenario.Figure {
	if i >= len(s.Projection.Figures) {
		s = b.Scenario
	}
	return &s.Projection.Figures[i]
}

func (b *builder) figures() error {
	if err := b.checkFigureNames(); err != nil {
		return err
	}
	for i, f := range b.Projection.Figures {
		stated := func(s *scenario.Scenario) *scenario.Figure { return b.statedFigure(s, i) }
		b.model.Figures = append(b.model.Figures, projection.Figure{
			Value:    b.indexed(f.Value, func(s *scenario.Scenario) string { return stated(s).Follows }),
			ByAge:    b.stagedBySex(func(s *scenario.Scenario) scenario.BySex[scenario.Profile] { return stated(s).ByAge }),
			ByCohort: b.stagedBySex(func(s *scenario.Scenario) scenario.BySex[scenario.Profile] { return stated(s).ByCohort }),
		})
	}
	return nil
}

// compiler compiles one scenario's formulas, and keeps the first error.
type compiler struct {
	*scenario.Scenario
	prefix string
	err    error
}

// compile returns nil for a formula that is not given.
func (c *compiler) compile(key, text string, names []string) *formula.Formula {
	if text == "" || c.err != nil {
		return nil
	}
	key = c.prefix + "." + key
	f, err := formula.Compile(key, text, names)
	if err == nil {
		return f
	}
	remedy := "A formula has numbers, names, + - * /, comparisons, and, or, not, min, max, if, pow and floor."
	_, unknown := errors.AsType[*formula.UnknownName](err)
	if unknown {
		known := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
		remedy = "It may use: " + strings.Join(known, ", ") + ". Define further names under projection.figures."
	}
	c.err = c.Fault(key, remedy, "%s cannot be read: %v", key, err)
	return nil
}

// member compiles a formula that may use the variables up to the last.
func (c *compiler) member(key, text string, last int) *formula.Formula {
	return c.compile(key, text, projection.Variables(last, figureNames(c.Scenario)))
}

// whole compiles a formula that has one value a year, and so may not use a figure that varies by age.
func (c *compiler) whole(key, text string, names []string) *formula.Formula {
	first := len(names)
	f := c.compile(key, text, append(names, figureNames(c.Scenario)...))
	for i, figure := range c.Projection.Figures {
		byAge := figure.ByAge.Male.Given() || figure.ByAge.Female.Given() || figure.ByCohort.Male.Given() || figure.ByCohort.Female.Given()
		if byAge && f.Uses(first+i) {
			c.err = c.Fault(f.Key, "Use a figure that has only a value.", "%s has one value a year, but the figure %s varies by age", f.Key, figure.Name)
		}
	}
	return f
}

func (c *compiler) benefit(key, qualifies, pension, grant string, inactive bool) projection.Benefit {
	return projection.Benefit{
		Qualifies: c.member(key+".qualifies", qualifies, projection.Balance),
		Pension:   c.member(key+".pension", pension, projection.Balance),
		Grant:     c.member(key+".grant", grant, projection.Balance),
		Inactive:  inactive,
	}
}

var revaluations = []string{projection.WithWages: "wages", projection.WithPrices: "prices", projection.NotAtAll: "nothing"}

// rules returns those of a scheme's rules that are not paths.
func (c *compiler) rules(s *scenario.Scheme) projection.Rules {
	old := &s.OldAge
	invalid := &s.Invalidity
	dead := &s.Survivors
	r := &s.Rules
	return projection.Rules{
		OldAge:        c.benefit("old_age", old.Qualifies, old.Pension, old.Grant, true),
		Invalidity:    c.benefit("invalidity", invalid.Qualifies, invalid.Pension, invalid.Grant, invalid.Inactive),
		Death:         c.benefit("survivors", dead.Qualifies, dead.Pension, dead.Grant, dead.Inactive),
		Early:         c.member("old_age.early", old.Early, projection.Balance),
		Maximum:       c.member("rules.maximum", r.Maximum, projection.Balance),
		Minimum:       c.whole("rules.minimum", r.Minimum, projection.Variables(projection.RetirementAge, nil)),
		Funeral:       c.whole("survivors.funeral", dead.Funeral, projection.Variables(projection.RetirementAge, nil)),
		SpouseFuneral: dead.SpouseFuneral,
		Reference: projection.Reference{
			Years: r.ReferenceYears, Best: r.ReferenceRule == "best", From: r.ReferenceFrom,
			Revaluation: projection.Revaluation(slices.Index(revaluations, r.Revaluation)),
			Eligibility: r.EligibilityAge.Value, WageLag: r.WageLag,
		},
	}
}

// withPaths completes those rules with a value of each path.
func withPaths(r projection.Rules, s *scenario.Scheme, value func(scenario.Path) float64) *projection.Rules {
	r.WidowShare = value(s.Survivors.WidowShare)
	r.OrphanShare = value(s.Survivors.OrphanShare)
	r.AnnuityInterest = value(s.Rules.AnnuityInterest)
	r.WageShare = value(s.Rules.WageIndexation)
	r.PriceShare = value(s.Rules.PriceIndexation)
	r.Extra = value(s.Rules.ExtraIndexation)
	return &r
}

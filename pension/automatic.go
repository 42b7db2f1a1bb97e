package pension

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/keyaudit"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/formula"
	"github.com/overlap/overlap/pension/internal/rules"
	"github.com/overlap/overlap/pension/internal/valuation"
)

// indexed is what an automatic rule for indexation acts on.
type indexed struct {
	growth    func(*scheme.Economy, calendar.Period) float64 // without a rule
	inPayment bool                                           // it is not an amount that new pensions also get
}

// ruled returns the scheme's terms if an automatic rule ever indexes its pensions, and otherwise nil.
func (b *builder) ruled() *scheme.Terms {
	if b.ever(indexationFormula) {
		return &b.built.Rules.Terms
	}
	return nil
}

func indexationFormula(s *scenario.Scheme) string { return s.Automatic.Indexation }
func rateFormula(s *scenario.Scheme) string       { return s.Automatic.ContributionRate }
func subsidyFormula(s *scenario.Scheme) string    { return s.Automatic.Subsidy }

// ever reports whether the scheme has had, or will have, some formula.
func (b *builder) ever(text func(*scenario.Scheme) string) bool {
	return slices.ContainsFunc(b.stages, func(stage valuation.Stage) bool { return text(b.inForce(stage.From)) != "" })
}

// ruledAmount returns a stated amount that an automatic rule may index.
func (b *builder) ruledAmount(stated scenario.Path, indexation func(*scenario.Scheme) string) rules.IndexedAmount {
	amount := b.amount(stated, indexation)
	amount.Ruled = b.ruled()
	b.indexed = indexed{growth: amount.StatedGrowth}
	return amount
}

// automatic gives a public scheme its rules for an empty fund, and its formulas.
func (b *builder) automatic() (err error) {
	stated := b.stated
	b.built.NeverBorrows = stated.Closure == "buffer_fund" && stated.AtDepletion != "borrow"
	payable := b.built.NeverBorrows && stated.AtDepletion == "payable"
	if !payable && !b.ever(indexationFormula) && !b.ever(rateFormula) && !b.ever(subsidyFormula) {
		return nil
	}
	if stated.Closure == "contribution_rate" && stated.Automatic.ContributionRate != "" {
		return b.fault("automatic.contribution_rate", `Leave it out, or set the scheme's closure to "buffer_fund" or "state".`,
			"the contribution rate of the scheme %q cannot both follow a formula and balance its budget", stated.Name)
	}
	f := &rules.Formulas{Calendar: b.calendar, Payable: payable, Inflation: b.asMembers().Inflation(), StatedGrowth: b.indexed.growth, InPayment: b.indexed.inPayment}
	f.Periods, err = b.compileFormulas()
	if err != nil {
		return err
	}
	automatic := new(scheme.Automatic)
	declare := func(rule int, key string, text func(*scenario.Scheme) string) {
		if b.ever(text) {
			automatic.Keys[rule] = schemeKey(stated, key)
			automatic.Rewritten[rule] = b.rewrites(text)
		}
	}
	declare(scheme.IndexationRule, "automatic.indexation", indexationFormula)
	declare(scheme.RateRule, "automatic.contribution_rate", rateFormula)
	if payable {
		automatic.Keys[scheme.PayableRule] = schemeKey(stated, "at_depletion")
		automatic.Rewritten[scheme.PayableRule] = b.rewrites(func(s *scenario.Scheme) string { return s.AtDepletion })
	}
	b.built.Formulas = f
	b.built.Automatic = automatic
	return nil
}

// rewrites reports whether a reform changes one of the scheme's keys in any period.
func (b *builder) rewrites(key func(*scenario.Scheme) string) bool {
	if b.before == nil || b.built.Index >= len(b.before.schemes) {
		return b.before != nil
	}
	earlier := &builder{System: b.before, stated: &b.before.scenario.Pension.Schemes[b.built.Index]}
	return !slices.Equal(rule(b, key), rule(earlier, key))
}

func (b *builder) compileFormulas() ([]rules.PeriodFormulas, error) {
	names := rules.LaggedNames()
	periods := make([]rules.PeriodFormulas, b.calendar.Span())
	for _, each := range []struct {
		key  string
		text func(*scenario.Scheme) string
		in   func(*rules.PeriodFormulas) **formula.Formula
	}{
		{"indexation", indexationFormula, func(p *rules.PeriodFormulas) **formula.Formula { return &p.Indexation }},
		{"contribution_rate", rateFormula, func(p *rules.PeriodFormulas) **formula.Formula { return &p.Rate }},
		{"subsidy", subsidyFormula, func(p *rules.PeriodFormulas) **formula.Formula { return &p.Subsidy }},
	} {
		texts := rule(b, each.text)
		var compiled *formula.Formula
		for t, text := range texts {
			var err error
			if t == 0 || text != texts[t-1] {
				compiled, err = b.compileRule("automatic."+each.key, text, names)
			}
			if err != nil {
				return nil, err
			}
			*each.in(&periods[t]) = compiled
		}
	}
	return periods, nil
}

// compileRule returns nil for an empty text.
func (b *builder) compileRule(key, text string, names []string) (*formula.Formula, error) {
	if text == "" {
		return nil, nil
	}
	f, err := formula.Compile(schemeKey(b.stated, key), text, names)
	if err == nil {
		return f, nil
	}
	remedy := "A formula has numbers, names, + - * /, comparisons, and, or, not, min, max, if, pow and floor."
	if _, ok := errors.AsType[*formula.UnknownName](err); ok {
		remedy = fmt.Sprintf("It may use: %s; and each of them up to %d years earlier, as in wages(-1).", strings.Join(rules.VariableNames[:], ", "), rules.LongestLag)
	}
	return nil, b.fault(key, remedy, "%s cannot be read: %v", schemeKey(b.stated, key), err)
}

// auditFormulas warns of a reform's stated terms that the scheme's formulas override.
func (s *System) auditFormulas(a *keyaudit.Audit, built *rules.Scheme, stated *scenario.Scheme) {
	if built.Formulas == nil || s.before == nil {
		return
	}
	periods := built.Formulas.Periods[s.first:]
	if !slices.ContainsFunc(periods, func(p rules.PeriodFormulas) bool { return p.Indexation == nil }) {
		var keys []string
		for _, key := range []string{"indexation", "points.value_indexation", "rules.wage_indexation", "rules.price_indexation", "rules.extra_indexation", "base.indexation_cut"} {
			keys = append(keys, schemeKey(stated, key))
		}
		a.Refuse("automatic.indexation takes its place", `Change that formula, or set it to "".`, keys...)
	}
	replaced := !slices.ContainsFunc(periods, func(p rules.PeriodFormulas) bool { return p.Rate == nil })
	if replaced && !built.RateEarnsRights && !strings.Contains(stated.Automatic.ContributionRate, "stated_rate") {
		a.Refuse("automatic.contribution_rate takes its place", `Change that formula, or set it to "".`, schemeKey(stated, "contribution_rate"))
	}
}

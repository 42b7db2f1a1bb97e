package economy

import (
	"slices"

	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// addRules declares an unknown for each of a scheme's automatic rules, and gives its ledger the past
// that they read. In a stationary economy the stated terms hold.
func (p *Pensions) addRules(s int, past []accounts.National) {
	p.rules = append(p.rules, [scheme.RuleCount]*unknown.Unknown{})
	automatic := p.schemes[s].Terms().Automatic
	if (automatic != nil || p.schemes[s].Terms().RingFenced) && !p.time.Stationary {
		p.ledgers[s].Course = make([]scheme.Course, p.time.End)
	}
	if automatic == nil || p.time.Stationary {
		return
	}
	for rule, key := range automatic.Keys {
		if key != "" {
			p.rules[s][rule] = unknown.NewSeries(p.time, unknown.Market, "the rule "+key)
		}
	}
	l := &p.ledgers[s]
	l.RuleGaps = make([][scheme.RuleCount]float64, p.time.End)
	for t := range past {
		a := &past[t]
		l.Conditions[t] = scheme.Conditions{Unit: a.Unit, YearlyGDP: a.GDP / p.time.Years(), Earnings: a.Earnings, Workers: a.Workers}
		if s < len(a.Schemes) {
			l.Accounts[t] = a.Schemes[s]
		}
	}
}

// applyRules writes the unknowns' values into the adjustments.
func (p *Pensions) applyRules() {
	for s, rules := range p.rules {
		p.ledgers[s].Unsolved = nil
		for t := p.time.First; t < p.time.Priced && p.ledgers[s].RuleGaps != nil; t++ {
			adjustment := &p.Economy.Adjustments[s][t]
			adjustment.Uprating = rules[scheme.IndexationRule].At(t)
			adjustment.RuledRate = rules[scheme.RateRule].At(t)
			adjustment.Unpaid = rules[scheme.PayableRule].At(t)
		}
	}
}

// takeNewRules takes from a reform the results of the rules that it has rewritten, and the indices of all but the first so many schemes.
func (p *Pensions) takeNewRules(reform *Pensions, kept int) {
	for s := range p.schemes {
		if s >= kept {
			p.indices[s].Guess(reform.indices[s].At)
		}
		for rule, u := range p.rules[s] {
			if u != nil && p.schemes[s].Terms().Automatic.Rewritten[rule] {
				u.Guess(reform.rules[s][rule].At)
			}
		}
	}
}

// Switches reports whether some scheme's accounts respond differently from year to year, as limits come to bind.
func (p *Pensions) Switches() bool {
	return slices.ContainsFunc(p.ledgers, func(l scheme.Ledger) bool { return l.Course != nil })
}

// hold says whether the next closing is an estimate: see scheme.Ledger.Held.
func (p *Pensions) hold(held bool) {
	for s := range p.ledgers {
		p.ledgers[s].Held = held
	}
}

// Unsolved returns a rule that had no solution at the last evaluation, or nil.
func (p *Pensions) Unsolved() *scheme.UnsolvedRule {
	for s := range p.ledgers {
		if p.ledgers[s].Unsolved != nil {
			return p.ledgers[s].Unsolved
		}
	}
	return nil
}

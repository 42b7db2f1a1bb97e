package rules

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/formula"
	"github.com/overlap/overlap/pension/internal/ledger"
	"github.com/overlap/overlap/solver"
)

// Formulas are the automatic rules of a public scheme: its indexation, its contribution rate and the
// government's subsidy as formulas of its own results, and the cut to what an empty fund can pay.
//
// Households foresee the results, so those are unknowns of the equilibrium. The rules are run forward on
// accounts that are restated as if their own answers had been applied. That leaves only households'
// response for the equilibrium's solver to find. Slices run by period.
type Formulas struct {
	Calendar  calendar.Calendar
	Periods   []PeriodFormulas
	Payable   bool
	Inflation []float64 // the factor by which prices have risen since the period before
	// StatedGrowth returns the detrended growth of pensions into a period without a rule. It is nil for a scheme that can have none.
	StatedGrowth func(*scheme.Economy, calendar.Period) float64
	// InPayment says that the rule indexes only pensions in payment, and not an amount that new ones also get.
	InPayment bool
}

// PeriodFormulas are those in force in one period. Any may be nil.
type PeriodFormulas struct {
	Indexation, Rate, Subsidy *formula.Formula
}

// What the rules set in a period: the three of package scheme, and the subsidy over GDP.
const (
	subsidyRule = scheme.RuleCount
	answers     = subsidyRule + 1
)

// staying is about the share of a year's pensions that are still paid in the next. It steers the search, and has no part in the result.
const staying = 0.93

// forward is one run through a ledger's periods.
type forward struct {
	history
	machine formula.Machine
	values  [][]float64 // by lagged variable

	t        calendar.Period
	opening  float64 // the reserve
	restated float64 // the factor on the last period's pensions
	fault    *scheme.UnsolvedRule
}

// follow writes a ledger's course under the rules. Its accounts must be booked, and not yet closed.
func (f *Formulas) follow(s *Scheme, l *scheme.Ledger, e *scheme.Economy) {
	w := forward{history: history{f, s, l, e, make([]observation, l.End), make([]float64, l.End)}, opening: l.OpeningReserve, restated: 1}
	room := make([]float64, variables*(LongestLag+1))
	for i := range room {
		w.values = append(w.values, room[i:i+1])
	}
	for t := range l.First {
		w.observe(t, &l.Accounts[t])
	}
	x := make([]float64, answers)
	if l.First > 0 {
		x[scheme.IndexationRule] = l.Accounts[l.First-1].Uprating
		x[scheme.RateRule] = l.Accounts[l.First-1].RuledRate
	}
	for w.t = l.First; w.t < l.End; w.t++ {
		x, l.Unsolved = w.solve(x)
		if l.Unsolved != nil {
			return
		}
		w.settle(x)
	}
}

// solve returns the period's answers, each of which may depend on the others and on itself.
func (w *forward) solve(start []float64) ([]float64, *scheme.UnsolvedRule) {
	const (
		exact    = 1e-14
		accepted = 1e-12
	)
	found, err := solver.Solve(solver.Problem{F: w.gaps}, start, solver.Settings{Tolerance: exact, MaxEvaluations: 300})
	if err != nil {
		found.X = start
	}
	var gaps [answers]float64
	w.gaps(gaps[:], found.X)
	worst := 0
	for i, gap := range gaps {
		if !(math.Abs(gap) <= math.Abs(gaps[worst])) {
			worst = i
		}
	}
	rate := w.seen[w.t][rateVariable]
	switch {
	case w.fault != nil:
		return nil, w.fault
	case !(math.Abs(gaps[worst]) <= accepted):
		return nil, &scheme.UnsolvedRule{Key: w.key(worst), Period: w.t}
	case w.Periods[w.t].Rate != nil && (rate < -0.5 || rate > 0.95):
		return nil, &scheme.UnsolvedRule{Key: w.key(scheme.RateRule), Period: w.t, Impossible: true, Value: rate}
	}
	return found.X, nil
}

func (w *forward) key(rule int) string {
	if rule == subsidyRule {
		return w.Periods[w.t].Subsidy.Key
	}
	return w.scheme.Automatic.Keys[rule]
}

// gaps writes by how much each rule calls for more than x. In the base year the stated index and rate hold.
func (w *forward) gaps(gaps, x []float64) {
	t := w.t
	a, _ := w.restate(x)
	terms := w.scheme.period(w.ledger, w.economy, t, w.opening, a.Benefits)
	terms.Limit = math.Inf(1) // rules see the reserve before the government has covered or taken anything
	terms.NoDebt = false
	ledger.Close(&a, terms)
	w.observe(t, &a)
	now := &w.seen[t]
	stated := &w.Periods[t]
	w.fault = nil
	for i := range gaps {
		gaps[i] = -x[i]
	}
	if t > 0 && w.StatedGrowth != nil {
		index := w.statedIndex(t)
		if stated.Indexation != nil {
			index = w.seen[t-1][indexVariable] * math.Pow(w.evaluate(stated.Indexation, 0.5, 3), w.years())
		}
		gaps[scheme.IndexationRule] = math.Log(index / now[indexVariable])
	}
	if t > 0 && stated.Rate != nil {
		gaps[scheme.RateRule] = w.evaluate(stated.Rate, -math.MaxFloat64, math.MaxFloat64) - now[rateVariable]
	}
	if stated.Subsidy != nil {
		gaps[subsidyRule] += w.evaluate(stated.Subsidy, -math.MaxFloat64, math.MaxFloat64) / now[gdpVariable]
	}
	scheduled := a.Benefits + a.Unpaid
	if w.Payable && scheduled > 0 {
		gaps[scheme.PayableRule] += min(max(0, (a.Unpaid-a.Reserve)/scheduled), 1-leastPaid)
	}
}

// leastPaid is the share of scheduled pensions below which the government covers the gap.
const leastPaid = 0.02

// evaluate returns a formula's value in the period, which must lie between two bounds.
func (w *forward) evaluate(f *formula.Formula, least, most float64) float64 {
	for name := range f.Variables {
		w.values[name][0] = w.lagged(name%variables, w.t, name/variables)
	}
	value := w.machine.One(f, w.values)
	if !(value >= least && value <= most) {
		w.fault = &scheme.UnsolvedRule{Key: f.Key, Period: w.t, Impossible: true, Value: value}
		return math.NaN()
	}
	return value
}

// restate returns the period's accounts as they would be under some answers, and the factor on its scheduled pensions.
func (w *forward) restate(x []float64) (a accounts.Scheme, factor float64) {
	a = w.ledger.Accounts[w.t]
	factor = math.Exp(x[scheme.IndexationRule] - a.Uprating)
	if w.InPayment {
		factor = 1 + math.Pow(staying, w.years())*(w.restated*factor-1)
	}
	scheduled := factor * (a.Benefits + a.Unpaid)
	a.Unpaid = x[scheme.PayableRule] * scheduled
	a.Benefits = scheduled - a.Unpaid
	a.Contributions += (x[scheme.RateRule] - a.RuledRate) * a.Base
	a.RuledRate = x[scheme.RateRule]
	a.Uprating = x[scheme.IndexationRule]
	subsidise(&a, x[subsidyRule]*w.ledger.Conditions[w.t].YearlyGDP*w.years())
	return a, factor
}

func subsidise(a *accounts.Scheme, subsidy float64) {
	a.StatedSubsidy = subsidy
	a.Subsidy += a.StatedSubsidy
	a.OtherIncome += a.StatedSubsidy
}

// settle ends the period with its answers.
func (w *forward) settle(x []float64) {
	var a accounts.Scheme
	a, w.restated = w.restate(x)
	ledger.Close(&a, w.scheme.period(w.ledger, w.economy, w.t, w.opening, a.Benefits))
	w.observe(w.t, &a)
	w.opening = a.Reserve
	gdp := w.ledger.Conditions[w.t].YearlyGDP
	w.ledger.Course[w.t] = scheme.Course{Answers: [scheme.RuleCount]float64(x), Subsidy: a.StatedSubsidy / gdp, Reserve: a.Reserve}
}

// ruleGaps returns the rules' answers less what is applied.
func ruleGaps(course *scheme.Course, applied *scheme.Adjustment) [scheme.RuleCount]float64 {
	gaps := course.Answers
	gaps[scheme.IndexationRule] -= applied.Uprating
	gaps[scheme.RateRule] -= applied.RuledRate
	gaps[scheme.PayableRule] -= applied.Unpaid
	return gaps
}

package projection

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/rules"
)

// withInterest follows the revaluations: it turns contributions into a balance.
const withInterest = NotAtAll + 1

// measure is the mean or the sum of a career's earnings that a formula reads.
type measure struct {
	name int // of the variable
	Reference
}

// OldAgeUses reports whether the old-age pension reads a variable.
func (r *Rules) OldAgeUses(name int) bool {
	return r.OldAge.Pension.Uses(name) || r.OldAge.Qualifies.Uses(name) || r.Maximum.Uses(name)
}

// ReadsBalance reports whether pensions ever depend on contributions.
func (f *OwnFormula) ReadsBalance() bool {
	return slices.ContainsFunc(f.measures, func(m measure) bool { return m.name == Balance })
}

// measure returns the first variable of earnings that the old-age formulas read, and whether they read another that differs.
func (r *Rules) measure() (m measure, several bool) {
	m = measure{ReferenceEarnings, Reference{Years: 1}}
	found := false
	for _, each := range [...]measure{
		{ReferenceEarnings, r.Reference}, {Salary, Reference{Years: 1}}, {Balance, Reference{Revaluation: withInterest}},
	} {
		if !r.OldAgeUses(each.name) {
			continue
		}
		if found {
			return m, true
		}
		m = each
		found = true
	}
	return m, false
}

// workedPeriod is one period of a career, past or planned.
type workedPeriod struct {
	step   int     // negative in the past
	years  float64 // at work before the claim
	amount float64 // the earnings that count, revalued
	factor float64 // turns the step's insured earnings into that amount
	rank   float64
	weight float64 // of the amount in the entitlement
}

// growth returns what revalues an amount into a period, detrended.
func (f *OwnFormula) growth(by Revaluation, e *scheme.Economy, t calendar.Period) float64 {
	p := &e.Prices[t]
	switch by {
	case WithWages:
		return p.WageGrowth
	case WithPrices:
		return 1 / p.Growth
	case NotAtAll:
		return 1 / (p.Growth * f.Inflation[t])
	}
	return p.Return / p.Growth
}

// counts returns what a unit of a step's insured earnings counts for at the step's end. Work after the claim counts for nothing.
func counts(by Revaluation, s *rules.Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) float64 {
	t := c.Period(step)
	share := s.Pensionable[t] * ratio(m.Serving(step), m.AtWork(step))
	if by == withInterest {
		return share * s.ContributionRate[t] * math.Sqrt(e.Prices[t].Return)
	}
	return share
}

// careers is the room for the careers of one type after another.
type careers struct {
	life    [mostPeriods]workedPeriod
	insured [mostPeriods]float64 // by step: the insured earnings of the type's people at work
	known   int                  // steps
	kind    int
}

// insuredAt returns a member's insured earnings at a step.
func (w *careers) insuredAt(s *rules.Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) float64 {
	if m.AtWork(step) == 0 {
		return 0
	}
	if w.kind != m.Type {
		w.kind = m.Type
		w.known = 0
	}
	if step >= mostPeriods {
		return s.Insured(c, m, e, step, m.Earnings[step])
	}
	for ; w.known <= step; w.known++ {
		w.insured[w.known] = s.Insured(c, m, e, w.known, m.Earnings[w.known])
	}
	return w.insured[step]
}

// career returns a member's periods up to a step, the latest first, revalued to that step.
func (f *OwnFormula) career(w *careers, by Revaluation, s *rules.Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, last int) []workedPeriod {
	const tieBreak = 1e-9 // among years at a ceiling, those with more earnings count
	length := float64(e.PeriodLength)
	life := w.life[:0]
	revalued := 1.0
	for j := last; j >= 0; j-- {
		p := workedPeriod{step: j, years: length * m.Serving(j), factor: revalued * counts(by, s, c, m, e, j)}
		if by == WithWages && p.years > 0 {
			p.factor *= f.atFaceValue(c, e, j)
		}
		p.amount = p.factor * w.insuredAt(s, c, m, e, j)
		p.rank = ratio(p.amount+tieBreak*p.factor*m.Earnings[j], p.years)
		life = append(life, p)
		revalued *= f.growth(by, e, c.Period(j))
	}
	past := m.Accounts[s.Index].Brought.Insured
	for i, period := range slices.Backward(past) {
		amount := revalued * period.Revalued[by]
		life = append(life, workedPeriod{step: i - len(past), years: period.Years, amount: amount, rank: ratio(amount, period.Years)})
	}
	return life
}

// weighed returns a member's career up to the step of the claim, with each period's weight in the entitlement.
func (f *OwnFormula) weighed(w *careers, s *rules.Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, claim int) []workedPeriod {
	t := c.Period(claim)
	rule := f.measures[t]
	life := f.career(w, rule.Revaluation, s, c, m, e, claim)
	if rule.name == Balance {
		for i := range life {
			life[i].weight = 1 / e.Prices[t].Return // as the period of the claim begins
		}
		return life
	}
	life = slices.DeleteFunc(life, func(p workedPeriod) bool { return p.years == 0 })
	length := float64(e.PeriodLength)
	for i := range life { // the weight is first the years that can count
		p := &life[i]
		before := float64(rule.From-f.Calendar.Year(t)) + length*float64(claim-p.step)
		p.weight = max(0, p.years-max(0, before))
	}
	if len(life) > 0 && life[0].weight == 0 {
		life[0].weight = min(1, life[0].years)
	}
	if rule.Best {
		dropWorst(life, float64(rule.Years))
	}
	counted := 0.0
	for i := range life {
		life[i].weight = max(0, min(life[i].weight, float64(rule.Years)-counted))
		counted += life[i].weight
	}
	for i := range life {
		life[i].weight /= life[i].years * counted
	}
	return life
}

// dropWorst takes from the years of a career that can count, the earliest among equals first, until so many are left.
func dropWorst(life []workedPeriod, years float64) {
	excess := -years
	for i := range life {
		excess += life[i].weight
	}
	for excess > 1e-12 {
		var worst *workedPeriod
		least := math.Inf(1)
		for i := range life {
			if life[i].rank <= least && life[i].weight > 0 {
				worst = &life[i]
				least = worst.rank
			}
		}
		if worst == nil {
			return
		}
		dropped := min(worst.weight, excess)
		worst.weight -= dropped
		excess -= dropped
	}
}

// mostPeriods is the length of career up to which its working fits on the stack.
const mostPeriods = 72

// Accrue implements rules.Accrual. The entitlement is the reference earnings, the salary or the balance,
// whichever the formula reads, revalued to the period of the claim.
//
// The best years are those of the member's present plan, as under a rules.Window. One with no plan yet has every year count.
func (f *OwnFormula) Accrue(s *rules.Scheme, c *scheme.Cohort, e *scheme.Economy) {
	var room careers
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		claim := min(rules.ClaimStep(c, m), c.Steps-1)
		a.Opening = 1 // a pension in payment is a function of the entitlement over that which was awarded
		a.Earned = claim >= 0
		if !a.Earned {
			continue
		}
		a.Opening = 0
		rule := f.measures[c.Period(claim)]
		unplanned := rule.Best && slices.Max(m.Earnings[:claim+1]) == 0
		for _, p := range f.weighed(&room, s, c, m, e, claim) {
			switch {
			case p.step < 0:
				a.Opening += p.weight * p.amount
			case unplanned:
				a.Accrual[p.step] = p.factor / float64(rule.Years)
			default:
				a.Accrual[p.step] = p.weight * p.factor
			}
		}
	}
}

// Reconcile implements rules.Accrual. It returns the most by which an entitlement departs from that of the best years.
func (f *OwnFormula) Reconcile(s *rules.Scheme, c *scheme.Cohort, e *scheme.Economy) (miss float64) {
	var room careers
	for k := range c.Members {
		m := &c.Members[k]
		claim := min(rules.ClaimStep(c, m), c.Steps-1)
		if claim < 0 || !f.measures[c.Period(claim)].Best {
			continue
		}
		best := 0.0
		for _, p := range f.weighed(&room, s, c, m, e, claim) {
			best += p.weight * p.amount
		}
		miss = max(miss, math.Abs(best-m.Accounts[s.Index].Entitlement(m.Earnings)))
	}
	return miss
}

// recordCareer records a career up to the end of a step, revalued in every way that a reform may choose.
func (f *OwnFormula) recordCareer(r *scheme.Rights, s *rules.Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) {
	var room careers
	past := len(m.Accounts[s.Index].Brought.Insured)
	r.Insured = make([]scheme.InsuredPeriod, past+step+1)
	for by := range withInterest + 1 {
		for _, p := range f.career(&room, by, s, c, m, e, step) {
			r.Insured[past+p.step].Years = p.years
			r.Insured[past+p.step].Revalued[by] = p.amount
		}
	}
}

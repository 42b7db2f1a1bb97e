package projection

import (
	"math"
	"slices"
	"sync"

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

// careers is the room for the careers of one type after another, which differ only in when they end.
type careers struct {
	life []workedPeriod
	// Of the type, and the revaluation, in hand:
	kind  int
	by    Revaluation
	steps []workedStep
	order []int // of the last career, by place from its earliest period, the worst first
}

// workedStep is a step of a type's people at work.
type workedStep struct {
	growth  float64 // that revalues an amount into it
	counts  float64 // what a unit of its insured earnings counts for at its end
	insured float64
}

var careerRooms = sync.Pool{New: func() any { return new(careers) }}

// newCareers returns empty room, which the caller puts back into careerRooms.
func newCareers() *careers {
	w := careerRooms.Get().(*careers)
	w.kind = -1
	return w
}

// learn works out a member's steps up to the last, as far as the members before it have not.
func (f *OwnFormula) learn(w *careers, by Revaluation, s *rules.Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, last int) {
	if w.kind != m.Type || w.by != by {
		w.kind = m.Type
		w.by = by
		w.steps = w.steps[:0]
		w.order = w.order[:0]
	}
	for j := len(w.steps); j <= last; j++ {
		t := c.Period(j)
		step := workedStep{growth: f.growth(by, e, t), counts: s.Pensionable[t], insured: math.NaN()}
		switch by {
		case withInterest:
			step.counts *= s.ContributionRate[t] * math.Sqrt(e.Prices[t].Return)
		case WithWages:
			step.counts *= f.atFaceValue(c, e, j)
		}
		w.steps = append(w.steps, step)
	}
}

// career returns a member's periods up to a step, the latest first, revalued to that step. Work after the claim counts for nothing.
func (f *OwnFormula) career(w *careers, by Revaluation, s *rules.Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, last int) []workedPeriod {
	const tieBreak = 1e-9 // among years at a ceiling, those with more earnings count
	f.learn(w, by, s, c, m, e, last)
	length := float64(e.PeriodLength)
	past := m.Accounts[s.Index].Brought.Insured
	w.life = slices.Grow(w.life[:0], last+1+len(past))[:last+1+len(past)]
	revalued := 1.0
	for j := last; j >= 0; j-- {
		step := &w.steps[j]
		p := &w.life[last-j]
		*p = workedPeriod{step: j}
		serving := m.Serving(j)
		if serving > 0 {
			if math.IsNaN(step.insured) {
				step.insured = s.Insured(c, m, e, j, m.Earnings[j])
			}
			perYear := revalued * step.counts / (length * m.AtWork(j))
			p.years = length * serving
			p.factor = perYear * p.years
			p.amount = p.factor * step.insured
			p.rank = perYear * (step.insured + tieBreak*m.Earnings[j])
		}
		revalued *= step.growth
	}
	for i := range past {
		amount := revalued * past[i].Revalued[by]
		w.life[len(w.life)-1-i] = workedPeriod{step: i - len(past), years: past[i].Years, amount: amount, rank: ratio(amount, past[i].Years)}
	}
	return w.life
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
	for len(life) > 0 && life[0].years == 0 {
		life = life[1:]
	}
	length := float64(e.PeriodLength)
	early := float64(rule.From - f.Calendar.Year(t))
	for i := range life { // the weight is first the years that can count
		p := &life[i]
		p.weight = p.years
		before := early + length*float64(claim-p.step)
		if before > 0 {
			p.weight = max(0, p.years-before)
		}
	}
	if len(life) > 0 && life[0].weight == 0 {
		life[0].weight = min(1, life[0].years)
	}
	if rule.Best {
		w.dropWorst(life, float64(rule.Years))
	}
	counted := 0.0
	for i := range life {
		if life[i].weight > float64(rule.Years)-counted {
			life[i].weight = max(0, float64(rule.Years)-counted)
		}
		counted += life[i].weight
	}
	for i := range life {
		if life[i].weight > 0 {
			life[i].weight /= life[i].years * counted
		}
	}
	return life
}

// dropWorst takes from the years of a career that can count, the earliest among equals first, until so many are left.
// It sorts by insertion, from the order of the career before, which is nearly the same.
func (w *careers) dropWorst(life []workedPeriod, years float64) {
	last := len(life) - 1
	if len(w.order) > len(life) {
		w.order = w.order[:0]
	}
	for len(w.order) < len(life) {
		w.order = append(w.order, len(w.order))
	}
	excess := -years
	for i, place := range w.order {
		rank := life[last-place].rank
		excess += life[last-place].weight
		for ; i > 0; i-- {
			other := w.order[i-1]
			if life[last-other].rank < rank || life[last-other].rank == rank && other < place {
				break
			}
			w.order[i] = other
		}
		w.order[i] = place
	}
	for i := 0; i < len(life) && excess > 1e-12; i++ {
		worst := &life[last-w.order[i]]
		dropped := min(worst.weight, excess)
		worst.weight -= dropped
		excess -= dropped
	}
}

// Accrue implements rules.Accrual. The entitlement is the reference earnings, the salary or the balance,
// whichever the formula reads, revalued to the period of the claim.
//
// The best years are those of the member's present plan, as under a rules.Window. One with no plan yet has every year count.
func (f *OwnFormula) Accrue(s *rules.Scheme, c *scheme.Cohort, e *scheme.Economy) {
	room := newCareers()
	defer careerRooms.Put(room)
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
		for _, p := range f.weighed(room, s, c, m, e, claim) {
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
	room := newCareers()
	defer careerRooms.Put(room)
	for k := range c.Members {
		m := &c.Members[k]
		claim := min(rules.ClaimStep(c, m), c.Steps-1)
		if claim < 0 || !f.measures[c.Period(claim)].Best {
			continue
		}
		best := 0.0
		for _, p := range f.weighed(room, s, c, m, e, claim) {
			best += p.weight * p.amount
		}
		miss = max(miss, math.Abs(best-m.Accounts[s.Index].Entitlement(m.Earnings)))
	}
	return miss
}

// recordCareer records a career up to the end of a step, revalued in every way that a reform may choose.
func (f *OwnFormula) recordCareer(r *scheme.Rights, s *rules.Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) {
	room := newCareers()
	defer careerRooms.Put(room)
	past := len(m.Accounts[s.Index].Brought.Insured)
	r.Insured = make([]scheme.InsuredPeriod, past+step+1)
	for by := range withInterest + 1 {
		for _, p := range f.career(room, by, s, c, m, e, step) {
			r.Insured[past+p.step].Years = p.years
			r.Insured[past+p.step].Revalued[by] = p.amount
		}
	}
}

package projection

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/result"
)

// outcome is what some claims come to.
type outcome struct {
	pensions [Origins]Stock // Normal and AtMinimum
	grants   Stock
	service  float64 // of those who get a pension
}

// amounts returns the pension of each cell of the claims, up to the maximum. It is 0 for those who do not qualify.
func (w *walker) amounts(out []float64, b *Benefit) []float64 {
	out = w.evaluate(out, b.Pension, &w.claims, math.Inf(1))
	if w.rules.Maximum != nil {
		for i, most := range w.evaluate(w.columns[0], w.rules.Maximum, &w.claims, math.Inf(1)) {
			if most < out[i] {
				out[i] = most
			}
		}
	}
	return out
}

// settle pays the claims a pension or else a grant, and leaves in them only those who get neither.
func (w *walker) settle(b *Benefit) (o outcome) {
	if b.Pension == nil && b.Grant == nil {
		return o
	}
	if b.Pension != nil {
		qualifies := w.qualifying(b)
		w.waiting.resize(len(qualifies))
		w.waiting.takeEach(&w.claims, qualifies)
		w.claims, w.waiting = w.waiting, w.claims
		w.pensionOff(&o, b)
		w.claims, w.waiting = w.waiting, w.claims
	}
	if b.Grant != nil {
		for i, grant := range w.evaluate(w.columns[0], b.Grant, &w.claims, math.Inf(1)) {
			n := w.claims.people[i]
			if grant > 0 {
				o.grants.Add(Stock{People: n, Amount: n * grant})
				w.claims.remove(i)
			}
		}
	}
	return o
}

// qualifying returns 1 for each cell that qualifies for a pension, and 0 for the others.
func (w *walker) qualifying(b *Benefit) []float64 {
	if b.Qualifies != nil {
		return w.evaluate(w.columns[0], b.Qualifies, &w.claims, 1)
	}
	all := w.columns[0][:len(w.claims.people)]
	for i := range all {
		all[i] = 1
	}
	return all
}

// pensionOff awards every claim its pension, or the minimum if that is more.
func (w *walker) pensionOff(o *outcome, b *Benefit) {
	pensions := w.amounts(w.columns[1], b)
	minimum := w.minimum
	var people, amount, lifted float64
	for i, n := range w.claims.people {
		if pensions[i] < minimum {
			lifted += n
		} else {
			people += n
			amount += n * pensions[i]
		}
	}
	o.pensions[Normal] = Stock{People: people, Amount: amount}
	o.pensions[AtMinimum] = Stock{People: lifted, Amount: lifted * minimum}
	if b == &w.rules.OldAge {
		o.service = floats.Dot(w.claims.people, w.variables[Service][:len(pensions)])
		w.link(pensions)
	}
}

// award books an outcome. The claims that are left become inactive.
func (w *walker) award(c *cohort, kind result.PensionKind, o outcome) {
	w.grantPension(c, w.age, kind, Normal, o.pensions[Normal])
	w.grantPension(c, w.age, kind, AtMinimum, o.pensions[AtMinimum])
	w.grantLumpSum(&w.tally.Grants[kind], o.grants)
	c.inactive.take(&w.claims, 1)
}

// claimOldAge settles claims that are made so many years before the retirement age.
func (w *walker) claimOldAge(c *cohort, early float64) {
	if w.claims.total() == 0 {
		return
	}
	w.set(YearsEarly, early)
	o := w.settle(&w.rules.OldAge)
	w.set(YearsEarly, w.yearsEarly())
	w.tally.Service += o.service
	w.award(c, OldAge, o)
}

// step is the share by which link raises a variable.
const step = 1e-6

// link finds how the old-age pensions just awarded depend on the earnings of each age, by
// differences in the variables that earnings enter.
func (w *walker) link(pensions []float64) {
	weights := w.walk.weights[w.cohort(w.t, w.age)]
	bands := len(w.shares)
	for _, name := range []int{Salary, ReferenceEarnings, Balance} {
		if !w.rules.OldAge.Pension.Uses(name) && !w.rules.Maximum.Uses(name) {
			continue
		}
		w.raised = name
		var slopes [3]float64 // by band
		for i, pension := range w.amounts(w.columns[3], &w.rules.OldAge) {
			if pensions[i] >= w.minimum {
				slopes[i%bands] += w.claims.people[i] * (pension - pensions[i]) / step
			}
		}
		w.raised = Year
		for b, slope := range slopes[:bands] {
			w.cohorts[w.age].linked += slope
			w.spread(weights, name, b, slope/w.Wages.At(w.t))
		}
	}
}

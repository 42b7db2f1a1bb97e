package projection

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/rules"
)

// formulaBenefit is the benefit of a formula scheme, as a household sees it. The entitlement E is the
// weighted mean of the cohort's work over the benchmark's, in which each age has its weight in the
// pension formula. To first order in E, the pension is
//
//	p = projected benefits + (E − 1)·linked·share
//
// where linked is the part of those benefits that moves with earnings, and share is the weight of
// the ages at which households work. A member's rights are the mean so far.
type formulaBenefit struct {
	rules.AmountOnly
	*coverage
}

// Award implements rules.Benefit. It fills in the accrual too, which the formula sets.
func (v formulaBenefit) Award(s *rules.Scheme, c *scheme.Cohort, e *scheme.Economy) {
	for k := range c.Members {
		m := &c.Members[k]
		v.award(s, m, v.Sexes[m.Type], c, e)
	}
}

func (v formulaBenefit) award(s *rules.Scheme, m *scheme.Member, sex int, c *scheme.Cohort, e *scheme.Economy) {
	a := &m.Accounts[s.Index]
	var past, future, retired float64 // the weights of the cohort's years
	for age := calendar.Age(0); age < c.Age && c.Stride > 0; age++ {
		past += v.exposure.at(sex, c.Start-calendar.Period(c.Age-age), age).weight
	}
	weight := func(step int) float64 {
		return float64(c.Stride) * v.exposureAt(sex, c, step).weight
	}
	last := 0 // step that has any weight: a pension paid earlier cannot depend on the entitlement
	for j := range c.Steps {
		if m.Working[j] == 0 {
			retired += weight(j)
		} else if weight(j) != 0 {
			future += weight(j)
			last = j
		}
	}
	// The entitlement's unit is the weight of the past, or of the future if there is no past.
	unit := future
	sum := 0.0
	a.Earned = past+future > 0
	if past <= 0 {
		a.Opening = 0
	} else {
		unit = past
		sum = 1
		if c.Start == 0 || a.Opening == 0 {
			a.Opening = 1
		}
	}
	for j := range c.Steps {
		t := c.Period(j)
		share := ratio(weight(j), unit)
		if m.Working[j] > 0 {
			a.Accrual[j] = ratio(share, v.earnings(m, sex, c, e, j))
			sum += share
		}
		x := v.exposureAt(sex, c, j)
		paid := v.worth(e, t) * s.Paid(e, t)
		a.Carry[j] = ratio(1, sum)
		if j >= last {
			a.Payout[j] = paid * x.linked * ratio(unit, past+future+retired)
		}
		a.Flat[j] = paid*(x.benefits+v.children[t].benefits) - a.Payout[j]*ratio(past+future, unit)
	}
}

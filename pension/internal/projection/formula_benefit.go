package projection

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/rules"
)

// formulaBenefit is the benefit of a formula scheme, as a household sees it. The entitlement E is the
// weighted mean of its insured earnings over the benchmark's, in which each age has its weight in the
// pension formula. The pension is
//
//	p = projected benefits + (E − 1)·linked·share + old-age pensions·departure(E)
//
// where linked is the part of those benefits that moves with earnings, and share is the weight of the ages
// at which households work. The departure from that line is the formula's, as a curve finds it.
// A member's rights are the mean so far.
type formulaBenefit struct {
	rules.AmountOnly
	*coverage
}

// Award implements rules.Benefit. It fills in the accrual too, which the formula sets.
func (v formulaBenefit) Award(s *rules.Scheme, c *scheme.Cohort, e *scheme.Economy) {
	for k := range c.Members {
		v.award(s, &c.Members[k], c, e)
	}
}

func (v formulaBenefit) award(s *rules.Scheme, m *scheme.Member, c *scheme.Cohort, e *scheme.Economy) {
	a := &m.Accounts[s.Index]
	d := v.types[m.Type]
	var past, future, retired float64 // the weights of the cohort's years
	for age := calendar.Age(0); age < c.Age && c.Stride > 0; age++ {
		past += d.at(c.Start-calendar.Period(c.Age-age), age).weight
	}
	weight := func(step int) float64 {
		return float64(c.Stride) * d.at(c.Period(step), c.Age+calendar.Age(step)).weight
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
		if m.Working[j] > 0 && share != 0 {
			v.earn(share, c, m, e, j)
			sum += share
		}
		x := d.at(t, c.Age+calendar.Age(j))
		paid := v.worth(e, t) * s.Paid(e, t)
		a.Carry[j] = ratio(1, sum)
		if j >= last {
			a.Payout[j] = paid * x.linked * ratio(unit, past+future+retired)
		}
		a.Flat[j] = paid*(x.benefits+v.children[t].benefits) - a.Payout[j]*ratio(past+future, unit)
	}
	if a.Earned && d.shapes != nil {
		whole := past + future + retired
		v.bend(s, m, c, e, last, retired/whole, unit/whole)
	}
}

// bend adds the formula's departure from a straight line to a member's pensions from a step on, where
// its insured earnings are offset + scale·E times the benchmark's.
func (v formulaBenefit) bend(s *rules.Scheme, m *scheme.Member, c *scheme.Cohort, e *scheme.Economy, from int, offset, scale float64) {
	d := v.types[m.Type]
	var room [6]scheme.Line
	lines, smoothing := v.departure(room[:0], d.shapes[v.ledger.Model.cohort(c.Start, c.Age)], offset, scale, (1-offset)/scale)
	for j := from; j < c.Steps && len(lines) > 1; j++ {
		t := c.Period(j)
		amount := v.worth(e, t) * s.Paid(e, t) * d.oldAge[t][int(c.Age)+j].Amount
		rules.Bends{Account: &m.Accounts[s.Index], Steps: c.Steps, Smoothing: smoothing}.Pay(j, amount, lines)
	}
}

// departure appends the departure of a shape. Once smoothed, it is zero at the benchmark's entitlement.
func (v *coverage) departure(room []scheme.Line, of shape, offset, scale, benchmark float64) (lines []scheme.Line, smoothing rules.Smoothing) {
	if v.straight {
		of.bends = nil
	}
	if of.dispersed {
		smoothing.Around = benchmark
	}
	lines = departure(room, of.bends, offset, scale)
	smoothed := smoothing.Smoothed(lines, benchmark)
	for i := range lines {
		lines[i].Level -= smoothed
	}
	return lines, smoothing
}

// relative returns a step's insured earnings over the benchmark's, as a line in the member's earnings.
func (v *coverage) relative(c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) (slope, level float64) {
	i := v.insurance(c, m, step, 1)
	benchmark := v.earnings(m, c, e, step)
	switch {
	case benchmark == 0:
		return 0, 1
	case i.insured == 0:
		return 1 / benchmark, 0
	}
	worth := v.worth(e, c.Period(step))
	cover := &m.Accounts[v.index].Covers[step]
	return cover.Insured / (worth * i.insured), (cover.InsuredExtra - worth*i.late) / (worth * i.insured)
}

// earn adds a multiple of those to the member's entitlement.
func (v *coverage) earn(weight float64, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) {
	a := &m.Accounts[v.index]
	slope, level := v.relative(c, m, e, step)
	a.Accrual[step] = weight * slope
	a.Credits[step] = weight * level
	a.Opening += weight * level
}

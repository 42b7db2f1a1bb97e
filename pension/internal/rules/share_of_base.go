package rules

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// ShareOfBase pays a share of a pension base (SIOLG 4 to 17). With E the entitlement that a Window
// gives, whoever retires in a period gets a yearly pension of
//
//	Share·Pensionable·min(max(Valuation·wage·E, least), Maximum·least),  least = Minimum·mean earnings
//
// where Pensionable is the base year's, and with the limits (12) averaged as scheme.Floor describes. The pension then follows the index.
// Any WageDrift multiplies Valuation and Minimum.
type ShareOfBase struct {
	Share     []float64 // the accrual rate
	Valuation []float64
	Minimum   []float64 // nil for none
	Maximum   []float64 // likewise
	Spread    []float64
	Index     *PensionIndex
}

// firstPension is the terms of a first yearly pension.
type firstPension struct {
	slope  float64 // in the entitlement
	least  float64
	most   float64
	spread float64
}

// first returns the terms of whoever retires within a step. They blend those of that period and
// of the next, which keeps the pension continuous in the retirement age.
func (b *ShareOfBase) first(s *Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) (p firstPension) {
	p.spread = b.Spread[c.Period(step)]
	next := c.Period(step + 1)
	weights := [...]float64{1 - m.Working[step], m.Working[step] / b.Index.inPayment(e, next)}
	for i, t := range [...]calendar.Period{c.Period(step), next} {
		prices := &e.Prices[t]
		share := weights[i] * b.Share[t] * s.Pensionable[0] * math.Exp(e.Adjustments[s.Index][t].Drift)
		p.slope += share * b.Valuation[t] * prices.Wage
		if b.Minimum != nil {
			p.least += share * b.Minimum[t] * prices.MeanEarnings
		}
		if b.Maximum != nil {
			p.most += share * b.Maximum[t] * b.Minimum[t] * prices.MeanEarnings
		}
	}
	return p
}

// Award implements Benefit.
func (b *ShareOfBase) Award(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	var room [mostSteps]float64
	growth := room[:0] // of a pension in payment, into each step
	for j := range c.Steps {
		growth = append(growth, b.Index.inPayment(e, c.Period(j)))
	}
	for k := range c.Members {
		m := &c.Members[k]
		if !m.Retired {
			b.promise(s, c, m, e, growth)
			continue
		}
		a := &m.Accounts[s.Index]
		pension := a.Brought.Pension
		for j := range c.Steps {
			pension *= growth[j]
			a.Flat[j] = pension * float64(e.PeriodLength) * s.Paid(e, c.Period(j))
		}
	}
}

// promise prices a pension that is yet to begin. With a maximum M and a minimum m,
// min(max(x, m), M) is M − max(0, M − x) + max(0, m − x).
func (b *ShareOfBase) promise(s *Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, growth []float64) {
	a := &m.Accounts[s.Index]
	first := accruingSteps(c, m) - 1
	terms := b.first(s, c, m, e, first)
	if b.Minimum != nil {
		addFloor(a, 1, terms.spread)
	}
	if b.Maximum != nil {
		addFloor(a, -1, terms.spread)
	}
	level := 1.0
	for j := range c.Steps {
		if j > first {
			level *= growth[j]
		}
		paid := level * float64(e.PeriodLength) * (1 - m.Working[j]) * s.Paid(e, c.Period(j))
		if b.Minimum != nil {
			a.Floors[0].Level[j] = paid * terms.least
			a.Floors[0].Slope[j] = paid * terms.slope
		}
		if b.Maximum != nil {
			a.Flat[j] = paid * terms.most
			a.Floors[1].Level[j] = paid * terms.most
			a.Floors[1].Slope[j] = paid * terms.slope
		} else {
			a.Payout[j] = paid * terms.slope
		}
	}
}

// pension returns the first yearly pension on these terms.
func (b *ShareOfBase) pension(terms firstPension, entitlement float64) float64 {
	short := func(level float64) float64 {
		floor := scheme.Floor{Level: []float64{level}, Slope: []float64{terms.slope}, Sign: 1, Spread: terms.spread}
		value, _, _ := floor.TopUp(0, entitlement)
		return value
	}
	if b.Maximum != nil {
		return terms.most - short(terms.most) + short(terms.least)
	}
	return terms.slope*entitlement + short(terms.least)
}

// Record implements Benefit. It records the yearly pension in payment.
func (b *ShareOfBase) Record(r *scheme.Rights, s *Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) {
	a := &m.Accounts[s.Index]
	first := retirementStep(c, m)
	r.Pension = a.Brought.Pension
	r.Base = a.Brought.Base
	if first >= 0 && first <= step {
		terms := b.first(s, c, m, e, first)
		entitlement := a.Entitlement(m.Earnings)
		r.Pension = b.pension(terms, entitlement)
		if r.Pension > 0 {
			r.Base = scheme.PensionBase{Unlimited: terms.slope * entitlement / r.Pension, Least: terms.least / r.Pension, Most: terms.most / r.Pension}
		}
	}
	for j := first + 1; j <= step; j++ {
		r.Pension *= b.Index.inPayment(e, c.Period(j))
	}
}

package pension

import "math"

// Base is a pay-as-you-go scheme that pays a share of a pension base (SIOLG 4 to 17).
// Slices run by period.
//
// The entitlement E is the mean, over a window of years, of earnings over the wage of their time.
// Whoever retires in period t gets a yearly pension of
//
//	Accrual·Pensionable·min(max(Valuation·wage·E, least), Maximum·least),  least = Minimum·mean earnings
//
// with the limits averaged as Floor describes. The pension then follows the pension index.
//
// A reform may move the window, so the account's Memory is a whole career: the yearly pension in
// payment, and then for each age the share of the period worked and the earnings over the wage.
type Base struct {
	Rules
	Window float64 // in years
	Best   bool    // the window holds the best years, not the last

	Accrual, Valuation []float64
	Minimum, Maximum   []float64 // nil for no such limit
	Spread             float64
	Indexation, Cut    []float64 // K_WI, and what is taken off each year's rise of pensions in payment
}

// Index returns a year's rise in the pension index, given that in wages (SIOLG 15 and 16).
func Index(wageGrowth, indexation float64) float64 { return 1 + indexation*(wageGrowth-1) }

// index returns the detrended growth into period t of a pension whose yearly rise is cut so much.
func (p *Base) index(e *Economy, t int, cut float64) float64 {
	wages := e.WageGrowth[t] * e.Growth[t]
	if e.Years == 1 {
		return (Index(wages, p.Indexation[t]) - cut) / e.Growth[t]
	}
	years := float64(e.Years)
	return math.Pow(Index(math.Pow(wages, 1/years), p.Indexation[t])-cut, years) / e.Growth[t]
}

// award is the terms of a first yearly pension.
type award struct {
	slope       float64 // in the entitlement
	least, most float64
}

// award returns the terms of whoever retires within a step. They blend those of that period and
// of the next, which keeps the pension continuous in the retirement age.
func (p *Base) award(m *Member, c *Cohort, e *Economy, step int) (a award) {
	next := c.Period(step + 1)
	for i, t := range [...]int{c.Period(step), next} {
		weight := 1 - m.Working[step]
		if i == 1 {
			weight = m.Working[step] / p.index(e, next, p.Cut[next])
		}
		weight *= p.Accrual[t] * p.Pensionable
		a.slope += weight * p.Valuation[t] * e.Wage[t]
		if p.Minimum != nil {
			a.least += weight * p.Minimum[t] * e.MeanEarnings[t]
		}
		if p.Maximum != nil {
			a.most += weight * p.Maximum[t] * p.Minimum[t] * e.MeanEarnings[t]
		}
	}
	return a
}

// retirement returns the step in which a member's pension begins.
func (m *Member) retirement(steps int) int {
	for j, working := range m.Working[:steps] {
		if working < 1 {
			return j
		}
	}
	return steps - 1
}

// Price implements Scheme.
func (p *Base) Price(c *Cohort, e *Economy) {
	c.priced = e
	var room [128]float64
	growth := room[:0] // of a pension in payment, into each step
	for j := range c.Steps {
		growth = append(growth, p.index(e, c.Period(j), p.Cut[c.Period(j)]))
	}
	for k := range c.Members {
		m := &c.Members[k]
		a := p.unearned(m, c, e)
		a.Opening = 0
		if m.Retired {
			p.continuePension(a, c, e, growth)
			continue
		}
		a.Earned = true
		p.accrue(m, c, e)
		p.promise(m, c, e, growth)
	}
}

// continuePension prices a pension that is already in payment.
func (p *Base) continuePension(a *Account, c *Cohort, e *Economy, growth []float64) {
	if a.Memory == nil {
		return
	}
	yearly := a.Memory[0]
	for j := range c.Steps {
		yearly *= growth[j]
		a.Flat[j] = yearly * float64(e.Years) * p.paid(e, c.Period(j))
	}
}

// promise prices a pension that is yet to begin. With a maximum M and a minimum m,
// min(max(x, m), M) is M − max(0, M − x) + max(0, m − x).
func (p *Base) promise(m *Member, c *Cohort, e *Economy, growth []float64) {
	a := &m.Accounts[p.Index]
	first := m.retirement(c.Steps)
	if p.Minimum != nil {
		a.addFloor(1, p.Spread)
	}
	if p.Maximum != nil {
		a.addFloor(-1, p.Spread)
	}
	terms := p.award(m, c, e, first)
	level := 1.0
	for j := range c.Steps {
		if j > first {
			level *= growth[j]
		}
		paid := level * float64(e.Years) * (1 - m.Working[j]) * p.paid(e, c.Period(j))
		if p.Minimum != nil {
			a.Floors[0].Level[j] = paid * terms.least
			a.Floors[0].Slope[j] = paid * terms.slope
		}
		if p.Maximum != nil {
			a.Flat[j] = paid * terms.most
			a.Floors[1].Level[j] = paid * terms.most
			a.Floors[1].Slope[j] = paid * terms.slope
		} else {
			a.Payout[j] = paid * terms.slope
		}
	}
}

// pension returns the first yearly pension on these terms.
func (p *Base) pension(terms award, entitlement float64) float64 {
	short := func(level float64) float64 {
		value, _, _ := (&Floor{[]float64{level}, []float64{terms.slope}, 1, p.Spread}).topUp(0, entitlement)
		return value
	}
	if p.Maximum != nil {
		return terms.most - short(terms.most) + short(terms.least)
	}
	return terms.slope*entitlement + short(terms.least)
}

// Remember implements Remembering.
func (p *Base) Remember(m *Member, c *Cohort, e *Economy, step int) []float64 {
	a := &m.Accounts[p.Index]
	first := m.retirement(c.Steps)
	memory := append(make([]float64, 0, len(a.Memory)+2*step+3), a.Memory...)
	if len(memory) == 0 {
		memory = append(memory, 0)
	}
	if m.Retired {
		first = -1
	} else if step >= first {
		memory[0] = p.pension(p.award(m, c, e, first), a.Entitlement(m.Earnings))
	}
	for j := range step + 1 {
		t := c.Period(j)
		if j > first {
			memory[0] *= p.index(e, t, p.Cut[t])
		} else {
			memory = append(memory, m.Working[j], m.Earnings[j]/e.Wage[t])
		}
	}
	return memory
}

// Remembering is a scheme whose state is more than one number.
type Remembering interface {
	// Remember returns the Memory of an account that opens after a step of a priced life.
	Remember(m *Member, c *Cohort, e *Economy, step int) []float64
}

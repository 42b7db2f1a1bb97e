package projection

import (
	"math"

	"github.com/overlap/overlap/pension"
)

// Tie says which work of households the projection stands for. Where they do that work at the
// base year's wage, they pay and get what the projection says.
type Tie struct {
	Sexes []int // of each member of a cohort
	// Units holds, by sex and age, the efficiency units of someone who is not retired.
	Units [Sexes][]float64
	// EntryAge is the youngest age of a cohort. The benefits of younger people go to all others in equal parts.
	EntryAge int
}

// coverage restates one scheme's accounts for households that are tied to the projection.
//
// Insured earnings are in proportion to the household's. In a defined-benefit scheme the
// entitlement is the weighted mean of the cohort's work over that of the tie, in which each age
// has its weight in the pension formula, and benefits are to first order linear in it. The state
// carried is that mean so far.
type coverage struct {
	Tie
	ledger   *Ledger
	scheme   int
	rules    *pension.Rules
	exposure *exposures
	children []exposure // by year, for each person from the entry age
}

// Coverage returns a scheme's coverage under a tie.
func (l *Ledger) Coverage(scheme int, tie Tie) pension.Coverage {
	m := l.Model
	c := &coverage{Tie: tie, ledger: l, scheme: scheme, rules: l.rules[scheme].Common(), exposure: l.exposed(scheme), children: make([]exposure, m.Years)}
	for t := range c.children {
		var adults, benefits, pensioners float64
		for sex := range Sexes {
			for age, people := range m.People[sex][t] {
				e := c.exposure.at(sex, t, age)
				if age < tie.EntryAge {
					benefits += people * e.benefits
					pensioners += people * e.pensioners
				} else {
					adults += people
				}
			}
		}
		c.children[t] = exposure{benefits: benefits / adults, pensioners: pensioners / adults}
	}
	return c
}

// Restate implements pension.Coverage.
func (v *coverage) Restate(c *pension.Cohort, e *pension.Economy) {
	for k, sex := range v.Sexes {
		m := &c.Members[k]
		a := &m.Accounts[v.scheme]
		v.cover(a, m, sex, c, e)
		switch guarantee, guarantees := v.ledger.rules[v.scheme].(*pension.Guarantee); {
		case v.ledger.Model.Schemes[v.scheme].Rules != nil:
			v.define(a, m, sex, c, e)
		case guarantees:
			v.test(guarantee, m, sex, c, e)
		default:
			for j, cover := range a.Covers {
				a.Accrual[j] *= cover.Share
			}
		}
	}
}

// Collected implements pension.Coverage.
func (v *coverage) Collected(t int) float64 { return v.ledger.Model.Collection[t] }

// worth returns the detrended worth in a period of a unit of money at base-year wages.
func (v *coverage) worth(e *pension.Economy, t int) float64 { return e.WageIndex[t] / v.ledger.money }

// tied returns the earnings of someone who does the tie's work at a step.
func (v *coverage) tied(m *pension.Member, sex int, c *pension.Cohort, e *pension.Economy, step int) float64 {
	return e.Wage[c.Period(step)] * v.Units[sex][c.Age+step] * m.Working[step]
}

func (v *coverage) cover(a *pension.Account, m *pension.Member, sex int, c *pension.Cohort, e *pension.Economy) {
	a.Covers = a.Covers[:0]
	for j := range c.Steps {
		t := c.Period(j)
		x := v.exposure.at(sex, t, c.Age+j)
		worth := v.worth(e, t)
		share := ratio(worth, v.tied(m, sex, c, e, j))
		a.Covers = append(a.Covers, pension.Cover{
			Share: share * x.kept, Insured: share * x.insured, Extra: worth * x.late,
			Contributors: x.contributors, Pensioners: x.pensioners + v.children[t].pensioners,
		})
	}
}

// define fills in a defined-benefit account.
func (v *coverage) define(a *pension.Account, m *pension.Member, sex int, c *pension.Cohort, e *pension.Economy) {
	var past, future, untied float64 // the weights of the cohort's years
	for age := 0; age < c.Age && c.Stride > 0; age++ {
		past += v.exposure.at(sex, c.Start-c.Age+age, age).weight
	}
	weight := func(step int) float64 {
		return float64(c.Stride) * v.exposure.at(sex, c.Period(step), c.Age+step).weight
	}
	last := 0 // step that has any weight: a pension paid earlier cannot depend on the entitlement
	for j := range c.Steps {
		if m.Working[j] == 0 {
			untied += weight(j)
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
	} else if unit, sum = past, 1; c.Start == 0 || a.Opening == 0 {
		a.Opening = 1
	}
	for j := range c.Steps {
		t := c.Period(j)
		share := ratio(weight(j), unit)
		if m.Working[j] > 0 {
			a.Accrual[j] = ratio(share, v.tied(m, sex, c, e, j))
			sum += share
		}
		x := v.exposure.at(sex, t, c.Age+j)
		paid := v.worth(e, t) * v.rules.Paid(e, t)
		a.Carry[j] = ratio(1, sum)
		if j >= last {
			a.Payout[j] = paid * x.linked * ratio(unit, past+future+untied)
		}
		a.Flat[j] = paid*(x.benefits+v.children[t].benefits) - a.Payout[j]*ratio(past+future, unit)
	}
}

// test lowers a guarantee by the pensions that do not depend on the tested scheme's entitlement.
func (v *coverage) test(g *pension.Guarantee, m *pension.Member, sex int, c *pension.Cohort, e *pension.Economy) {
	floor := &m.Accounts[v.scheme].Floors[0]
	for j := range c.Steps {
		t := c.Period(j)
		others := m.Accounts[g.Tests].Flat[j]
		for _, s := range v.ledger.Model.Schemes[v.scheme].AlsoTests {
			paid := 1.0
			if v.ledger.Model.Schemes[s].Rules != nil {
				paid = v.ledger.Model.Schemes[s].Paid[t]
			}
			others += v.worth(e, t) * paid * v.ledger.exposed(s).at(sex, t, c.Age+j).benefits
		}
		if floor.Level[j] > 0 {
			floor.Level[j] = math.Max(0, floor.Level[j]-g.Taper[t]*g.Paid(e, t)*others)
		}
	}
}

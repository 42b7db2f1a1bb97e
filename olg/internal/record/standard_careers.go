package record

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/economy"
)

// standardCareers prices the OECD's standard careers of those who are 22 in a path's first period.
func (p *Path) standardCareers() *result.StandardCareers {
	time := p.Economy.Time
	first := max(result.StandardAge, time.EntryAge)
	age := calendar.AgeGroup(int(first-time.EntryAge) / time.PeriodLength)
	all := &result.StandardCareers{BirthYear: time.BirthYear(age.Entry(time.First)), FirstAge: first}
	all.Careers = newStandardCohort(p.Economy, time.First, age, first).careers()
	if p.Before != nil {
		all.Before = newStandardCohort(p.Before.Economy, time.First, age, first).careers()
	}
	return all
}

// standardCohort has a member of each type, who brings no rights and works until the normal age. They
// are priced with the pools of the cohort that is their age, and change nothing in it.
type standardCohort struct {
	scheme.Cohort
	economy *economy.Economy
}

// newStandardCohort returns those who start work at an age, which lies in an age group, in a period.
func newStandardCohort(e *economy.Economy, start calendar.Period, age calendar.AgeGroup, first calendar.Age) *standardCohort {
	steps := int(e.Time.AgeGroups - age)
	c := &standardCohort{scheme.Cohort{Start: start, Stride: 1, Age: e.Time.Age(age), Steps: steps}, e}
	actual := e.Households.NewReader().Read(age.Entry(start))
	for _, pool := range actual.Members.Pools {
		c.Pools = append(c.Pools, slices.Clone(pool[actual.Steps-steps:]))
	}
	for k := range e.Model.Households.Types {
		kind := &e.Model.Households.Types[k]
		m := scheme.Member{
			Type:     k,
			Standard: true,
			Before:   []float64{kind.People(start, age)},
			Survival: append(slices.Clone(kind.Group.Survival.From(start, age)[:steps]), 0),
			Working:  kind.Group.Working.From(start, age),
			Earnings: make([]float64, steps),
		}
		for j := range steps {
			m.Before = append(m.Before, kind.People(c.Period(j), age+calendar.AgeGroup(j)))
		}
		m.Active = slices.Clone(m.Working)
		m.Active[0] = max(0, m.Active[0]-float64(first-c.Age)/e.Time.Years())
		if kind.Group.Ages != nil {
			m.NormalAge = kind.Group.Ages.Normal.From(start, age)
			m.BeforeNormal = m.Working
		}
		for _, rules := range e.Model.Schemes {
			m.Accounts = append(m.Accounts, rules.NewAccount(steps))
		}
		c.Members = append(c.Members, m)
	}
	return c
}

// careers returns the careers at each multiple of mean earnings, by type.
func (c *standardCohort) careers() (all []result.StandardCareer) {
	e := c.economy
	for _, multiple := range result.StandardMultiples {
		for _, m := range c.Members {
			for j := range m.Earnings {
				m.Earnings[j] = m.Active[j] * multiple * c.meanEarnings(j)
			}
		}
		for _, s := range scheme.PricingOrder(e.Model.Schemes) {
			e.Model.Schemes[s].Price(&c.Cohort, &e.Pensions.Economy)
		}
		for k := range c.Members {
			all = append(all, c.career(k, multiple))
		}
	}
	return all
}

// meanEarnings returns those of a whole period's work at a step, detrended. Beyond the horizon they stay as they are.
func (c *standardCohort) meanEarnings(step int) float64 {
	e := c.economy
	standard := &e.Model.Households.Standard
	if standard.Wage > 0 {
		return e.Time.Years() * standard.Wage / (1 - standard.OtherEarnings) * e.Pensions.Economy.Prices[c.Period(step)].WageIndex
	}
	a := &e.Accounts.Periods[min(c.Period(step), e.Time.End-1)]
	return a.Earnings / (a.Active * a.Employed) / a.Unit
}

// career returns a priced member's career. Its amounts are NaN unless it has a whole period of work, and one on a pension.
func (c *standardCohort) career(k int, multiple float64) result.StandardCareer {
	e := c.economy
	m := &c.Members[k]
	career := result.StandardCareer{People: m.Before[0], NormalAge: float64(c.Age)}
	for _, share := range m.Working[:c.Steps] {
		career.NormalAge += share * e.Time.Years()
	}
	retired := slices.Index(m.Working[:c.Steps], 0)
	last := slices.IndexFunc(m.Working, func(share float64) bool { return share < 1 }) - 1
	if retired < 0 || last < 0 {
		none := math.NaN()
		return result.StandardCareer{People: career.People, NormalAge: career.NormalAge, Earnings: none, NetEarnings: none, Pension: none, NetPension: none}
	}
	contributions, pension := c.flows(k, last, retired)

	taxes := &e.Prices[c.Period(last)].Tax
	earnings := m.Earnings[last]
	progressive, _, _ := taxes.Income.On(taxes.Income.Taxable(earnings, 0, 0) - taxes.Income.DeductibleShare*contributions)
	standard := &e.Model.Households.Standard
	wages := (1 - standard.OtherEarnings) * earnings
	netOfTax := 1 - ((1-standard.EmployerShare)*contributions+taxes.OnEarnings(earnings, 0)+progressive)/wages

	t := c.Period(retired)
	taxes = &e.Prices[t].Tax
	progressive, _, _ = taxes.Income.On(taxes.Income.Taxable(0, pension, 1))
	yearly := e.Time.Unit[t] / e.Time.Years()
	career.Earnings = (1 - standard.OtherEarnings) * multiple * c.meanEarnings(retired) * yearly
	career.NetEarnings = netOfTax * career.Earnings
	career.Pension = pension * yearly
	career.NetPension = (pension - taxes.OnPensions(pension) - progressive) * yearly
	return career
}

// flows returns what a member pays to all schemes at one step, and draws from them at a later one.
func (c *standardCohort) flows(k, pays, draws int) (contributions, pension float64) {
	e := c.economy
	flows := make([]scheme.Flows, draws+1)
	t := c.Period(pays)
	for s, rules := range e.Model.Schemes {
		floors := c.Members[k].Accounts[s].Floors
		for i := range floors {
			floors[i].Spread = 0 // a career is one person's, where a type stands for many
		}
		rules.Flows(&c.Cohort, k, &e.Pensions.Economy, flows)
		f := &flows[pays]
		contributions += f.AboveCeiling + rules.Terms().Contributions(t, f.Credited, f.Premiums, f.Insured, e.Pensions.Economy.Adjustments[s][t].Surcharge)
		pension += flows[draws].Benefits
	}
	return contributions, pension
}

package projection

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/rules"
)

// accountProjection prices the schemes for one cohort after another, at given prices, and adds up
// what those that have no formula take and pay.
type accountProjection struct {
	*Ledger
	economy  scheme.Economy
	insuring []*rules.Scheme
	cohort   scheme.Cohort
	flows    []scheme.Flows
	opening  [][Sexes][]held // the rights that each age brings to the first year, by scheme
}

// held is as much of scheme.Rights as a scheme with groups of members has.
type held struct {
	amount float64
	access float64
}

func (l *Ledger) newAccountProjection() *accountProjection {
	m := l.Model
	c := &accountProjection{Ledger: l, flows: make([]scheme.Flows, m.Ages)}
	c.economy.PeriodLength = 1
	for t := range m.Horizon {
		c.economy.Prices = append(c.economy.Prices, scheme.Prices{
			Trend: m.Wages.At(t), Growth: m.Wages.Growth(t), Wage: 1, WageIndex: 1, WageGrowth: 1, Return: m.Return.Growth(t),
		})
	}
	units := slices.Repeat([]float64{1}, int(m.Ages))
	work := Benchmark{Sexes: []int{0, 1}, Units: [Sexes][]float64{units, units}, EntryAge: m.FirstAge}
	for s := range l.rules {
		c.economy.Adjustments = append(c.economy.Adjustments, make([]scheme.Adjustment, m.Horizon))
		c.insuring = append(c.insuring, Insuring(l, s, work))
		c.cohort.Pools = append(c.cohort.Pools, make([]float64, m.Ages))
	}
	c.cohort.Members = make([]scheme.Member, Sexes)
	for sex := range c.cohort.Members {
		member := &c.cohort.Members[sex]
		member.Type = sex
		member.Before = make([]float64, m.Ages+1)
		member.Survival = make([]float64, m.Ages+1)
		member.Working = make([]float64, m.Ages)
		for _, insuring := range c.insuring {
			member.Accounts = append(member.Accounts, insuring.NewAccount(int(m.Ages)))
		}
	}
	return c
}

// past returns the people of the year before t, and their survival into it.
func (m *Model) past(sex int, t calendar.Period) (people, survival []float64) {
	if t == 0 {
		return m.PastPeople[sex], m.PastSurvival[sex]
	}
	return m.People[sex][t-1], m.Survival[sex][t-1]
}

// pose describes the cohort of an age in a year. With a stride of 0 that year repeats.
func (c *accountProjection) pose(start calendar.Period, age calendar.Age, stride int) {
	m := c.Model
	cohort := &c.cohort
	cohort.Start = start
	cohort.Age = age
	cohort.Stride = stride
	cohort.Steps = int(m.Ages - age)
	for sex := range cohort.Members {
		member := &cohort.Members[sex]
		for j := range cohort.Steps {
			t := cohort.Period(j)
			reached := age + calendar.Age(j)
			people, survival := m.past(sex, t)
			if stride == 0 {
				people = m.People[sex][t]
			}
			member.Before[j] = people[reached-1]
			member.Survival[j] = max(leastSurvival, survival[reached-1])
			member.Working[j] = m.Working[sex][t][reached]
		}
		member.Survival[cohort.Steps] = 0
		member.Earnings = member.Working[:cohort.Steps]
		member.Retired = m.Working[sex][max(0, start-1)][age-1] < 1
		for s := range member.Accounts {
			var brought held
			if age > m.FirstAge {
				brought = c.opening[s][sex][age]
			}
			member.Accounts[s].Brought.Amount = brought.amount
			member.Accounts[s].Brought.Access = brought.access
		}
	}
}

// leastSurvival keeps a cohort that has died out from dividing by zero.
const leastSurvival = 1e-6

// price prices one scheme for the cohort, until its pool agrees with its members.
func (c *accountProjection) price(s int) {
	clear(c.cohort.Pools[s])
	for range 50 {
		c.insuring[s].Price(&c.cohort, &c.economy)
		if c.insuring[s].Reconcile(&c.cohort, &c.economy)*c.money <= 1e-14*c.AverageWage[0] {
			return
		}
	}
}

func (l *Ledger) newStates() [][Sexes][]held {
	states := make([][Sexes][]held, len(l.rules))
	for s := range states {
		states[s] = [Sexes][]held{make([]held, l.Model.Ages+1), make([]held, l.Model.Ages+1)}
	}
	return states
}

// endow gives the base year's people the rights of a life in which that year had always repeated.
func (c *accountProjection) endow() {
	m := c.Model
	c.opening = c.newStates()
	c.pose(0, m.FirstAge, 0)
	for _, s := range scheme.PricingOrder(c.insuring) {
		insuring := c.insuring[s]
		c.price(s)
		for sex := range Sexes {
			for step := range c.cohort.Steps - 1 {
				rights := insuring.Rights(&c.cohort, sex, &c.economy, step, insuring.Maturity)
				c.opening[s][sex][m.FirstAge+calendar.Age(step)+1] = held{rights.Amount, rights.Access}
				if insuring.Funded {
					c.openingReserves[s] += m.PastPeople[sex][m.FirstAge+calendar.Age(step)] * rights.Amount * c.money * m.Wages.At(-1)
				}
			}
		}
	}
}

// run counts every cohort from the ledger's first year.
func (c *accountProjection) run() {
	m := c.Model
	for range c.Horizon {
		c.states = append(c.states, c.newStates())
	}
	if c.before == nil {
		c.endow()
	} else {
		c.opening = c.newStates()
		if c.before.states != nil {
			copy(c.opening, c.before.states[c.First-1])
		}
	}
	for age := m.Ages - 1; age > m.FirstAge; age-- {
		c.count(c.First, age)
	}
	for t := c.First; t < c.Horizon; t++ {
		c.count(t, m.FirstAge)
	}
}

func (c *accountProjection) count(start calendar.Period, age calendar.Age) {
	c.pose(start, age, 1)
	for _, s := range scheme.PricingOrder(c.insuring) {
		c.price(s)
		for sex := 0; sex < Sexes && c.Model.Schemes[s].Rules == nil; sex++ {
			c.countFlows(s, sex)
		}
	}
}

// countFlows adds the flows of one sex in the cohort to a scheme's years. The ledger has counted its contributions.
func (c *accountProjection) countFlows(s, sex int) {
	m := c.Model
	member := &c.cohort.Members[sex]
	flows := c.flows[:c.cohort.Steps]
	c.insuring[s].Flows(&c.cohort, sex, &c.economy, flows)
	for j := range flows {
		f := &flows[j]
		t := c.cohort.Period(j)
		age := c.cohort.Age + calendar.Age(j)
		c.exposed(s).at(sex, t, age).benefits = f.Benefits * c.money
		if t >= c.Horizon {
			continue
		}
		c.states[t][s][sex][age+1] = held{f.Rights, c.insuring[s].Access(&c.cohort, member, &c.economy, j)}
		var sum scheme.Totals
		sum.Count(f, m.People[sex][t][age], member.Before[j], member.Survival[j])
		unit := c.money * m.Wages.At(t)
		y := &c.Schemes[s][t]
		y.Pensioners += sum.Pensioners
		y.Benefits += sum.Benefits * unit
		y.Liability += sum.Liability * unit
		y.OtherIncome += sum.Migrants * unit
		y.InvestmentIncome += sum.EarlyInterest * unit
		y.Costs += sum.Fees * unit
		y.Estates += sum.Estates * unit
		if f.Benefits > 0 {
			retired := 1 - member.Working[j]
			retiring := m.Working[sex][max(0, t-1)][age-1] - member.Working[j]
			y.Awards[sex].Add(result.Stock{People: sum.Pensioners, Amount: sum.Benefits * unit}.Times(retiring/retired, 1))
		}
	}
}

package projection

import (
	"slices"

	"github.com/overlap/overlap/pension"
)

// cashier prices the schemes of package pension for one cohort after another, at given prices,
// and adds up what they take and pay.
type cashier struct {
	*Ledger
	economy   pension.Economy
	coverages []pension.Coverage
	cohort    pension.Cohort
	opening   [][Sexes][]float64 // the state that each age brings to the first year, by scheme
}

func (l *Ledger) newCashier() *cashier {
	m := l.Model
	of := func(value func(t int) float64) []float64 {
		values := make([]float64, m.Years)
		for t := range values {
			values[t] = value(t)
		}
		return values
	}
	ones := slices.Repeat([]float64{1}, m.Years)
	zeros := make([]float64, m.Years)
	c := &cashier{Ledger: l, economy: pension.Economy{
		Years: 1, Trend: of(m.Wages.At), Growth: of(m.Wages.Growth), Wage: ones, WageIndex: ones, WageGrowth: ones, Return: of(m.Capital.Growth),
		Steering: slices.Repeat([]pension.Steering{{Surcharge: zeros, Cut: zeros, Brake: ones}}, len(l.rules)),
	}}
	units := slices.Repeat([]float64{1}, m.Ages)
	for s := range l.rules {
		c.coverages = append(c.coverages, l.Coverage(s, Tie{Sexes: []int{0, 1}, Units: [Sexes][]float64{units, units}, EntryAge: m.FirstAge}))
		c.cohort.Pools = append(c.cohort.Pools, make([]float64, m.Ages))
	}
	c.cohort.Members = make([]pension.Member, Sexes)
	for sex := range c.cohort.Members {
		member := &c.cohort.Members[sex]
		member.Before = make([]float64, m.Ages+1)
		member.Survival = make([]float64, m.Ages+1)
		member.Working = make([]float64, m.Ages)
		for range l.rules {
			member.Accounts = append(member.Accounts, pension.NewAccount(m.Ages))
		}
	}
	return c
}

// past returns the people of the year before t, and their survival into it.
func (m *Model) past(sex, t int) (people, survival []float64) {
	if t == 0 {
		return m.PastPeople[sex], m.PastSurvival[sex]
	}
	return m.People[sex][t-1], m.Survival[sex][t-1]
}

// pose describes the cohort of an age in a year. With a stride of 0 that year repeats.
func (c *cashier) pose(start, age, stride int) {
	m := c.Model
	cohort := &c.cohort
	cohort.Start = start
	cohort.Age = age
	cohort.Stride = stride
	cohort.Steps = m.Ages - age
	for sex := range cohort.Members {
		member := &cohort.Members[sex]
		for j := range cohort.Steps {
			t := cohort.Period(j)
			people, survival := m.past(sex, t)
			if stride == 0 {
				people = m.People[sex][t]
			}
			member.Before[j] = people[age+j-1]
			member.Survival[j] = max(leastSurvival, survival[age+j-1])
			member.Working[j] = m.Working[sex][t][age+j]
		}
		member.Survival[cohort.Steps] = 0
		member.Earnings = member.Working[:cohort.Steps]
		member.Retired = m.Working[sex][max(0, start-1)][age-1] < 1
		for s := range member.Accounts {
			member.Accounts[s].Opening = 0
			if age > m.FirstAge {
				member.Accounts[s].Opening = c.opening[s][sex][age]
			}
		}
	}
}

// leastSurvival keeps a cohort that has died out from dividing by zero.
const leastSurvival = 1e-6

// price prices one scheme for the cohort, until a pooled one's pool agrees with its members.
func (c *cashier) price(s int) {
	clear(c.cohort.Pools[s])
	for range 50 {
		c.rules[s].Price(&c.cohort, &c.economy)
		c.coverages[s].Restate(&c.cohort, &c.economy)
		if pooled, ok := c.rules[s].(pension.Pooled); !ok || pooled.Pool(&c.cohort)*c.money <= 1e-14*c.AverageWage[0] {
			return
		}
	}
}

func (l *Ledger) newStates() [][Sexes][]float64 {
	states := make([][Sexes][]float64, len(l.rules))
	for s := range states {
		states[s] = [Sexes][]float64{make([]float64, l.Model.Ages+1), make([]float64, l.Model.Ages+1)}
	}
	return states
}

// endow gives the base year's people the balances of a life in which that year had always
// repeated. A young scheme has had only its latest contributions.
func (c *cashier) endow() {
	m := c.Model
	c.opening = c.newStates()
	c.pose(0, m.FirstAge, 0)
	for s, scheme := range c.rules {
		c.price(s)
		for sex, member := range c.cohort.Members {
			a := &member.Accounts[s]
			for step := range c.cohort.Steps - 1 {
				held := &c.opening[s][sex][m.FirstAge+step+1]
				for j, earnings := range member.Earnings[:step+1] {
					*held += min(1, max(0, scheme.Common().Maturity-float64(step-j))) * a.Carry[step] * a.Accrual[j] * earnings
				}
				if scheme.Common().Funded {
					c.openingReserves[s] += m.PastPeople[sex][m.FirstAge+step] * *held * c.money * m.Wages.At(-1)
				}
			}
		}
	}
}

// run counts every cohort from the ledger's first year.
func (c *cashier) run() {
	m := c.Model
	for range c.Years {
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
	for t := c.First; t < c.Years; t++ {
		c.count(t, m.FirstAge)
	}
}

func (c *cashier) count(start, age int) {
	c.pose(start, age, 1)
	for s := range c.rules {
		c.price(s)
		for sex := 0; sex < Sexes && c.Model.Schemes[s].Rules == nil; sex++ {
			c.countAccount(s, sex)
		}
	}
}

func (c *cashier) countAccount(s, sex int) {
	m := c.Model
	member := &c.cohort.Members[sex]
	rules := c.rules[s].Common()
	a := &member.Accounts[s]
	basis := member.Accounts[a.Basis].Entitlement(member.Earnings)
	earned := a.Opening
	for j, earnings := range member.Earnings {
		t := c.cohort.Period(j)
		age := c.cohort.Age + j
		benefit, _, _ := a.Benefit(j, basis)
		c.exposed(s).at(sex, t, age).benefits = benefit * c.money
		before := earned
		earned += a.Accrual[j] * earnings
		if t >= c.Years {
			continue
		}
		y := &c.Schemes[s][t]
		people := m.People[sex][t][age]
		unit := c.money * m.Wages.At(t)
		c.states[t][s][sex][age+1] = a.Carry[j] * earned
		y.Benefits += people * benefit * unit
		retired := 1 - member.Working[j]
		if benefit > 0 {
			pensioners := people * a.Covers[j].Pensioners
			retiring := m.Working[sex][max(0, t-1)][age-1] - member.Working[j]
			y.Pensioners += pensioners
			y.Awards[sex].Add(Stock{People: pensioners, Amount: people * benefit * unit}.Times(retiring/retired, 1))
		}
		if rules.Funded {
			y.Reserve += people * a.Owed[j] * earned * unit
			y.OtherIncome += (people - member.Before[j]*member.Survival[j]) * (a.Carry[j] + a.Payout[j]) * before * unit
		}
		if a.Drains != nil {
			fees, estates := member.Drained(s, j, before, people*rules.ContributionRate[t]*a.Covers[j].Share*earnings)
			y.Costs += fees * unit
			y.Estates += estates * unit
		}
	}
}

package projection

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/rules"
)

// Benchmark says which work of households the projection stands for. Where they do that work at the
// base year's wage, they pay and get what the projection says.
type Benchmark struct {
	Sexes []int // of each type of household
	// Units holds, by sex and age, the efficiency units of someone who is not retired.
	Units [Sexes][]float64
	// EntryAge is the youngest age of a cohort. The benefits of younger people go to all others in equal parts.
	EntryAge calendar.Age
}

// coverage confines one scheme to its members. Their insured earnings are in proportion to the
// household's, and are the projection's where it does the benchmark's work.
type coverage struct {
	Benchmark
	ledger   *Ledger
	index    int // of the scheme
	exposure *exposures
	children []exposure // by year, for each person from the entry age
}

// Insuring returns a copy of a scheme that insures only its members, among households that do a benchmark's work.
func Insuring(l *Ledger, index int, work Benchmark) *rules.Scheme {
	insuring := *l.rules[index]
	members := l.coverage(index, work)
	insuring.Coverage = members
	insuring.Insurance = members
	insuring.OwnMembers = true
	if l.Model.Schemes[index].Rules != nil {
		insuring.Benefit = formulaBenefit{coverage: members}
		insuring.Claiming = nil // the projected pensions have it in them
	}
	stated := l.Model.Schemes[index].OpeningBalances
	for _, sex := range work.Sexes {
		if stated[sex] != nil {
			balances := make([]float64, l.Model.Ages+1)
			floats.ScaleTo(balances[:l.Model.Ages], 1/(l.money*l.Model.Wages.At(-1)), stated[sex])
			insuring.Opening = append(insuring.Opening, balances)
		}
	}
	return &insuring
}

func (l *Ledger) coverage(index int, work Benchmark) *coverage {
	m := l.Model
	c := &coverage{Benchmark: work, ledger: l, index: index, exposure: l.exposed(index), children: make([]exposure, m.Horizon)}
	for t := range m.Horizon {
		var adults, benefits, pensioners float64
		for sex := range Sexes {
			for age := range m.Ages {
				people := m.People[sex][t][age]
				e := c.exposure.at(sex, t, age)
				if age < work.EntryAge {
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

// Cover implements rules.Insurance.
func (v *coverage) Cover(c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int, _ float64) scheme.Cover {
	sex := v.Sexes[m.Type]
	t := c.Period(step)
	x := v.exposureAt(sex, c, step)
	worth := v.worth(e, t)
	share := ratio(worth, v.earnings(m, sex, c, e, step))
	return scheme.Cover{
		Share: share * x.kept, Insured: share * x.insured, Extra: worth * x.late, InsuredExtra: worth * x.late,
		Contributors: x.contributors, Pensioners: x.pensioners + v.children[t].pensioners,
	}
}

// exposureAt returns a cohort's exposure at a step.
func (v *coverage) exposureAt(sex int, c *scheme.Cohort, step int) *exposure {
	return v.exposure.at(sex, c.Period(step), c.Age+calendar.Age(step))
}

// Collected implements rules.Coverage.
func (v *coverage) Collected(t calendar.Period) float64 { return v.ledger.Model.Collection[t] }

// MeanEarnings implements rules.Coverage.
func (v *coverage) MeanEarnings(e *scheme.Economy, t calendar.Period) float64 {
	return v.worth(e, t) * v.ledger.AverageWage[t] / v.ledger.Model.Wages.At(t)
}

// worth returns the detrended worth in a period of a unit of money at base-year wages.
func (v *coverage) worth(e *scheme.Economy, t calendar.Period) float64 {
	return e.Prices[t].WageIndex / v.ledger.money
}

// earnings returns the earnings of someone who does the benchmark's work at a step.
func (v *coverage) earnings(m *scheme.Member, sex int, c *scheme.Cohort, e *scheme.Economy, step int) float64 {
	return e.Prices[c.Period(step)].Wage * v.Units[sex][int(c.Age)+step] * m.Working[step]
}

// AlsoTested implements rules.Coverage.
func (v *coverage) AlsoTested(c *scheme.Cohort, member int, e *scheme.Economy, step int) (pension float64) {
	schemes := v.ledger.Model.Schemes
	t := c.Period(step)
	for _, s := range schemes[v.index].AlsoTests {
		paid := 1.0
		if schemes[s].Rules != nil {
			paid = schemes[s].Paid[t]
		}
		pension += v.worth(e, t) * paid * v.ledger.exposed(s).at(v.Sexes[c.Members[member].Type], t, c.Age+calendar.Age(step)).benefits
	}
	return pension
}

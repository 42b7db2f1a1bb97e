package fund

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// Generation is a cohort whose earnings are known, and the states its types bring to step 0.
type Generation struct {
	Cohort  *scheme.Cohort
	Opening []State
}

// Year is the account of the whole fund for one period.
type Year struct {
	Period   calendar.Period
	Actual   float64 // last period's closing assets and premiums
	Required float64 // what last period's promises to the survivors require
	Bonus    float64
	Income   float64 // the return on Actual, before tax
	Tax      float64
	Migrants float64 // assets that migrants bring, with the period's return
	Assets   float64 // closing assets, and the premiums paid in the period
	Cells    []Cell
}

// Cell is the account of one type and cohort.
type Cell struct {
	Type, Age int     // the age is in years
	People    float64 // of the type: the record is for each of them
	*Record

	life *life
	step int
}

// Project runs the fund from one period up to another at given earnings and interest, finding
// each bonus from that period's assets (section 6.4). It shows each period to visit, which may
// not keep it.
func (f *Fund) Project(generations []Generation, e *scheme.Economy, from, to calendar.Period, visit func(*Year)) {
	var lives []life
	for _, g := range generations {
		for k := range g.Cohort.Members {
			l := f.life(g.Cohort, k, e, &g.Opening[k])
			if k > 0 && g.Cohort.Members[k-1].Type == l.member.Type {
				l.career = lives[len(lives)-1].career + 1
			}
			lives = append(lives, l)
		}
	}
	var y Year
	for t := from; t < to; t++ {
		y = Year{Period: t, Cells: y.Cells[:0]}
		for i := range lives {
			l := &lives[i]
			step := int(t - l.cohort.Start)
			if step >= 0 && step < l.cohort.Steps {
				y.admit(l, step)
			}
		}
		y.Bonus = Bonus(y.Actual, y.Required)
		y.Income = y.Actual * (e.Prices[t].Return - 1)
		y.Tax = y.Income * f.ReturnTax[t]
		for _, c := range y.Cells {
			y.settle(&c)
		}
		visit(&y)
	}
}

// Bonus returns the rate that raises required assets to actual ones.
func Bonus(actual, required float64) float64 {
	if required == 0 {
		return 0
	}
	return actual/required - 1
}

func (y *Year) admit(l *life, step int) {
	m := l.member
	y.Actual += m.Before[step] * l.state.Held / l.economy.Prices[y.Period].Growth
	l.arrive(step)
	y.Required += m.Before[step] * m.Survival[step] * l.perSurvivor()
	y.Cells = append(y.Cells, Cell{
		Type: m.Type, Age: l.fund.Ages.InYears(l.age + step), People: m.Before[step+1], Record: &l.record, life: l, step: step,
	})
}

func (y *Year) settle(c *Cell) {
	l := c.life
	m := c.life.member
	l.settle(c.step, y.Bonus, l.insured(c.step))
	y.Migrants += (c.People - m.Before[c.step]*m.Survival[c.step]) * l.perMigrant()
	y.Assets += c.People * l.state.Held
}

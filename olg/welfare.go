package olg

import (
	"math"

	"github.com/overlap/overlap/olg/household"
)

// Welfare is what a reform is worth to one type in one cohort, over the life that is left when
// it is announced, against the path that it departs from.
type Welfare struct {
	BirthYear int
	Type      int
	Adult     bool    // had entered before the announcement
	People    float64 // at the announcement, or on entry
	// Equivalent is the uniform change in consumption, as a share, that gives the reform's utility.
	Equivalent float64
	// Consumption is the expected present value of a person's consumption without the reform, at
	// the market rate, in the period of the announcement.
	Consumption float64
	// Transfer is the authority's payment a person, valued in the period in which it begins.
	Transfer float64
}

// Money returns the present value of the equivalent change in consumption.
func (w Welfare) Money() float64 { return w.Equivalent * w.Consumption }

// Welfare compares a reform's path with the one that it departs from, by cohort and then type.
func (p *Path) Welfare() []Welfare {
	tr := p.solved
	types := len(p.Model.Households.Types)
	all := make([]Welfare, len(tr.society.cohorts)*types)
	discount := p.Before.solved.discountTo(tr.first)
	p.Compare(func(reform, before *Life, y *household.Yardstick) {
		step := reform.Start - before.Start
		w := Welfare{
			BirthYear: tr.Year(reform.Start) - tr.YearsOld(reform.Age), Type: reform.Type, Adult: reform.Age > 0, People: reform.People[0],
			Equivalent: y.Equivalent(y.Gain(reform.Problem, reform.Plan, reform.workshop.units(p.Before.solved, reform.cohort))),
		}
		alive := 1.0
		paid := 0.0
		for j := range reform.People {
			t := reform.Start + j
			s := &before.Problem.Steps[step+j]
			if j > 0 {
				alive *= s.Survival
			}
			worth := alive * discount[t] * p.Before.solved.unit[t]
			w.Consumption += worth * s.Price * before.Plan.Consumption[step+j]
			claims := reform.cohort.claims
			if claims != nil && j < len(claims[w.Type].shape) {
				paid += worth * claims[w.Type].amount * claims[w.Type].shape[j]
			}
		}
		w.Transfer = paid / discount[reform.Start]
		all[(reform.Entry()-tr.first+tr.Ages-1)*types+reform.Type] = w
	})
	return all
}

// Compare shows each life under a reform beside the same household's life on the path that the
// reform departs from, which may have started earlier, and a yardstick set to the rest of that
// life. It calls see from several goroutines at once.
func (p *Path) Compare(see func(reform, before *Life, y *household.Yardstick)) {
	p.solved.compare(p.Before.solved, see)
}

func (tr *transition) compare(before *transition, see func(reform, before *Life, y *household.Yardstick)) {
	cohorts := tr.society.cohorts
	inParallel(tr.society.threads, len(cohorts), func(int) func(int) {
		now := newWorkshop(tr)
		then := newWorkshop(before)
		earlier := make([]Life, len(tr.Households.Types))
		var y household.Yardstick
		return func(i int) {
			c := &cohorts[i]
			then.show(before.cohort(c.start-c.age), func(l *Life) { earlier[l.Type] = *l })
			now.show(c, func(l *Life) {
				old := &earlier[l.Type]
				problem, plan := old.from(l.Start - old.Start)
				y.Reset(&problem, &plan)
				see(l, old, &y)
			})
		}
	})
}

// discountTo returns, by period, the worth in period first of a unit of money.
func (tr *transition) discountTo(first int) []float64 {
	discount := make([]float64, tr.priced())
	discount[first] = 1
	for t := first + 1; t < len(discount); t++ {
		discount[t] = discount[t-1] / tr.economy.Prices[t].Return
	}
	return discount
}

// units returns, for each step of a cohort's life and one more, what an amount of one is in the
// amounts of another path, or nil where productivity is the same on both.
func (w *workshop) units(other *transition, c *cohort) []float64 {
	units := w.scratch[:c.steps+1]
	differ := false
	for j := range units {
		units[j] = w.unit[c.start+j] / other.unit[c.start+j]
		differ = differ || math.Abs(units[j]-1) > 0
	}
	if !differ {
		return nil
	}
	return units
}

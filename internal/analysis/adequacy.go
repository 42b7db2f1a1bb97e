package analysis

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/olg"
)

// Adequacy is what pensions do for one group in one cohort. A figure is NaN if it depends on years
// before the base year.
type Adequacy struct {
	RetirementAge float64
	// Gross and Net are the pension in the first whole period of retirement over mean earnings in
	// the last years of work, revalued with the wage: before and after tax and contributions.
	Gross, Net float64
	OfCareer   float64 // like Gross, over mean earnings in all years of work
	// Return and PublicReturn are the real rates a year at which expected pensions before tax repay
	// contributions: in all schemes, and in those that are not funded.
	Return, PublicReturn float64
}

// lastYears is how many years of earnings a pension is compared with.
const lastYears = 5

// career is a group's life by age, summed over its people on entry or in the base year.
type career []careerStep

type careerStep struct {
	people, working     float64
	wage                float64 // of an efficiency unit, in money
	earnings, kept      float64
	pension, netPension float64
	net, publicNet      float64 // pensions less contributions, weighted by survival
}

// Adequacies returns the adequacy of pensions for each group in the cohort that enters in a period.
func Adequacies(p *olg.Path, entry int, groups []Group) []Adequacy {
	m, all, none := p.Model, make([]Adequacy, len(groups)), math.NaN()
	for i, c := range careers(p, entry, groups) {
		a, first := &all[i], max(0, -entry)
		*a = Adequacy{none, none, none, none, none, none}
		retired := first + slices.IndexFunc(c[first:], func(s careerStep) bool { return s.working == 0 })
		if retired <= first {
			continue
		}
		a.RetirementAge = float64(m.YearsOld(first))
		for _, s := range c[first:retired] {
			a.RetirementAge += float64(m.Years) * s.working / s.people
		}
		a.Gross, a.Net = c.replacement(max(first, retired-(lastYears+m.Years-1)/m.Years), retired)
		if entry >= 0 {
			a.OfCareer, _ = c.replacement(0, retired)
			a.Return = m.Annual(c.internalRate(func(s *careerStep) float64 { return s.net }))
			a.PublicReturn = m.Annual(c.internalRate(func(s *careerStep) float64 { return s.publicNet }))
		}
	}
	return all
}

func careers(p *olg.Path, entry int, groups []Group) []career {
	m, place := p.Model, membership(p.Model, groups)
	all := make([]career, len(groups))
	for i := range all {
		all[i] = make(career, m.Ages)
	}
	people, alive := make([]float64, len(place)), make([]float64, len(place)) // by type
	var paid pensions
	p.History(entry, entry+1, func(l *olg.Life, steps int) {
		paid.read(m, l)
		for j := range steps {
			if alive[l.Type] *= l.Problem.Steps[j].Survival; l.Start+j == max(0, entry) {
				people[l.Type], alive[l.Type] = l.People[0], l.People[0]
			}
			all[place[l.Type]][l.Age+j].add(m, l, j, &paid, people[l.Type], alive[l.Type])
		}
	})
	return all
}

func (c *careerStep) add(m *olg.Model, l *olg.Life, j int, paid *pensions, people, alive float64) {
	step, unit := &l.Problem.Steps[j], l.Unit(j)
	c.people += people
	c.working += people * l.Member.Working[j]
	c.wage = l.Wage(j) * unit
	c.earnings += people * unit * l.Plan.Earnings[j]
	c.kept += people * unit * l.Plan.Earnings[j] * step.Kept
	c.pension += people * unit * paid.all[j]
	c.netPension += people * unit * paid.all[j] * step.PensionKept
	c.net += alive * unit * paid.all[j]
	c.publicNet += alive * unit * paid.public[j]
	for s := range l.Problem.Accounts {
		contribution := alive * unit * l.Contribution(s, j)
		if c.net -= contribution; public(m, s) {
			c.publicNet -= contribution
		}
	}
}

// replacement returns the pension at the age of retirement over mean earnings since an earlier age.
func (c career) replacement(from, retired int) (gross, net float64) {
	var working, earnings, kept float64
	pension := &c[retired]
	for _, s := range c[from:retired] {
		revalued := pension.wage / s.wage
		working, earnings, kept = working+s.working, earnings+revalued*s.earnings, kept+revalued*s.kept
	}
	return pension.pension / pension.people / (earnings / working), pension.netPension / pension.people / (kept / working)
}

// internalRate returns the rate a period at which flows are worth nothing, by bisection. It is NaN
// unless they are first paid and later received.
func (c career) internalRate(flow func(*careerStep) float64) float64 {
	worth := func(factor float64) (sum float64) {
		for age := len(c) - 1; age >= 0; age-- {
			sum = sum/factor + flow(&c[age])
		}
		return sum
	}
	low, high := 0.05, 100.0 // factors of growth
	if !(worth(low) > 0 && worth(high) < 0) {
		return math.NaN()
	}
	for range 60 {
		if middle := (low + high) / 2; worth(middle) > 0 {
			low = middle
		} else {
			high = middle
		}
	}
	return low - 1
}

package projection

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// open fills the cohorts with the base year's members and pensions.
func (p *cohortProjection) open() {
	given := p.scheme.InPayment[p.insured.Group]
	for age := range p.Ages {
		c := p.cohorts[age]
		p.age = age
		for kind := result.OldAge; kind < result.PensionKinds && given != nil; kind++ {
			c.pensions[kind][result.Initial] = given[age][kind]
		}
		if given == nil && p.scheme.Opening != nil && age >= p.FirstAge {
			p.beginAge(c)
			people := p.group.Share * p.People[p.group.Sex][0][age]
			people = max(0, min(people*(1-p.group.Working[0][age]), people-p.force.Active[0][age]))
			c.pensions[result.OldAge][result.Initial] = result.Stock{People: people, Amount: people * p.single(p.scheme.Opening)}
		}
		c.pensions[result.OldAge][result.Initial].Amount *= p.inherited
		c.pensions[result.Invalidity][result.Initial].Amount *= p.inherited
		if p.insurable(age) {
			p.openMembers(c)
		}
	}
}

func (p *cohortProjection) openMembers(c *cohort) {
	g := p.group
	age := p.age
	active := p.force.Active[0][age]
	inactive := g.Inactive[age]
	if g.Universal {
		pensioners := c.pensions[result.OldAge][result.Initial].People + c.pensions[result.Invalidity][result.Initial].People
		inactive = max(0, g.Share*p.People[g.Sex][0][age]-active-pensioners)
	}
	service := p.fill(&c.active, active, g.ActiveService[age]) + p.fill(&c.inactive, inactive, g.InactiveService[age])
	c.service = ratio(service, active+inactive)
}

// fill spreads people over the cells, and returns their years of service. As in ILO-PENS, the
// balance of a member with s years is what the last s years' contributions have grown to.
func (p *cohortProjection) fill(c *cells, people float64, shares []float64) (service float64) {
	c.resize(p.size(p.age))
	for b, band := range p.shares {
		balance := 0.0
		for s, share := range shares {
			if s > 0 {
				t := calendar.Period(-s)
				age := p.age - calendar.Age(s)
				paid := p.NetRate(p.insured.Scheme, p.insured.Group, 0, age) * p.force.salary(b, t, age) * p.Wages.At(t)
				balance += paid * math.Sqrt(p.Return.Growth(t)) * p.Return.At(-1) / p.Return.At(t)
			}
			i := s*len(p.shares) + b
			c.people[i] = people * band * share
			service += float64(s) * c.people[i]
			if c.balances != nil {
				c.balances[i] = c.people[i] * balance
			}
		}
	}
	return service
}

// openGrants gives the base year the grants and funerals of the baseline's next year, at base-year wages.
func (l *Ledger) openGrants() {
	for i := range l.Insured {
		base := &l.Insured[i]
		from := base
		t := calendar.Period(1)
		if l.before != nil {
			from = &l.before.Insured[i]
			t = 0
		}
		wages := 1 / l.Model.Wages.At(t)
		for kind, grants := range from.Years[t].Grants {
			base.Years[0].Grants[kind] = grants.Times(1, wages)
		}
		for origin, funerals := range from.Years[t].Funerals {
			base.Years[0].Funerals[origin] = funerals.Times(1, wages)
		}
		for age := range base.Ages[0] {
			base.Ages[0][age].LumpSums = from.Ages[t][age].LumpSums * wages
		}
	}
}

package projection

import "math"

// open fills the cohorts with the base year's members and pensions.
func (w *walker) open() {
	given := w.scheme.InPayment[w.walk.Group]
	for age, c := range w.cohorts {
		w.age = age
		for kind := OldAge; kind < Kinds && given != nil; kind++ {
			c.pensions[kind][Initial] = given[age][kind]
		}
		if given == nil && w.scheme.Opening != nil && age >= w.FirstAge {
			w.beginAge(c)
			people := w.group.Share * w.People[w.group.Sex][0][age]
			people = max(0, min(people*(1-w.group.Working[0][age]), people-w.force.Active[0][age]))
			c.pensions[OldAge][Initial] = Stock{People: people, Amount: people * w.single(w.scheme.Opening)}
		}
		if w.insurable(age) {
			w.openMembers(c)
		}
	}
}

func (w *walker) openMembers(c *cohort) {
	g := w.group
	age := w.age
	active := w.force.Active[0][age]
	inactive := g.Inactive[age]
	if g.Universal {
		pensioners := c.pensions[OldAge][Initial].People + c.pensions[Invalidity][Initial].People
		inactive = max(0, g.Share*w.People[g.Sex][0][age]-active-pensioners)
	}
	service := w.fill(&c.active, active, g.ActiveService[age]) + w.fill(&c.inactive, inactive, g.InactiveService[age])
	c.service = ratio(service, active+inactive)
}

// fill spreads people over the cells, and returns their years of service. As in ILO-PENS, the
// balance of a member with s years is what the last s years' contributions have grown to.
func (w *walker) fill(c *cells, people float64, shares []float64) (service float64) {
	c.resize(w.size(w.age))
	for b, band := range w.shares {
		balance := 0.0
		for s, share := range shares {
			if s > 0 {
				paid := w.NetRate(w.walk.Scheme, w.walk.Group, 0, w.age-s) * w.Collection[0] * w.force.salaries[b][0][w.age-s] * w.Wages.At(-s)
				balance += paid * math.Sqrt(w.Capital.Growth(-s)) * w.Capital.At(-1) / w.Capital.At(-s)
			}
			i := s*len(w.shares) + b
			c.people[i] = people * band * share
			service += float64(s) * c.people[i]
			if c.balances != nil {
				c.balances[i] = c.people[i] * balance
			}
		}
	}
	return service
}

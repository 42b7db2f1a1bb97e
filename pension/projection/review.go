package projection

import "fmt"

// OverCoverage describes the first age at which a group has clearly more members than its share of
// the population, or returns "".
func (r *Result) OverCoverage(years int) string {
	const slack = 1.05 // for members whose mortality or migration is not the population's
	m := r.Model
	for _, walk := range r.Walks {
		g := &m.Groups[walk.Group]
		for t, ages := range walk.Ages[:years] {
			for age := m.FirstAge; age <= m.LastAge; age++ {
				d := &ages[age]
				people := g.Share * m.People[g.Sex][t][age]
				members := d.Active + d.Inactive + Sum(d.Pensions[:Widows]).People
				if members > slack*people {
					return fmt.Sprintf("in %d group %s has %.0f members aged %d, and its share of the population is only %.0f people", m.BaseYear+t, g.Name, members, age, people)
				}
			}
		}
	}
	return ""
}

package projection

import (
	"fmt"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// OverCoverage describes the first age at which a group has clearly more members than its share of
// the population, or returns "".
func (r *Members) OverCoverage(horizon calendar.Period) string {
	const slack = 1.05 // for members whose mortality or migration is not the population's
	m := r.Model
	for _, insured := range r.Insured {
		g := &m.Groups[insured.Group]
		for t := range horizon {
			for age := m.FirstAge; age <= m.LastAge; age++ {
				d := &insured.Ages[t][age]
				people := g.Share * m.People[g.Sex][t][age]
				members := d.Active + d.Inactive + result.Sum(d.Pensions[:result.Widows]).People
				if members > slack*people {
					return fmt.Sprintf("in %d group %s has %.0f members aged %d, and its share of the population is only %.0f people", m.Year(t), g.Name, members, age, people)
				}
			}
		}
	}
	return ""
}

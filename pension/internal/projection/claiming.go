package projection

// accessFactor returns what the claiming age does to an old-age pension that is claimed now, so
// many years early. Those who claim late count the whole years that they have spent past their age.
func (p *cohortProjection) accessFactor(early float64) float64 {
	if p.scheme.Claiming == nil {
		return 1
	}
	normal := p.retirementAge()
	claimed := normal - early
	t := p.t
	for age := p.age - 1; early == 0 && age >= 0; age-- {
		t = max(0, t-1)
		if p.group.Working[t][age] > 0 {
			break
		}
		claimed++
	}
	return p.scheme.Claiming.Factor(p.t, p.age, claimed, normal)
}

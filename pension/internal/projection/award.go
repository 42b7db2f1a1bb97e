package projection

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/result"
)

// assessment is what some claims come to.
type assessment struct {
	pensions [result.PensionOrigins]result.Stock // Normal and AtMinimum
	grants   result.Stock
	service  float64 // of those who get a pension
}

// amounts returns the pension of each cell of the claims, up to the maximum and, for old age, times the
// access factor. It is 0 for those who do not qualify.
func (p *cohortProjection) amounts(out []float64, b *Benefit) []float64 {
	out = p.evaluate(out, b.Pension, &p.claims, math.Inf(1))
	if p.rules.Maximum != nil {
		for i, most := range p.evaluate(p.columns[0], p.rules.Maximum, &p.claims, math.Inf(1)) {
			if most < out[i] {
				out[i] = most
			}
		}
	}
	if b == &p.rules.OldAge && p.access != 1 {
		floats.Scale(p.access, out)
	}
	return out
}

// assess pays the claims a pension or else a grant, and leaves in them only those who get neither.
func (p *cohortProjection) assess(b *Benefit) (o assessment) {
	if b.Pension == nil && b.Grant == nil {
		return o
	}
	if b.Pension != nil {
		members := 0.0
		if p.Chosen {
			members = p.claims.total()
		}
		qualifies := p.qualifying(b)
		p.waiting.resize(len(qualifies))
		p.waiting.takeEach(&p.claims, qualifies)
		p.claims, p.waiting = p.waiting, p.claims
		p.awardPensions(&o, b)
		if p.Chosen && b == &p.rules.OldAge {
			p.keepClaimants(members)
		}
		p.claims, p.waiting = p.waiting, p.claims
	}
	if b.Grant != nil {
		for i, grant := range p.evaluate(p.columns[0], b.Grant, &p.claims, math.Inf(1)) {
			n := p.claims.people[i]
			if grant > 0 {
				o.grants.Add(result.Stock{People: n, Amount: n * grant})
				p.claims.remove(i)
			}
		}
	}
	return o
}

// qualifying returns 1 for each cell that qualifies for a pension, and 0 for the others.
func (p *cohortProjection) qualifying(b *Benefit) []float64 {
	if b.Qualifies != nil {
		return p.evaluate(p.columns[0], b.Qualifies, &p.claims, 1)
	}
	all := p.columns[0][:len(p.claims.people)]
	for i := range all {
		all[i] = 1
	}
	return all
}

// awardPensions awards every claim its pension, or the minimum if that is more.
func (p *cohortProjection) awardPensions(o *assessment, b *Benefit) {
	pensions := p.amounts(p.columns[1], b)
	minimum := p.minimum
	var people, amount, lifted float64
	for i, n := range p.claims.people {
		if pensions[i] < minimum {
			lifted += n
		} else {
			people += n
			amount += n * pensions[i]
		}
	}
	o.pensions[result.Normal] = result.Stock{People: people, Amount: amount}
	o.pensions[result.AtMinimum] = result.Stock{People: lifted, Amount: lifted * minimum}
	if b == &p.rules.OldAge {
		o.service = floats.Dot(p.claims.people, p.variables[Service][:len(pensions)])
		p.recordBandAwards(pensions)
		p.link(pensions)
	}
}

// recordBandAwards adds the old-age pensions just awarded to their earnings bands.
func (p *cohortProjection) recordBandAwards(pensions []float64) {
	for b := range p.year.Bands {
		band := &p.year.Bands[b]
		salary := p.meanEarnings(Salary, b)
		for i := b; i < len(pensions); i += len(p.shares) {
			n := p.claims.people[i]
			band.Awards.Add(result.Stock{People: n, Amount: n * max(pensions[i], p.minimum)})
			band.Service += n * p.variables[Service][:len(pensions)][i]
			band.LastSalaries += n * salary
		}
	}
}

// award books an outcome. The claims that are left become inactive.
func (p *cohortProjection) award(c *cohort, kind result.PensionKind, o assessment) {
	p.grantPension(c, p.age, kind, result.Normal, o.pensions[result.Normal])
	p.grantPension(c, p.age, kind, result.AtMinimum, o.pensions[result.AtMinimum])
	p.grantLumpSum(&p.year.Grants[kind], o.grants)
	c.inactive.take(&p.claims, 1)
}

// claimOldAge settles claims that are made so many years before the retirement age.
func (p *cohortProjection) claimOldAge(c *cohort, early float64) {
	if p.claims.total() == 0 {
		return
	}
	p.claims.correlate(p.group.Correlation, len(p.shares))
	p.set(YearsEarly, early)
	p.access = p.accessFactor(early)
	o := p.assess(&p.rules.OldAge)
	p.set(YearsEarly, p.yearsEarly())
	p.year.Service += o.service
	p.award(c, result.OldAge, o)
}

// step is the share by which linkToEarnings raises a variable.
const step = 1e-6

// link records how the old-age pensions just awarded answer their cohort's earnings.
func (p *cohortProjection) link(pensions []float64) {
	cohort := p.cohort(p.t, p.age)
	linked := p.linkToEarnings(pensions, p.insured.weights[cohort])
	p.cohorts[p.age].linked += linked
	if p.Responds {
		p.insured.curves[cohort].add(new(p.curve(pensions, linked)), 1/p.Wages.At(p.t))
	}
}

// linkToEarnings returns the slope of some old-age pensions in all earnings, by differences in the
// variables that earnings enter. It adds each age's part of that to its weight.
func (p *cohortProjection) linkToEarnings(pensions, weights []float64) (linked float64) {
	const least = 1e-12 // weight, so that the years still count where a little more earnings would bring nothing
	bands := len(p.shares)
	for _, name := range []int{Salary, ReferenceEarnings, Balance} {
		if !p.rules.OldAge.Pension.Uses(name) && !p.rules.Maximum.Uses(name) {
			continue
		}
		p.factors[name] = 1 + step
		var slopes, amounts [3]float64 // by band
		for i, pension := range p.amounts(p.columns[2], &p.rules.OldAge) {
			amounts[i%bands] += p.claims.people[i] * max(pensions[i], p.minimum)
			if pensions[i] >= p.minimum {
				slopes[i%bands] += p.claims.people[i] * (pension - pensions[i]) / step
			}
		}
		p.factors[name] = 0
		for b, slope := range slopes[:bands] {
			linked += slope
			p.spread(weights, name, b, cmp.Or(slope, least*amounts[b])/p.Wages.At(p.t))
		}
	}
	return linked
}

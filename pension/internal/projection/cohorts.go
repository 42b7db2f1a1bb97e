package projection

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension/internal/formula"
)

// cohort is the members of one age, and the survivors of that age.
type cohort struct {
	active, inactive cells
	pensions         [result.PensionKinds][result.PensionOrigins]result.Stock
	linked           float64 // see result.MemberAge
	invalids         float64 // a year ago
	// The mean years of service, and those years weighted by the share of contributions carved out.
	service, diverted float64
}

// cohortProjection takes one group through one scheme.
type cohortProjection struct {
	*Model
	members   *Members
	insured   *InsuredGroup
	group     *Group
	scheme    *Scheme
	force     *Workforce
	shares    []float64 // by band
	inherited float64   // multiplies the base year's old-age and invalidity pensions
	idle      int       // years since those whose claims are assessed last earned rights

	cohorts []*cohort // by age
	claims  cells     // the members whose case is being settled
	// survivors are the year's new widows' and orphans' pensions, by the survivor's age.
	survivors [][result.PensionKinds][result.PensionOrigins]result.Stock

	t     calendar.Period
	age   calendar.Age
	rules *Rules
	year  *result.MemberYear
	formulas
	err error
}

// newAssessor returns as much of a cohort projection as can assess claims.
func (r *Members) newAssessor(insured *InsuredGroup) *cohortProjection {
	m := r.Model
	p := &cohortProjection{Model: m, members: r, insured: insured, group: &m.Groups[insured.Group], scheme: &m.Schemes[insured.Scheme], force: &r.Workforces[insured.Group]}
	p.shares = p.group.shares()
	size := p.size(m.LastAge + 1)
	p.claims = newCells(size, p.scheme.uses(Balance))
	p.prepareFormulas(size)
	return p
}

func (r *Members) newCohortProjection(insured *InsuredGroup) *cohortProjection {
	m := r.Model
	p := r.newAssessor(insured)
	p.inherited = 1
	insured.Years = make([]result.MemberYear, m.Horizon)
	insured.Ages = make([][]result.MemberAge, m.Horizon)
	insured.weights = newGrid(m.Horizon+calendar.Period(m.Ages)-1, m.LastAge+1)
	if m.Responds {
		insured.curves = make([]curve, len(insured.weights))
	}
	if m.Chosen {
		insured.claimants = make([]claimants, len(insured.weights))
	}
	size := p.size(m.LastAge + 1)
	balances := p.scheme.uses(Balance)
	p.survivors = make([][result.PensionKinds][result.PensionOrigins]result.Stock, m.Ages)
	for range m.Ages {
		p.cohorts = append(p.cohorts, &cohort{active: newCells(size, balances), inactive: newCells(size, balances)})
	}
	return p
}

// size returns the number of cells at an age: nobody has more service than years since the first age.
func (p *cohortProjection) size(age calendar.Age) int { return int(age-p.FirstAge+1) * len(p.shares) }

// insurable reports whether there can be active or inactive members at an age.
func (m *Model) insurable(age calendar.Age) bool { return age >= m.FirstAge && age <= m.LastAge }

func (p *cohortProjection) run() error {
	for t := calendar.Period(0); t < p.Horizon && p.err == nil; t++ {
		p.t = t
		p.rules = p.scheme.Rules[t]
		p.year = &p.insured.Years[t]
		p.insured.Ages[t] = make([]result.MemberAge, p.Ages)
		if len(p.shares) > 1 {
			p.year.Bands = make([]result.BandYear, len(p.shares))
		}
		p.beginYear()
		if t == 0 {
			p.open()
		} else {
			p.advance()
		}
		p.record()
	}
	return p.err
}

// advance takes every cohort from last year to this one.
func (p *cohortProjection) advance() {
	clear(p.survivors)
	oldest := p.cohorts[p.Ages-1]
	p.age = p.Ages
	p.agePensions(oldest)
	copy(p.cohorts[1:], p.cohorts)
	oldest.active.resize(0)
	oldest.inactive.resize(0)
	*oldest = cohort{active: oldest.active, inactive: oldest.inactive}
	p.cohorts[0] = oldest

	for age := range p.Ages {
		c := p.cohorts[age]
		p.age = age
		if age > 0 {
			p.agePensions(c)
		}
		if age >= p.FirstAge && age <= p.LastAge+1 {
			p.ageMembers(c)
		}
	}
	for age := range p.Ages {
		c := p.cohorts[age]
		for kind := result.Widows; kind < result.PensionKinds; kind++ {
			for origin := result.OfMember; origin < result.PensionOrigins; origin++ {
				p.grantPension(c, age, kind, origin, p.survivors[age][kind][origin])
			}
		}
	}
}

// record writes down where the year ends.
func (p *cohortProjection) record() {
	for age := range p.Ages {
		c := p.cohorts[age]
		d := &p.insured.Ages[p.t][age]
		d.Active = c.active.total()
		d.Inactive = c.inactive.total()
		d.EarningsLink = c.linked
		p.recordBandEarnings(age)
		p.year.Active += d.Active
		p.year.Inactive += d.Inactive
		for kind := range result.PensionKinds {
			for origin, stock := range &c.pensions[kind] {
				d.Pensions[kind].Add(stock)
				p.year.Pensions[kind][origin].Add(stock)
			}
		}
	}
}

// recordBandEarnings adds one age's contributors and insured earnings to their bands.
func (p *cohortProjection) recordBandEarnings(age calendar.Age) {
	for b := 0; b < len(p.year.Bands) && p.insurable(age); b++ {
		n := p.shares[b] * p.force.Contributors[p.t][age]
		p.year.Bands[b].Earnings.Add(result.Stock{People: n, Amount: n * p.force.salary(b, p.t, age) * p.Wages.At(p.t)})
	}
}

// uses reports whether any of a scheme's formulas reads a variable.
func (s *Scheme) uses(name int) bool {
	for _, r := range s.Rules {
		for _, f := range []*formula.Formula{
			r.OldAge.Qualifies, r.OldAge.Pension, r.OldAge.Grant, r.Invalidity.Qualifies, r.Invalidity.Pension, r.Invalidity.Grant,
			r.Death.Qualifies, r.Death.Pension, r.Death.Grant, r.Early, r.Maximum,
		} {
			if f.Uses(name) {
				return true
			}
		}
	}
	return false
}

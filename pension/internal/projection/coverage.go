package projection

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/rules"
)

// Benchmark says which work of households the projection stands for. Where they do that work at the
// base year's wage, they pay and get what the projection says.
type Benchmark struct {
	Sexes []int // of each type of household
	// Units holds, by sex and age, the efficiency units of someone who is not retired.
	Units [Sexes][]float64
	// EntryAge is the youngest age of a cohort. The benefits of younger people go to all others in equal parts.
	EntryAge calendar.Age
	// Strata are the types' places within their sexes. They are nil where nobody chooses how much to work.
	Strata []Stratum

	members []*Members // by type: the projection of its stratum, or nil where it stands for its whole sex
}

// level returns a type's earnings over the mean of its sex, at an age.
func (b *Benchmark) level(kind int, age calendar.Age) float64 {
	if b.Strata == nil {
		return 1
	}
	return b.Strata[kind].Level[age]
}

// coverage confines one scheme to its members. Their insured earnings move with the household's, as
// a margin describes, and are the projection's where it does the benchmark's work.
type coverage struct {
	Benchmark
	ledger   *Ledger
	index    int // of the scheme
	types    []*dealings
	straight bool       // a guarantee tests the scheme, and allows for its own spread of pensions
	children []exposure // by year, for each person from the entry age
}

// Insuring returns a copy of a scheme that insures only its members, among households that do a benchmark's work.
func Insuring(l *Ledger, index int, work Benchmark) *rules.Scheme {
	insuring := *l.rules[index]
	members := l.coverage(index, work)
	insuring.Coverage = members
	insuring.Insurance = members
	insuring.OwnMembers = true
	insuring.Covers = true
	insuring.OwnPremiums = slices.ContainsFunc(members.types, (*dealings).bent)
	if l.Model.Schemes[index].Rules != nil {
		insuring.Benefit = formulaBenefit{coverage: members}
		if l.Model.Chosen && work.Strata != nil {
			insuring.Benefit = l.newCareerBenefit(members)
		}
		insuring.Claiming = nil // the projected pensions have it in them
	}
	stated := l.Model.Schemes[index].OpeningBalances
	for k, sex := range work.Sexes {
		if stated[sex] != nil {
			insuring.Opening = append(insuring.Opening, l.openingBalances(stated[sex], work, k))
		}
	}
	return &insuring
}

// openingBalances returns a type's part of its sex's stated balances, which is that of its earnings so far.
func (l *Ledger) openingBalances(stated []float64, work Benchmark, kind int) []float64 {
	m := l.Model
	sex := work.Sexes[kind]
	balances := make([]float64, m.Ages+1)
	floats.ScaleTo(balances[:m.Ages], 1/(l.money*m.Wages.At(-1)), stated)
	var own, mean float64
	for age := m.FirstAge; age < m.Ages && work.Strata != nil; age++ {
		balances[age] *= 1 + ratio(own-mean, mean)
		units := work.Units[sex][age] * m.Working[sex][0][age]
		own += units * work.level(kind, age)
		mean += units
	}
	return balances
}

func (l *Ledger) coverage(index int, work Benchmark) *coverage {
	m := l.Model
	c := &coverage{Benchmark: work, ledger: l, index: index, types: l.dealings(index, work), children: make([]exposure, m.Horizon)}
	c.members = nil // so that their projections need not be kept
	c.straight = slices.ContainsFunc(l.rules, func(other *rules.Scheme) bool {
		guarantee, ok := other.Benefit.(*rules.Guarantee)
		return ok && guarantee.Tests == index
	})
	for t := range m.Horizon {
		var adults, benefits, pensioners float64
		for sex := range Sexes {
			for age, people := range m.People[sex][t][:m.Ages] {
				if calendar.Age(age) >= work.EntryAge {
					adults += people
					continue
				}
				e := c.meanExposure(sex, t, calendar.Age(age))
				benefits += people * e.benefits
				pensioners += people * e.pensioners
			}
		}
		c.children[t] = exposure{benefits: benefits / adults, pensioners: pensioners / adults}
	}
	return c
}

// meanExposure returns the benefits and pensioners of a cohort, over all types of its sex.
func (v *coverage) meanExposure(sex int, t calendar.Period, age calendar.Age) (mean exposure) {
	if v.Strata == nil || !slices.Contains(v.Sexes, sex) {
		return *v.ledger.exposed(v.index).at(sex, t, age)
	}
	for k, d := range v.types {
		if d.sex == sex {
			mean.benefits += v.Strata[k].Share * d.at(t, age).benefits
			mean.pensioners += v.Strata[k].Share * d.at(t, age).pensioners
		}
	}
	return mean
}

// insurance is a member's insured earnings at a step, at base-year wages: all of them, and those on which the scheme keeps its rate.
type insurance struct {
	insured, kept           float64
	insuredSlope, keptSlope float64 // in the member's earnings over the benchmark's
	late                    float64 // further earnings, of members who work on whatever the household does
	contributors            float64
}

// add adds a multiple of a margin at some multiple of the benchmark's earnings. Of a share of it nothing is carved out.
func (i *insurance) add(g *margin, u, times, uncarved float64) {
	if times == 0 || g.insured == 0 {
		return
	}
	insured, slope := g.at(u)
	kept := uncarved + (1-uncarved)*g.kept/g.insured
	i.insured += times * insured
	i.kept += times * kept * insured
	i.insuredSlope += times * slope
	i.keptSlope += times * kept * slope
	i.contributors += times * g.contributors
}

// insurance returns that of a member who earns u times the benchmark's earnings at a step.
func (v *coverage) insurance(c *scheme.Cohort, m *scheme.Member, step int, u float64) (i insurance) {
	d := v.types[m.Type]
	t := c.Period(step)
	age := c.Age + calendar.Age(step)
	x := d.at(t, age)
	before := d.before.at(t, age)
	works := 1.0 // of the projection's work before the retirement age
	if m.BeforeNormal != nil {
		pays := m.AtWork(step)
		if v.ledger.Model.Schemes[v.index].Rules == nil {
			pays = m.Serving(step)
		}
		beyond := max(0, pays-m.BeforeNormal[step])
		works = min(1, ratio(pays, m.BeforeNormal[step]))
		i.add(d.beyond.at(t, age), u, beyond, ratio(pays-m.Serving(step), beyond))
	}
	i.add(before, u, works, 0)
	i.late = x.late
	i.contributors += x.contributors - before.contributors
	return i
}

// Cover implements rules.Insurance. Earnings of zero stand for the benchmark's.
func (v *coverage) Cover(c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int, earnings float64) scheme.Cover {
	t := c.Period(step)
	if v.types[m.Type].before == nil {
		var cover scheme.Cover
		v.inProportion(&cover, c, m, e, step)
		return cover
	}
	worth := v.worth(e, t)
	benchmark := v.earnings(m, c, e, step)
	u := cmp.Or(ratio(earnings, benchmark), 1)
	i := v.insurance(c, m, step, u)
	cover := scheme.Cover{Extra: worth * i.late, InsuredExtra: worth * i.late, Contributors: i.contributors, Pensioners: v.pensioners(c, m, step)}
	if benchmark > 0 {
		cover.Share = worth / benchmark * i.keptSlope
		cover.Insured = worth / benchmark * i.insuredSlope
		cover.Extra += worth * (i.kept - u*i.keptSlope)
		cover.InsuredExtra += worth * (i.insured - u*i.insuredSlope)
	}
	return cover
}

// CoverInProportion implements rules.Coverage.
func (v *coverage) CoverInProportion(into []scheme.Cover, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy) bool {
	if v.types[m.Type].before != nil {
		return false
	}
	for step := range into {
		v.inProportion(&into[step], c, m, e, step)
	}
	return true
}

// inProportion writes a step's cover where insured earnings are in proportion to the household's.
func (v *coverage) inProportion(cover *scheme.Cover, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) {
	t := c.Period(step)
	x := v.types[m.Type].at(t, c.Age+calendar.Age(step))
	worth := v.worth(e, t)
	each := 0.0
	if x.insured != 0 {
		each = ratio(worth, v.earnings(m, c, e, step))
	}
	cover.Share = each * x.kept
	cover.Insured = each * x.insured
	cover.Extra = worth * x.late
	cover.InsuredExtra = cover.Extra
	cover.Contributors = x.contributors
	cover.Pensioners = x.pensioners + v.children[t].pensioners
}

// pensioners returns a member's share of the scheme's. Where retirement is chosen, an account or
// a flat pension has from the claim those whom the projection has once all have retired.
func (v *coverage) pensioners(c *scheme.Cohort, m *scheme.Member, step int) float64 {
	d := v.types[m.Type]
	model := v.ledger.Model
	drawn := 1.0
	if m.BeforeNormal != nil && model.Schemes[v.index].Rules == nil {
		drawn = 1 - m.Working[step]
		for drawn > 0 && step < c.Steps-1 && m.BeforeNormal[step] > 0 {
			step++
		}
	}
	t := c.Period(step)
	return drawn*d.at(t, c.Age+calendar.Age(step)).pensioners + v.children[t].pensioners
}

// Collected implements rules.Coverage.
func (v *coverage) Collected(t calendar.Period) float64 { return v.ledger.Model.Collection[t] }

// MeanEarnings implements rules.Coverage.
func (v *coverage) MeanEarnings(e *scheme.Economy, t calendar.Period) float64 {
	return v.worth(e, t) * v.ledger.AverageWage[t] / v.ledger.Model.Wages.At(t)
}

// worth returns the detrended worth in a period of a unit of money at base-year wages.
func (v *coverage) worth(e *scheme.Economy, t calendar.Period) float64 {
	return e.Prices[t].WageIndex / v.ledger.money
}

// earnings returns those of a member who does the benchmark's work at a step.
func (v *coverage) earnings(m *scheme.Member, c *scheme.Cohort, e *scheme.Economy, step int) float64 {
	age := c.Age + calendar.Age(step)
	share := m.Working[step]
	if m.BeforeNormal != nil {
		share = m.AtWork(step)
	}
	return e.Prices[c.Period(step)].Wage * v.Units[v.Sexes[m.Type]][age] * v.level(m.Type, age) * share
}

// AlsoTested implements rules.Coverage.
func (v *coverage) AlsoTested(c *scheme.Cohort, member int, e *scheme.Economy, step int) (pension float64) {
	schemes := v.ledger.Model.Schemes
	t := c.Period(step)
	for _, s := range schemes[v.index].AlsoTests {
		paid := 1.0
		if schemes[s].Rules != nil {
			paid = schemes[s].Paid[t]
		}
		pension += v.worth(e, t) * paid * v.ledger.exposed(s).at(v.Sexes[c.Members[member].Type], t, c.Age+calendar.Age(step)).benefits
	}
	return pension
}

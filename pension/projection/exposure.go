package projection

// exposure is one scheme's dealings with one cohort of one sex in one year, for each person in
// the population. Money is at base-year wages.
type exposure struct {
	// Collected insured earnings: before the sex's retirement age, the part of those on which
	// the scheme keeps its stated rate, and after that age.
	insured, kept, late      float64
	contributors, pensioners float64
	// A defined-benefit scheme's benefits, and the part that is linked to the cohort's earnings
	// with the weight of this year's among them. The ledger fills in other schemes' benefits.
	benefits, linked, weight float64
}

// exposures holds a scheme's exposure by sex, and then by cohort and age.
type exposures struct {
	ages  int
	cells [Sexes][]exposure
}

// at returns a cohort's exposure. Before the base year only the weight is known.
func (x *exposures) at(sex, t, age int) *exposure {
	return &x.cells[sex][(t-age+x.ages-1)*x.ages+age]
}

// expose tabulates a scheme by sex.
func (r *Result) expose(scheme int) *exposures {
	m := r.Model
	x := &exposures{ages: m.Ages}
	for sex := range x.cells {
		x.cells[sex] = make([]exposure, (m.Years+m.Ages-1)*m.Ages)
	}
	for _, k := range m.Schemes[scheme].Groups {
		r.exposeEarnings(x, scheme, k)
		walk, own := r.walkOf(scheme, k)
		if own {
			r.exposeBenefits(x, walk)
		} else if !m.Schemes[scheme].ByResidence {
			r.exposeRetired(x, k, walk)
		}
	}
	for sex := 0; sex < Sexes && m.Schemes[scheme].ByResidence; sex++ {
		for t, ages := range m.Working[sex] {
			for age, working := range ages {
				x.at(sex, t, age).pensioners = 1 - working
			}
		}
	}
	return x
}

// walkOf returns a group's walk through a scheme, or else its first through any, or else nil.
func (r *Result) walkOf(scheme, group int) (walk *Walk, own bool) {
	for i := range r.Walks {
		w := &r.Walks[i]
		if w.Group == group && (walk == nil || w.Scheme == scheme) {
			walk = w
		}
	}
	return walk, walk != nil && walk.Scheme == scheme
}

func (r *Result) exposeEarnings(x *exposures, scheme, k int) {
	m := r.Model
	force := &r.Workforces[k]
	g := &m.Groups[k]
	s := &m.Schemes[scheme]
	for t := range m.Years {
		for age := m.FirstAge; age <= m.LastAge; age++ {
			e := x.at(g.Sex, t, age)
			people := m.People[g.Sex][t][age]
			part := m.takesPart(scheme, k, t, age)
			earnings := part * m.Collection[t] * ratio(force.Earnings[t][age], people*m.Wages.At(t))
			late := 0.0
			if s.Rules != nil {
				late = earnings * (1 - m.early(g, t, age))
			}
			e.insured += earnings - late
			e.kept += earnings*m.keptShare(scheme, k, t, age) - late
			e.late += late
			e.contributors += part * ratio(force.Contributors[t][age], people)
		}
	}
}

func (r *Result) exposeBenefits(x *exposures, walk *Walk) {
	m := r.Model
	sex := m.Groups[walk.Group].Sex
	for t, ages := range walk.Ages {
		add := func(sex, age int, s Stock, linked float64) {
			e := x.at(sex, t, age)
			people := m.People[sex][t][age]
			e.pensioners += ratio(s.People, people)
			e.benefits += ratio(s.Amount, people*m.Wages.At(t))
			e.linked += ratio(linked, people*m.Wages.At(t))
		}
		for age := range ages {
			d := &ages[age]
			own := Sum(d.Pensions[:Widows])
			own.Amount += d.LumpSums
			add(sex, age, own, d.EarningsLink)
			add(Sexes-1-sex, age, d.Pensions[Widows], 0)
			for child := range Sexes {
				add(child, age, d.Pensions[Orphans].Times(ratio(m.People[child][t][age], m.People[0][t][age]+m.People[1][t][age]), 1), 0)
			}
		}
	}
	for cohort, weights := range walk.weights {
		for age, weight := range weights {
			x.cells[sex][cohort*m.Ages+age].weight += weight
		}
	}
}

// exposeRetired counts the pensioners of a scheme that has no walk of its own: the group's old-age
// pensioners under another scheme, or else all its people past the retirement age.
func (r *Result) exposeRetired(x *exposures, k int, walk *Walk) {
	m := r.Model
	g := &m.Groups[k]
	for t := range m.Years {
		for age := m.FirstAge; age < m.Ages; age++ {
			retired := g.Share * (1 - m.Working[g.Sex][t][age])
			if walk != nil {
				retired = min(retired, ratio(walk.Ages[t][age].Pensions[OldAge].People, m.People[g.Sex][t][age]))
			}
			x.at(g.Sex, t, age).pensioners += retired
		}
	}
}

package projection

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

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
func (x *exposures) at(sex int, t calendar.Period, age calendar.Age) *exposure {
	return &x.cells[sex][(int(t)-int(age)+x.ages-1)*x.ages+int(age)]
}

// expose tabulates, by sex, a scheme's dealings with the groups of some sexes and with their survivors.
func (r *Members) expose(scheme int, sexes ...int) *exposures {
	m := r.Model
	x := &exposures{ages: int(m.Ages)}
	for sex := range x.cells {
		x.cells[sex] = make([]exposure, (int(m.Horizon)+x.ages-1)*x.ages)
	}
	for _, k := range m.Schemes[scheme].Groups {
		if !slices.Contains(sexes, m.Groups[k].Sex) {
			continue
		}
		r.exposeEarnings(x, scheme, k)
		insured, own := r.insuredGroup(scheme, k)
		if own {
			r.exposeBenefits(x, insured)
		} else if !m.Schemes[scheme].ByResidence {
			r.exposeRetired(x, k, insured)
		}
	}
	for sex := 0; sex < Sexes && m.Schemes[scheme].ByResidence; sex++ {
		for t := range m.Horizon {
			for age := range m.Ages {
				x.at(sex, t, age).pensioners = 1 - m.Working[sex][t][age]
			}
		}
	}
	return x
}

// insuredGroup returns a group's projection in a scheme, or else its first in any, or else nil.
func (r *Members) insuredGroup(scheme, group int) (insured *InsuredGroup, own bool) {
	for i := range r.Insured {
		w := &r.Insured[i]
		if w.Group == group && (insured == nil || w.Scheme == scheme) {
			insured = w
		}
	}
	return insured, insured != nil && insured.Scheme == scheme
}

func (r *Members) exposeEarnings(x *exposures, scheme, k int) {
	m := r.Model
	force := &r.Workforces[k]
	g := &m.Groups[k]
	s := &m.Schemes[scheme]
	for t := range m.Horizon {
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

func (r *Members) exposeBenefits(x *exposures, insured *InsuredGroup) {
	m := r.Model
	sex := m.Groups[insured.Group].Sex
	for t := range m.Horizon {
		add := func(sex int, age calendar.Age, s result.Stock, linked float64) {
			e := x.at(sex, t, age)
			people := m.People[sex][t][age]
			e.pensioners += ratio(s.People, people)
			e.benefits += ratio(s.Amount, people*m.Wages.At(t))
			e.linked += ratio(linked, people*m.Wages.At(t))
		}
		for age := range m.Ages {
			d := &insured.Ages[t][age]
			own := result.Sum(d.Pensions[:result.Widows])
			own.Amount += d.LumpSums
			add(sex, age, own, d.EarningsLink)
			add(Sexes-1-sex, age, d.Pensions[result.Widows], 0)
			for child := range Sexes {
				add(child, age, d.Pensions[result.Orphans].Times(ratio(m.People[child][t][age], m.People[0][t][age]+m.People[1][t][age]), 1), 0)
			}
		}
	}
	for cohort, weights := range insured.weights {
		for age, weight := range weights {
			x.cells[sex][cohort*x.ages+age].weight += weight
		}
	}
}

// exposeRetired counts the pensioners of a scheme that has no cohort projection of its own:
// the group's old-age pensioners under another scheme, or else all its people past the retirement age.
// Whoever has contributed holds an account, so they are at least the most who were ever active at once.
func (r *Members) exposeRetired(x *exposures, k int, insured *InsuredGroup) {
	m := r.Model
	g := &m.Groups[k]
	holders := r.mostActive(k)
	for t := range m.Horizon {
		for age := m.FirstAge; age < m.Ages; age++ {
			retired := g.Share * (1 - m.Working[g.Sex][t][age])
			if insured != nil {
				pensioners := ratio(insured.Ages[t][age].Pensions[result.OldAge].People, m.People[g.Sex][t][age])
				retired = min(retired, max(pensioners, holders[m.cohort(t, age)]*(1-m.Working[g.Sex][t][age])))
			}
			x.at(g.Sex, t, age).pensioners += retired
		}
	}
}

// mostActive returns, by cohort, the largest share of its people who were a group's active members
// in one year. The years before the base year were like it.
func (r *Members) mostActive(k int) []float64 {
	m := r.Model
	shares := make([]float64, m.cohort(m.Horizon, 0))
	for cohort := range shares {
		for age := m.FirstAge; age <= m.LastAge; age++ {
			t := min(max(calendar.Period(cohort-m.cohort(0, age)), 0), m.Horizon-1)
			shares[cohort] = max(shares[cohort], ratio(r.Workforces[k].Active[t][age], m.People[m.Groups[k].Sex][t][age]))
		}
	}
	return shares
}

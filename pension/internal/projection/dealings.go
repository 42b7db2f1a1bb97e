package projection

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// dealings are one scheme's with one type of household.
type dealings struct {
	sex      int
	exposure *exposures // of which only the sex's cells count
	// The rest is nil in a projection without households. Beyond and careers are so unless retirement is chosen, and
	// before is so then too where insured earnings are in proportion to the household's.
	before, beyond margins
	oldAge         [][]result.Stock // by year and age: old-age pensions for each person, at base-year wages
	shapes         []shape          // by cohort
	careers        *careerAwards
}

// dealings returns a scheme's with each type of household.
func (l *Ledger) dealings(scheme int, work Benchmark) []*dealings {
	all := make([]*dealings, len(work.Sexes))
	stratified := slices.ContainsFunc(work.members, func(r *Members) bool { return r != nil })
	for k, sex := range work.Sexes {
		switch {
		case work.Strata == nil:
			all[k] = &dealings{sex: sex, exposure: l.exposed(scheme)}
		case work.members[k] != nil:
			all[k] = work.members[k].respond(scheme, sex)
			all[k].exposure = work.members[k].expose(scheme, sex)
		default:
			if l.responses[scheme][sex] == nil {
				l.responses[scheme][sex] = l.respond(scheme, sex)
			}
			all[k] = new(*l.responses[scheme][sex])
			all[k].exposure = l.exposed(scheme)
			if stratified {
				all[k].exposure = l.expose(scheme, sex)
			}
		}
	}
	for sex := 0; sex < Sexes && stratified; sex++ {
		l.addUp(all, work, scheme, sex)
	}
	if stratified && l.Model.Schemes[scheme].Rules != nil {
		shareSurvivors(all, work.Strata)
	}
	for i := 0; i < len(all) && stratified; i++ {
		all[i].exposure.cells[Sexes-1-all[i].sex] = nil
	}
	return all
}

// addUp scales the dealings of a sex's strata, cohort by cohort and year by year, so that together they are the projection's.
// It does so as far as the strata fit within the dispersion of its salaries.
func (l *Ledger) addUp(all []*dealings, work Benchmark, scheme, sex int) {
	var strata []*dealings
	var shares []float64
	fit := 0.0
	for k, d := range all {
		if d.sex == sex && work.members[k] != nil {
			strata = append(strata, d)
			shares = append(shares, work.Strata[k].Share)
			fit = work.members[k].Model.leftDispersed(sex)
		}
	}
	if fit == 0 {
		return
	}
	whole := l.expose(scheme, sex)
	scale := func(of int, t calendar.Period, age calendar.Age, figure func(*exposure) *float64) float64 {
		sum := 0.0
		for i, d := range strata {
			sum += shares[i] * *figure(d.exposure.at(of, t, age))
		}
		factor := 1 + fit*ratio(*figure(whole.at(of, t, age))-sum, sum)
		for _, d := range strata {
			*figure(d.exposure.at(of, t, age)) *= factor
		}
		return factor
	}
	benefits := func(e *exposure) *float64 { return &e.benefits }
	pensioners := func(e *exposure) *float64 { return &e.pensioners }
	for t := range l.Model.Horizon {
		for age := range l.Model.Ages {
			scale(Sexes-1-sex, t, age, benefits)
			scale(Sexes-1-sex, t, age, pensioners)
			scale(sex, t, age, pensioners)
			scale(sex, t, age, func(e *exposure) *float64 { return &e.late })
			kept := scale(sex, t, age, func(e *exposure) *float64 { return &e.kept })
			insured := scale(sex, t, age, func(e *exposure) *float64 { return &e.insured })
			paid := scale(sex, t, age, benefits)
			for _, d := range strata {
				d.scale(t, age, insured, kept, paid)
			}
		}
	}
}

// scale brings the rest of a cohort's year into line with an exposure whose earnings and benefits have been scaled.
func (d *dealings) scale(t calendar.Period, age calendar.Age, insured, kept, benefits float64) {
	d.at(t, age).linked *= benefits
	if d.oldAge != nil {
		d.oldAge[t][age].Amount *= benefits
	}
	if d.before != nil && int(age) < len(d.before[t]) {
		d.before[t][age].scale(insured)
		d.before[t][age].kept *= ratio(kept, insured)
	}
}

// shareSurvivors gives each type the mean of what the other sex's types leave to its own.
func shareSurvivors(all []*dealings, strata []Stratum) {
	for _, heir := range all {
		cells := heir.exposure.cells[heir.sex]
		for k, late := range all {
			for i := 0; i < len(cells) && late.sex != heir.sex; i++ {
				left := &late.exposure.cells[heir.sex][i]
				cells[i].benefits += strata[k].Share * left.benefits
				cells[i].pensioners += strata[k].Share * left.pensioners
			}
		}
	}
}

// respond tabulates how a sex's dealings with a scheme answer its households' choices.
func (r *Members) respond(scheme, sex int) *dealings {
	m := r.Model
	d := &dealings{sex: sex, before: r.margins(scheme, sex, false)}
	if m.Chosen {
		d.beyond = r.margins(scheme, sex, true)
	}
	if !m.Chosen && d.before.proportional() { // the exposure then says all
		d.before = nil
	}
	if m.Schemes[scheme].Rules == nil {
		return d
	}
	var groups []*InsuredGroup
	for i := range r.Insured {
		if r.Insured[i].Scheme == scheme && m.Groups[r.Insured[i].Group].Sex == sex {
			groups = append(groups, &r.Insured[i])
		}
	}
	for t := range m.Horizon {
		row := make([]result.Stock, m.Ages)
		for _, insured := range groups {
			for age, people := range m.People[sex][t][:m.Ages] {
				row[age].Add(insured.Ages[t][age].Pensions[result.OldAge].Times(ratio(1, people), 1/m.Wages.At(t)))
			}
		}
		d.oldAge = append(d.oldAge, row)
	}
	for cohort := range m.cohort(m.Horizon, 0) {
		var sum curve
		for _, insured := range groups {
			sum.add(&insured.curves[cohort], 1)
		}
		d.shapes = append(d.shapes, sum.shape())
	}
	if m.Chosen {
		d.careers = r.newCareerAwards(groups)
	}
	return d
}

// bent reports whether any insured earnings answer other than in a straight line.
func (d *dealings) bent() bool {
	return slices.ContainsFunc(slices.Concat(d.before, d.beyond), func(row []margin) bool {
		return slices.ContainsFunc(row, func(g margin) bool { return g.points != nil })
	})
}

func (d *dealings) at(t calendar.Period, age calendar.Age) *exposure {
	return d.exposure.at(d.sex, t, age)
}

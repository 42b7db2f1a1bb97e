package demography

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
)

// implied is the births and migration that make a projection follow an official one. They are
// fixed by the baseline, so a variant or a reform moves the population away from it.
type implied struct {
	first calendar.Year
	base  table  // the people of the first year
	years []flow // the last holds for ever
}

// flow leads from one year to the next. Emigrants are a share of their cohort and immigrants a
// number, so that no change in mortality can make a cohort negative.
type flow struct {
	staying   table      // share of those who survive
	arriving  table      // by their age in the earlier year
	fertility [2]float64 // sons and daughters a woman
}

// lastingYears is the number of an official projection's last years whose rates hold after it.
const lastingYears = 5

func (a *assumptions) imply() (*implied, error) {
	p, err := a.readOfficial()
	if err != nil {
		return nil, err
	}
	m := &implied{first: a.base, base: p.people[0]}
	steps := len(p.people) - 1
	survived := newTable(a.ages)
	found := newTable(a.ages)
	var fertility [2]float64
	for t := range steps {
		now := p.people[t]
		next := p.people[t+1]
		lasting := t >= steps-lastingYears
		f := flow{staying: newTable(a.ages), arriving: newTable(a.ages)}
		mothers := floats.Dot(a.mothersIn(a.base+calendar.Year(t)+1), next[Female])
		if mothers == 0 {
			return nil, a.source.Fault("demography.official.population", "Check the table.", "there are no women of childbearing age in %d", a.base+calendar.Year(t)+1)
		}
		newborn := a.survival(a.trendedIn(a.base+calendar.Year(t)), factors{1, 1}).newborn
		for sex := range now {
			f.fertility[sex] = next[sex][0] / newborn[sex] / mothers
			for age, n := range next[sex][1:] {
				alive := now[sex][age] * p.survival[t][sex][age]
				f.staying[sex][age] = min(1, ratio(n, alive))
				f.arriving[sex][age] = max(0, n-alive)
				if lasting {
					survived[sex][age] += alive
					found[sex][age] += n
				}
			}
			if lasting {
				fertility[sex] += f.fertility[sex] / float64(min(steps, lastingYears))
			}
		}
		m.years = append(m.years, f)
	}
	m.years = append(m.years, lastingFlow(survived, found, fertility))
	return m, nil
}

// lastingFlow changes each cohort by the share that migration did in the last years. A cohort
// that the table shows as empty has been rounded away, not lost to emigration.
func lastingFlow(survived, found table, fertility [2]float64) flow {
	ages := len(found[Male])
	f := flow{newTable(ages), newTable(ages), fertility}
	for sex := range found {
		for age, n := range found[sex] {
			f.staying[sex][age] = ratio(n, survived[sex][age])
			if n == 0 {
				f.staying[sex][age] = 1
			}
		}
	}
	return f
}

func ratio(found, expected float64) float64 {
	if expected == 0 {
		return 1
	}
	return found / expected
}

func (m *implied) in(year calendar.Year) *flow {
	return &m.years[min(int(year-m.first), len(m.years)-1)]
}

// migrate adds a year's migration to those of one sex who survive it.
func (f *flow) migrate(sex int, survivors []float64) {
	floats.Mul(survivors, f.staying[sex][:len(survivors)])
	floats.Add(survivors, f.arriving[sex][:len(survivors)])
}

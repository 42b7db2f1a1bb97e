package projection

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/pension/internal/rules"
)

// margin says how the collected insured earnings of one cohort in one year, for each person and at
// base-year wages, answer u, its earnings over the benchmark's.
//
// Salaries that are widely dispersed answer in a straight line, by the share of them that lies
// between the floor and the ceiling. Any other salary meets the limits itself, as in rules.Limited.
type margin struct {
	insured, kept, contributors float64
	slope                       float64 // of the dispersed salaries
	points                      []point
}

func (g *margin) scale(factor float64) {
	g.insured *= factor
	g.kept *= factor
	g.slope *= factor
	for i := range g.points {
		g.points[i].weight *= factor
	}
}

// point is a salary that some contributors all have.
type point struct {
	weight, salary, floor, ceiling float64
	insured                        float64 // at the benchmark
}

// wideDispersion is the least that is wide.
const wideDispersion = 0.1

func (g *Group) dispersed(t calendar.Period, age calendar.Age) bool {
	return g.Bands == nil && g.Dispersion != nil && g.Dispersion[t][age] >= wideDispersion
}

// at returns the insured earnings and their slope.
func (g *margin) at(u float64) (insured, slope float64) {
	insured = g.insured + g.slope*(u-1)
	slope = g.slope
	for _, p := range g.points {
		value, rise := rules.Limited(u*p.salary, p.floor, p.ceiling)
		insured += p.weight * (value - p.insured)
		slope += p.weight * rise * p.salary
	}
	return insured, slope
}

// addContributors adds some of a group's contributors, of whose contributions a share is kept, to a margin.
func (r *Members) addContributors(to *margin, k int, t calendar.Period, age calendar.Age, contributors, kept float64) {
	if contributors == 0 {
		return
	}
	m := r.Model
	g := &m.Groups[k]
	weight := contributors * m.Collection[t]
	insured := 0.0
	for b, share := range g.shares() {
		insured += weight * share * r.Workforces[k].salaries[b][t][age]
	}
	to.insured += insured
	to.kept += insured * kept
	to.contributors += contributors
	floor := m.Floor[t] / m.Wages.At(t)
	ceiling := m.Ceiling[t] / m.Wages.At(t)
	addPoint := func(weight, salary float64) {
		p := point{weight: weight, salary: r.scales[t] * salary, floor: floor, ceiling: ceiling}
		p.insured, _ = rules.Limited(p.salary, floor, ceiling)
		to.points = append(to.points, p)
	}
	switch {
	case floor == 0 && math.IsInf(ceiling, 1):
		to.slope += insured
	case g.Bands != nil:
		for b, share := range bandShares {
			addPoint(weight*share, g.Bands[b][t][age])
		}
	case !g.dispersed(t, age) || g.Salary[t][age] == 0:
		addPoint(weight, g.Salary[t][age])
	default:
		to.slope += weight * lognormalBetween(r.scales[t]*g.Salary[t][age], g.Dispersion[t][age], floor, ceiling)
	}
}

// lognormalBetween returns what those between two limits earn, a head of all. That is how fast
// earnings that are held between the limits grow, as everyone's do.
func lognormalBetween(mean, sigma, floor, ceiling float64) float64 {
	below := func(limit float64) float64 { return distuv.UnitNormal.CDF(math.Log(limit/mean)/sigma - sigma/2) }
	return mean * (below(ceiling) - below(floor))
}

// margins holds a margin by year and age.
type margins [][]margin

var noMargin margin

func (all margins) at(t calendar.Period, age calendar.Age) *margin {
	if all == nil || int(age) >= len(all[t]) {
		return &noMargin
	}
	return &all[t][age]
}

// proportional reports whether no salary meets a floor or a ceiling, so that insured earnings are in proportion to u.
func (all margins) proportional() bool {
	return !slices.ContainsFunc(all, func(row []margin) bool {
		return slices.ContainsFunc(row, func(g margin) bool { return g.points != nil || g.slope != g.insured })
	})
}

// margins tabulates a sex's work in a scheme. Where it is beyond the retirement age, it is that of a whole year at work.
func (r *Members) margins(scheme, sex int, beyond bool) margins {
	m := r.Model
	all := make(margins, m.Horizon)
	for t := range m.Horizon {
		all[t] = make([]margin, m.LastAge+1)
		for _, k := range m.Schemes[scheme].Groups {
			g := &m.Groups[k]
			for age := m.FirstAge; age <= m.LastAge && g.Sex == sex; age++ {
				part := m.participation(scheme, sex, t, age)
				switch {
				case !beyond:
					contributors := part * m.early(g, t, age) * ratio(r.Workforces[k].Contributors[t][age], m.People[sex][t][age])
					carved := 1 - m.keptShare(scheme, k, t, age)
					if m.Schemes[scheme].Rules != nil { // nothing is carved from work after the retirement age
						carved = ratio(carved, m.early(g, t, age))
					}
					r.addContributors(&all[t][age], k, t, age, contributors, 1-carved)
				case m.Working[sex][t][age] < 1:
					r.addContributors(&all[t][age], k, t, age, part*r.Workforces[k].unretired[t][age], m.keptAtWork(scheme, k, t, age))
				}
			}
		}
	}
	return all
}

// participation returns the share of a cohort's members who take part in a scheme.
func (m *Model) participation(scheme, sex int, t calendar.Period, age calendar.Age) float64 {
	if m.Schemes[scheme].Rules != nil {
		return 1
	}
	return m.Schemes[scheme].Participation[sex][t][age]
}

// keptAtWork is keptShare for those who have not claimed, whatever their age.
func (m *Model) keptAtWork(scheme, group int, t calendar.Period, age calendar.Age) float64 {
	rate := func(s int) float64 { return m.Schemes[s].Rate[t] * m.participation(s, m.Groups[group].Sex, t, age) }
	kept := 1.0
	for other := range m.Schemes {
		if m.Schemes[other].CarvedFrom[t] == scheme && m.Schemes[other].covers(group) {
			kept -= ratio(rate(other), rate(scheme))
		}
	}
	return kept
}

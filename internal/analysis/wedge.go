package analysis

import "github.com/overlap/overlap/olg"

// Wedge is what is taken from one more unit of earnings, as a share. It is NaN in retirement.
type Wedge struct {
	// Pension is the implicit tax: contributions less the worth of the rights that they earn, by
	// the household's own marginal utility.
	Pension float64
	Total   float64 // with the tax on earnings
}

// Wedges returns, by group and age, the mean wedge of those at work in the cohort that enters in a
// period, which must not be before the path's first.
func Wedges(p *olg.Path, entry int, groups []Group) [][]Wedge {
	m := p.Model
	place := membership(p.Model, groups)
	all := make([][]Wedge, len(groups))
	working := make([][]float64, len(groups))
	for i := range all {
		all[i] = make([]Wedge, m.Ages)
		working[i] = make([]float64, m.Ages)
	}
	p.LivesOf(entry, entry+1, func(l *olg.Life) {
		for j, rights := range l.Rights() {
			n := l.People[j] * l.Member.Working[j]
			total := 1 - l.Problem.Steps[j].Kept - rights
			w := &all[place[l.Type]][j]
			if n > 0 {
				w.Pension += n * (total - l.LabourTax(j))
				w.Total += n * total
				working[place[l.Type]][j] += n
			}
		}
	})
	for i := range all {
		for j, n := range working[i] {
			all[i][j] = Wedge{all[i][j].Pension / n, all[i][j].Total / n}
		}
	}
	return all
}

package projection

import (
	"github.com/overlap/overlap/pension/formula"
)

// cohort is the members of one age, and the survivors of that age.
type cohort struct {
	active, inactive cells
	pensions         [Kinds][Origins]Stock
	linked           float64 // see Detail
	invalids         float64 // a year ago
	// The mean years of service, and those years weighted by the share of contributions carved out.
	service, diverted float64
}

// walker takes one group through one scheme.
type walker struct {
	*Model
	result *Result
	walk   *Walk
	group  *Group
	scheme *Scheme
	force  *Workforce
	shares []float64 // by band

	cohorts []*cohort // by age
	claims  cells     // the members whose case is being settled
	// survivors are the year's new widows' and orphans' pensions, by the survivor's age.
	survivors [][Kinds][Origins]Stock

	t, age int
	rules  *Rules
	tally  *Tally
	formulas
	err error
}

func (r *Result) newWalker(walk *Walk) *walker {
	m := r.Model
	w := &walker{Model: m, result: r, walk: walk, group: &m.Groups[walk.Group], scheme: &m.Schemes[walk.Scheme], force: &r.Workforces[walk.Group]}
	w.shares = w.group.shares()
	walk.Years = make([]Tally, m.Years)
	walk.Ages = make([][]Detail, m.Years)
	walk.weights = newGrid(m.Years+m.Ages-1, m.LastAge+1)
	size := w.size(m.LastAge + 1)
	balances := w.scheme.uses(Balance)
	w.claims = newCells(size, balances)
	w.survivors = make([][Kinds][Origins]Stock, m.Ages)
	for range m.Ages {
		w.cohorts = append(w.cohorts, &cohort{active: newCells(size, balances), inactive: newCells(size, balances)})
	}
	w.prepareFormulas(size)
	return w
}

// size returns the number of cells at an age: nobody has more service than years since the first age.
func (w *walker) size(age int) int { return (age - w.FirstAge + 1) * len(w.shares) }

// insurable reports whether there can be active or inactive members at an age.
func (m *Model) insurable(age int) bool { return age >= m.FirstAge && age <= m.LastAge }

func (w *walker) run() error {
	for t := 0; t < w.Years && w.err == nil; t++ {
		w.t = t
		w.rules = w.scheme.Rules[t]
		w.tally = &w.walk.Years[t]
		w.walk.Ages[t] = make([]Detail, w.Ages)
		w.beginYear()
		if t == 0 {
			w.open()
		} else {
			w.advance()
		}
		w.record()
	}
	return w.err
}

// advance takes every cohort from last year to this one.
func (w *walker) advance() {
	clear(w.survivors)
	oldest := w.cohorts[w.Ages-1]
	w.age = w.Ages
	w.agePensions(oldest)
	copy(w.cohorts[1:], w.cohorts)
	oldest.active.resize(0)
	oldest.inactive.resize(0)
	*oldest = cohort{active: oldest.active, inactive: oldest.inactive}
	w.cohorts[0] = oldest

	for age, c := range w.cohorts {
		w.age = age
		if age > 0 {
			w.agePensions(c)
		}
		if age >= w.FirstAge && age <= w.LastAge+1 {
			w.ageMembers(c)
		}
	}
	for age, c := range w.cohorts {
		for kind := Widows; kind < Kinds; kind++ {
			for origin := OfMember; origin < Origins; origin++ {
				w.grantPension(c, age, kind, origin, w.survivors[age][kind][origin])
			}
		}
	}
}

// record writes down where the year ends.
func (w *walker) record() {
	for age, c := range w.cohorts {
		d := &w.walk.Ages[w.t][age]
		d.Active = c.active.total()
		d.Inactive = c.inactive.total()
		d.EarningsLink = c.linked
		w.tally.Active += d.Active
		w.tally.Inactive += d.Inactive
		for kind := range Kinds {
			for origin, stock := range &c.pensions[kind] {
				d.Pensions[kind].Add(stock)
				w.tally.Pensions[kind][origin].Add(stock)
			}
		}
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

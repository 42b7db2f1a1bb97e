package scenario

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/jsonout"
)

// bornKey is the word under which a path's knots are years of birth.
const bornKey = "born"

// cohorts holds a path that differs between cohorts: for each calendar year from first on, the
// values by year of birth. It is flat beyond both ends, and NaN where a cohort has no value.
// It is never written to once it is made.
type cohorts struct {
	first int
	years []series
}

func (c *cohorts) in(year int) series { return c.years[min(max(year, c.first), c.last())-c.first] }

func (c *cohorts) last() int { return c.first + len(c.years) - 1 }

func tabulateCohorts(first, last int, f func(year int) series) *cohorts {
	c := &cohorts{first, make([]series, last-first+1)}
	for i := range c.years {
		c.years[i] = f(first + i)
	}
	return c
}

// youngest returns, by calendar year, the values of those who are born after every knot.
func (c *cohorts) youngest() series {
	return tabulate(c.first, c.last(), func(year int) float64 {
		value := c.in(year).at(math.MaxInt)
		if math.IsNaN(value) {
			return 0
		}
		return value
	})
}

func (c *cohorts) zero() bool {
	return !slices.ContainsFunc(c.years, func(s series) bool { return !s.zero() })
}

// byBirth returns a path's values in a calendar year, whether or not they differ between cohorts.
func (p *Path) byBirth(year int) series {
	switch {
	case p.cohorts != nil:
		return p.cohorts.in(year)
	case len(p.values) == 0:
		return constant(math.NaN())
	}
	return constant(p.at(year))
}

// changes returns the first and the last calendar year between which a path may change, widened to hold a year.
func (p *Path) changes(year int) (first, last int) {
	if p.flat() {
		return year, year
	}
	return min(p.first, year), max(p.last(), year)
}

func (p *Path) setCohorts(c *cohorts) {
	p.cohorts = c
	p.series = c.youngest()
}

// thenBorn returns the cohorts of p where, from a year on, those born in later's years have its values.
func (p *Path) thenBorn(from int, later series) *cohorts {
	first, last := p.changes(from)
	return tabulateCohorts(min(first, from-1), last, func(year int) series {
		if year < from {
			return p.byBirth(year)
		}
		return p.byBirth(year).then(later)
	})
}

// thenByYear returns the cohorts of p where everyone has later's values, once those begin.
func (p *Path) thenByYear(later series) *cohorts {
	first, _ := p.changes(later.first - 1)
	return tabulateCohorts(first, later.last(), func(year int) series {
		if year < later.first {
			return p.byBirth(year)
		}
		return constant(later.at(year))
	})
}

// cohortsTowards returns the cohorts that lie share of the way from p to goal. One that has no value on one side has goal's.
func (p *Path) cohortsTowards(goal *Path, share float64) *cohorts {
	first, last := p.changes(goal.first)
	return tabulateCohorts(first, max(last, goal.last()), func(year int) series {
		to := goal.byBirth(year)
		between := p.byBirth(year).towards(to, share)
		return tabulate(between.first, between.last(), func(born int) float64 {
			if math.IsNaN(between.at(born)) {
				return to.at(born)
			}
			return between.at(born)
		})
	})
}

// resolved returns { born = knots } or, where those change over time, such a table for each year of a change.
func (c *cohorts) resolved() any {
	var years jsonout.Object
	for year := c.first; year <= c.last(); year++ {
		if !c.in(year).same(c.in(year-1)) || !c.in(year).same(c.in(year+1)) {
			years.Add(strconv.Itoa(year), c.in(year).resolvedByBirth())
		}
	}
	if years == nil {
		return c.years[0].resolvedByBirth()
	}
	return years
}

func (s series) resolvedByBirth() any {
	knots := s.knots()
	if knots == nil {
		return numberOrNull(s.values[0])
	}
	return jsonout.Object{{Name: bornKey, Value: knots}}
}

// bornKnots returns what gives a path by year of birth, or nil if it is given in another way. That
// is what stands under born, or a table file that has a column for the year of birth and none for the year.
func (l *layer) bornKnots(at leaf, n *node) (*node, error) {
	written := n.byName[bornKey]
	if written == nil && l.namesBirthTable(n) {
		written = n
	}
	switch {
	case written == nil:
		return nil, nil
	case !at.born:
		return nil, fault.At(written.place, fmt.Sprintf("Give it by calendar year, as in %s. Only the rules about a person that docs/keys.md marks can go by year of birth.", years.example),
			"%s is the same for all cohorts, so it cannot be given by year of birth", at.key)
	case len(n.children) > 1:
		return nil, fault.At(n.place, "Give one of the two. To combine them, put the other in a reform.", "%s is given both by year of birth and in another way", at.key)
	case slices.ContainsFunc(written.children, func(c *node) bool { return at.bySex && slices.Contains(sexes, c.name) }):
		return nil, fault.At(written.place, "Put the sex first: { male = { born = ... }, female = { born = ... } }.", "%s has the sexes inside born", at.key)
	case !written.isTable() && (written.kind != unstable.String || !namesTable(written.text)):
		return nil, fault.At(written.place, fmt.Sprintf(`Write knots by year of birth, as in %s, or { born = "values.csv" }.`, births.example), "%s.born cannot be %s", at.key, written)
	}
	return written, nil
}

// namesBirthTable leaves any fault in the file to whoever then reads it.
func (l *layer) namesBirthTable(n *node) bool {
	if n.kind != unstable.String || !namesTable(n.text) {
		return false
	}
	t, err := l.namedTable(n)
	return err == nil && t.hasColumn(births.column) && !t.hasColumn(years.column)
}

// path reads a scenario's path.
func (l *layer) path(at leaf, n *node) (Path, error) {
	born, err := l.bornKnots(at, n)
	if err != nil {
		return Path{}, err
	}
	p := Path{given: true}
	if born == nil {
		p.series, err = l.series(at, n, years)
		return p, err
	}
	values, err := l.series(at, born, births)
	if err == nil {
		p.setCohorts(&cohorts{years: []series{values}})
	}
	return p, err
}

// reformBorn gives, from the announcement on, the cohorts from a reform's first knot their values. Older ones keep theirs.
func (l *layer) reformBorn(at leaf, p *Path, earlier Path, born *node) error {
	later, err := l.series(at, born, births)
	if err != nil {
		return err
	}
	announced := l.reform.announced
	*p = Path{given: true, changed: Optional[calendar.Year]{announced, true}, earlier: &earlier, past: earlier.past}
	p.setCohorts(earlier.thenBorn(int(announced), later))
	if len(earlier.values) == 0 {
		p.past = &pastPath{earlier, announced}
	}
	return nil
}

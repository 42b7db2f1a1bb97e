package vital

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/internal/layout"
)

// Mortality is death rates, probabilities of dying, survivors or life expectancy.
type Mortality struct {
	*Data
	Unit string // what the figures were read as, and why

	reading
}

// ReadMortality reads a life table, one of its columns, or life expectancy at birth alone.
func ReadMortality(sources ...Source) (*Mortality, error) {
	stated, _ := readingNamed(sources[0].unit())
	d, err := Read(preferring(stated.kind), sources...)
	if err != nil {
		return nil, err
	}
	if stated.kind == nil {
		d = d.orProbabilities(sources)
	}
	if _, err := d.statedUnit(readingNames()...); err != nil {
		return nil, err
	}
	if err := d.checkPeriodic(); err != nil {
		return nil, err
	}
	d.asPeriods()
	d.dropIncomplete()
	m := &Mortality{Data: d, reading: stated}
	reason := "as you stated"
	if stated.kind == nil {
		m.reading, reason = m.infer()
	}
	if err := m.check(); err != nil {
		return nil, err
	}
	groups, _ := d.groups(m.latest())
	if len(groups) > 0 && groups[0].Age.From > 0 {
		d.warn(fmt.Sprintf("it starts at age %d, so the younger ages follow a model life table", groups[0].Age.From))
	}
	err = m.checkCodedMortality()
	m.Unit = d.noted(m.String() + ", " + reason)
	return m, err
}

func preferring(first *kind) (want layout.Want) {
	for _, k := range kinds {
		if k == first {
			want.Measures = slices.Insert(want.Measures, 0, k.class)
		} else {
			want.Measures = append(want.Measures, k.class)
		}
	}
	return want
}

// orProbabilities returns a life table's own probabilities in place of its death rates, unless
// its last age is an open group, whose mortality only a rate describes.
func (d *Data) orProbabilities(sources []Source) *Data {
	last := d.Cells[len(d.Cells)-1]
	groups, err := d.groups(last.Period, last.Sex)
	if err != nil || groups.Last().Open || (&Mortality{Data: d}).namedKind() != rates {
		return d
	}
	q, err := Read(preferring(probabilities), sources...)
	if err != nil || len(q.Cells) != len(d.Cells) || (&Mortality{Data: q}).namedKind() != probabilities || q.Cells[len(q.Cells)-1].Value >= 1 {
		return d
	}
	return q
}

// dropIncomplete leaves out the years in which figures are missing, if others have them all.
func (d *Data) dropIncomplete() {
	var incomplete []Period
	var years []string
	periods := d.Periods()
	for _, period := range periods {
		if slices.ContainsFunc([]Sex{Male, Female, Both}, func(sex Sex) bool { return d.isIncomplete(period, sex) }) {
			incomplete = append(incomplete, period)
			years = append(years, fmt.Sprint(period.From))
		}
	}
	if len(incomplete) > 0 && len(incomplete) < len(periods) {
		d.Cells = slices.DeleteFunc(d.Cells, func(c Cell) bool { return slices.Contains(incomplete, c.Period) })
		d.warn("figures are missing for " + layout.Some(years) + ", so only the other years are used")
	}
}

func (d *Data) isIncomplete(period Period, sex Sex) bool {
	if !d.ByAge() || !d.has(sex) || sex == Both && d.BySex() || d.checkFilled(period, sex) == nil {
		return false
	}
	groups, err := d.groups(period, sex)
	return err != nil || d.lifelong(fromBirth(groups), period, sex) != nil
}

// fromBirth lets a table of adults, such as annuitants, pass for one of all ages.
func fromBirth(groups Groups) Groups {
	const oldestStart = 70
	if groups[0].Age.From == 0 || groups[0].Age.From > oldestStart {
		return groups
	}
	return append(Groups{{}}, groups...)
}

// latest returns the last period, and a sex that it has.
func (m *Mortality) latest() (Period, Sex) {
	last := m.Cells[len(m.Cells)-1]
	if len(m.at(last.Period, m.Sexes()[Female])) > 0 {
		return last.Period, m.Sexes()[Female]
	}
	return last.Period, last.Sex
}

// Sexes returns whose figures stand for men and for women: the sexes together, or the one sex
// that the file has, may stand for both.
func (m *Mortality) Sexes() [2]Sex {
	switch {
	case m.BySex():
		return [2]Sex{Male, Female}
	case m.has(Both):
		return [2]Sex{Both, Both}
	}
	return [2]Sex{m.Cells[0].Sex, m.Cells[0].Sex}
}

// Table returns the life table of a period, for one of Sexes.
func (m *Mortality) Table(period Period, sex Sex) (LifeTable, error) {
	t, flaw, err := m.table(m.reading, period, sex)
	if flaw != "" {
		return nil, m.source.fault(m.advice(period, sex), "read as %s, the figures for %s%s %s", m.reading, sex, layout.In(period), flaw)
	}
	return t, err
}

// table returns the life table by one reading, or else what is absurd about it, or else what the file lacks.
func (m *Mortality) table(r reading, period Period, sex Sex) (t LifeTable, flaw string, err error) {
	if total, ok := m.total(period, sex); ok && !m.ByAge() {
		if r.kind != expectancies || total.Value < shortestLife || total.Value > longestLife {
			return nil, fmt.Sprintf("have no ages, and %g cannot be life expectancy at birth", total.Value), nil
		}
		return ModelLifeTable(total.Value), "", nil
	}
	groups, err := m.groups(period, sex)
	if err != nil {
		return nil, "", err
	}
	if groups[0].Age.From > 0 {
		if err := m.checkFilled(period, sex); err != nil {
			return nil, "", err
		}
	}
	if err := m.lifelong(fromBirth(groups), period, sex); err != nil {
		return nil, "", err
	}
	groups = groups.scaled(r.scale)
	flaw = r.outOfRange(groups)
	if flaw != "" {
		return nil, flaw, nil
	}
	t = graduate(r.conditions(groups))
	t.assumeBelow(groups[0].Age.From)
	return t, t.flaw(groups), nil
}

// conditions returns what each group's figure demands of the force of mortality at its ages.
func (r reading) conditions(groups Groups) []condition {
	var all []condition
	for i, g := range groups {
		c := condition{from: g.Age.From, to: min(g.Age.To, oldestAge)}
		last := i == len(groups)-1
		if g.Age.Open || last && r.kind == expectancies {
			c.to = oldestAge
		}
		next := groups[min(i+1, len(groups)-1)].Value
		switch {
		case c.from > oldestAge:
		case r.kind == rates:
			c.excess = func(alive, lived float64) float64 { return 1 - alive - g.Value*lived }
		case r.kind == probabilities && g.Value < 1 && !g.Age.Open:
			c.excess = func(alive, _ float64) float64 { return 1 - alive - g.Value }
		case r.kind == survivors && !last && next > 0:
			c.excess = func(alive, _ float64) float64 { return next - g.Value*alive }
		case r.kind == expectancies:
			c.excess = func(alive, lived float64) float64 { return g.Value - lived - alive*next }
		}
		const sparseFrom = 90 // from here a zero means that nobody was observed
		if c.excess == nil || c.from >= sparseFrom && g.Value == 0 {
			break
		}
		all = append(all, c)
	}
	return all
}

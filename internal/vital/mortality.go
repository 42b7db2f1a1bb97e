package vital

import (
	"slices"
)

// Mortality is death rates, probabilities of dying, survivors or life expectancy.
type Mortality struct {
	*Data
	Unit string // what the figures were read as, and why

	kind  string
	scale float64 // 1, or 0.001 for figures a thousand
}

// The kinds of mortality figure, as as= names them.
const (
	rates         = "rates"
	probabilities = "probabilities"
	survivors     = "survivors"
	expectancies  = "life_expectancy"
)

// mortalityHeadings are the headings of each kind, the most useful first.
var mortalityHeadings = []struct {
	kind     string
	headings []string
}{
	{rates, []string{"mx", "nmx", "deathrate", "centraldeathrate"}},
	{probabilities, []string{"qx", "nqx", "q", "probability", "probabilityofdying"}},
	{survivors, []string{"lx", "survivors"}},
	{expectancies, []string{"ex", "e0", "lex", "lifeexpectancy"}},
}

// ReadMortality reads a life table, one of its columns, or life expectancy at birth alone.
func ReadMortality(sources ...Source) (*Mortality, error) {
	var measures []string
	for _, h := range mortalityHeadings {
		measures = append(measures, h.headings...)
	}
	d, err := Read(measures, sources...)
	if err != nil {
		return nil, err
	}
	d.asPeriods()
	m := &Mortality{Data: d, scale: 1}
	unit, err := d.statedUnit(rates, probabilities, survivors, expectancies, rates+"_per_1000", probabilities+"_per_1000")
	if err != nil {
		return nil, err
	}
	reason := "as you stated"
	m.kind = unit
	if unit == rates+"_per_1000" || unit == probabilities+"_per_1000" {
		m.kind = unit[:len(unit)-len("_per_1000")]
		m.scale = 1e-3
	}
	if unit == "" {
		m.kind, reason = m.inferKind()
		if m.kind == "" {
			return nil, d.source.fault(choice("as=rates", "as=probabilities")+" Add _per_1000 where that applies.",
				"the file does not say whether it holds death rates (mx) or probabilities of dying (qx), and its figures do not show it")
		}
	}
	m.Unit = map[string]string{rates: "death rates", probabilities: "probabilities of dying", survivors: "survivors", expectancies: "life expectancy"}[m.kind] + ", " + reason
	if !d.ByAge() && m.kind != expectancies {
		return nil, d.source.fault("Give them by age, or give life expectancy at birth.", "the %s have no ages", m.kind)
	}
	highest := map[string]float64{rates: 10, probabilities: 1, survivors: 1e7, expectancies: 120}[m.kind]
	return m, d.within(0, highest/m.scale, "among "+m.kind+"; for figures a thousand, use as=rates_per_1000 or as=probabilities_per_1000")
}

func (m *Mortality) inferKind() (kind, reason string) {
	const said = "as the file says"
	if m.says(`per (1[ ,]?000\b|thousand|mille)|‰`) && slices.ContainsFunc(m.Cells, func(c Cell) bool { return c.Value > 10 }) {
		m.scale = 1e-3
	}
	for _, h := range mortalityHeadings {
		if slices.Contains(h.headings, m.measure) {
			return h.kind, said
		}
	}
	switch {
	case m.says(`life expectancy|unit lifexp`):
		return expectancies, said
	case m.says(`probabilit\w+ of (dying|death)|unit probdeath`):
		return probabilities, said
	case m.says(`death ?rate|\bm\(x`):
		return rates, said
	}
	return m.kindByFigures()
}

// kindByFigures uses that nobody survives an open group, and that no probability exceeds one.
func (m *Mortality) kindByFigures() (kind, reason string) {
	last := m.Cells[len(m.Cells)-1]
	groups, err := m.groups(last.Period, last.Sex)
	if err != nil || len(groups) < 3 {
		return "", ""
	}
	oldest := groups[len(groups)-1]
	before := groups[len(groups)-2]
	value := oldest.Value * m.scale
	switch {
	case value == 1:
		return probabilities, "since the last is 1"
	case value > 10 || groups[0].Value*m.scale > 1:
		return "", ""
	case value > 1:
		return rates, "since some exceed 1"
	case oldest.Age.Open && before.width() > 1 && before.Value < oldest.Value:
		return rates, "since the open group's is not 1"
	}
	return "", ""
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
	if total, ok := m.total(period, sex); ok && !m.ByAge() {
		if total.Value < 20 || total.Value > 105 {
			return nil, m.source.fault("Check that this is the right table.", "%g cannot be life expectancy at birth", total.Value)
		}
		return ModelLifeTable(total.Value), nil
	}
	groups, err := m.groups(period, sex)
	if err != nil {
		return nil, err
	}
	if err := m.lifelong(groups, period, sex); err != nil {
		return nil, err
	}
	t := graduate(m.conditions(groups.scaled(m.scale)))
	e := t.Expectancy(0)
	if !(e > 15 && e < 105) {
		return nil, m.source.fault("Check the table, and say what it holds with #as=rates, #as=probabilities or #as=rates_per_1000.",
			"read as %s, the figures for %s%s give a life expectancy of %.0f years", m.kind, sex, period.in(), e)
	}
	return t, nil
}

// conditions returns what each group's figure demands of the force of mortality at its ages.
func (m *Mortality) conditions(groups Groups) []condition {
	var all []condition
	for i, g := range groups {
		c := condition{from: g.Age.From, to: min(g.Age.To, oldestAge)}
		last := i == len(groups)-1
		if g.Age.Open || last && m.kind == expectancies {
			c.to = oldestAge
		}
		next := groups[min(i+1, len(groups)-1)].Value
		switch {
		case c.from > oldestAge:
		case m.kind == rates:
			c.excess = func(alive, lived float64) float64 { return 1 - alive - g.Value*lived }
		case m.kind == probabilities && g.Value < 1 && !g.Age.Open:
			c.excess = func(alive, _ float64) float64 { return 1 - alive - g.Value }
		case m.kind == survivors && !last && next > 0:
			c.excess = func(alive, _ float64) float64 { return next - g.Value*alive }
		case m.kind == expectancies:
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

package vital

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
)

// kind is a kind of mortality figure.
type kind struct {
	name, words string // for as=, and for prose
	class       label.Class
	highest     float64
	scaled      bool // it may be published per so many
}

var (
	rates         = &kind{"rates", "death rates", label.DeathRate, 10, true}
	probabilities = &kind{"probabilities", "probabilities of dying", label.DeathProbability, 1, true}
	survivors     = &kind{"survivors", "survivors", label.Survivors, 1e7, false}
	expectancies  = &kind{"life_expectancy", "life expectancy", label.LifeExpectancy, 120, false}

	kinds = []*kind{rates, probabilities, survivors, expectancies} // the most useful first
)

// reading is a kind of figure and its scale.
type reading struct {
	kind  *kind
	scale float64 // 1, or 0.001 for figures a thousand
}

func readings() (all []reading) {
	for _, k := range kinds {
		all = append(all, reading{k, 1})
	}
	for _, scale := range []float64{1e-2, 1e-3, 1e-4, 1e-5} {
		all = append(all, reading{rates, scale}, reading{probabilities, scale})
	}
	return all
}

// name returns the reading as as= states it.
func (r reading) name() string {
	if r.scale == 1 {
		return r.kind.name
	}
	return fmt.Sprintf("%s_per_%.0f", r.kind.name, 1/r.scale)
}

func (r reading) String() string {
	if r.scale == 1 {
		return r.kind.words
	}
	return fmt.Sprintf("%s per %.0f", r.kind.words, 1/r.scale)
}

func readingNames() (names []string) {
	for _, r := range readings() {
		names = append(names, r.name())
	}
	return names
}

func readingNamed(name string) (reading, bool) {
	i := slices.Index(readingNames(), name)
	if i < 0 {
		return reading{}, false
	}
	return readings()[i], true
}

// infer returns the reading that the file states or that its figures leave. Its kind is nil if there is none.
func (m *Mortality) infer() (r reading, reason string) {
	r = reading{m.namedKind(), 1}
	if r.kind != nil && !r.kind.scaled {
		return r, "as the file says"
	}
	if slices.ContainsFunc(m.Cells, func(c Cell) bool { return c.Value > rates.highest }) {
		for _, text := range slices.Concat(m.labels, m.titles) {
			if r.scale == 1 {
				r.scale = min(1, layout.ScaleOf(text))
			}
		}
	}
	if r.kind != nil {
		return r, "as the file says"
	}
	return m.byFigures(r.scale)
}

// namedKind returns the one kind that the figures' own labels name, or else their title.
func (m *Mortality) namedKind() *kind {
	for _, test := range []func(*kind) bool{
		func(k *kind) bool { return label.Is(m.measure, k.class) || m.labelled(k.class) },
		func(k *kind) bool { return mention(m.labels, k.class) != "" },
		func(k *kind) bool { return k == expectancies && m.labelled(label.Years) },
		func(k *kind) bool { return mention(m.titles, k.class) != "" },
	} {
		named := slices.DeleteFunc(slices.Clone(kinds), func(k *kind) bool { return !test(k) })
		if len(named) == 1 {
			return named[0]
		}
	}
	return nil
}

// byFigures uses that nobody survives an open group, that no probability exceeds one, and that only survivors and life expectancy fall with age.
func (m *Mortality) byFigures(scale float64) (r reading, reason string) {
	groups, err := m.groups(m.latest())
	if err != nil || len(groups) < 3 {
		return r, ""
	}
	oldest := groups[len(groups)-1]
	before := groups[len(groups)-2]
	value := oldest.Value * scale
	fitting := m.fitting(m.latest())
	switch {
	case len(fitting) == 1 && !fitting[0].kind.scaled:
		return fitting[0], "the one reading that fits"
	case value == 1:
		return reading{probabilities, scale}, "since the last is 1"
	case value > 10 || groups[0].Value*scale > 1:
	case value > 1:
		return reading{rates, scale}, "since some exceed 1"
	case oldest.Age.Open && before.width() > 1 && before.Value < oldest.Value:
		return reading{rates, scale}, "since the open group's is not 1"
	}
	return r, ""
}

// fitting returns the readings by which a period's figures make a possible life table.
func (m *Mortality) fitting(period Period, sex Sex) []reading {
	named := m.namedKind()
	fits := slices.DeleteFunc(readings(), func(r reading) bool {
		t, flaw, err := m.table(r, period, sex)
		return flaw != "" || err != nil || r.kind == survivors && !m.startsAtRadix(period, sex) || r.kind.scaled && len(m.at(period, sex)) > 10 && (t[90] < 0.025 || t[90] > 0.8)
	})
	if slices.ContainsFunc(fits, func(r reading) bool { return r.kind == named }) {
		return slices.DeleteFunc(fits, func(r reading) bool { return r.kind != named })
	}
	return fits
}

// startsAtRadix reports whether the first figure is a power of ten, as survivors are at birth.
func (m *Mortality) startsAtRadix(period Period, sex Sex) bool {
	groups, err := m.groups(period, sex)
	return err == nil && groups[0].Value == math.Pow10(int(math.Round(math.Log10(max(groups[0].Value, 1)))))
}

// advice names only the readings that work.
func (m *Mortality) advice(period Period, sex Sex) string {
	var choices, words []string
	for _, r := range m.fitting(period, sex) {
		choices = append(choices, "as="+r.name())
		words = append(words, r.String())
	}
	if len(choices) == 0 {
		return "No unit makes a life table of them. Give death rates, probabilities of dying, survivors or life expectancy, and not numbers of deaths or of people."
	}
	return "They look like " + strings.Join(words, " or ") + ". " + layout.Advise(choices...)
}

// check refuses figures whose kind is unknown, or that cannot be of their kind.
func (m *Mortality) check() error {
	period, sex := m.latest()
	counted := mention(m.labels, label.Deaths, label.Population)
	if counted != "" && m.namedKind() == nil && !m.says(label.Rate, label.Per1000, label.Per100000) && m.decimals(0) && m.source.unit() == "" {
		return m.source.fault("Give death rates: divide deaths by the people of each age.", "the figures are labelled %.80q, and look like numbers of people, not rates", counted)
	}
	if m.kind == nil {
		_, _, err := m.table(reading{rates, 1}, period, sex)
		switch {
		case err != nil:
			return err
		case len(m.fitting(period, sex)) == 0:
			return m.source.fault(m.advice(period, sex), "the figures for %s%s are no column of a life table", sex, layout.In(period))
		}
		return m.source.fault(m.advice(period, sex), "the file does not say what its figures are, such as death rates (mx) or probabilities of dying (qx), and they do not show it")
	}
	_, flaw, _ := m.table(m.reading, period, sex)
	if flaw != "" {
		_, err := m.Table(period, sex)
		return err
	}
	named := m.namedKind()
	if named != nil && named != m.kind {
		m.warn("the file calls its figures " + named.words + ", but they are read as " + m.kind.words + ", as you stated")
	}
	return m.within(0, m.kind.highest/m.scale, "among "+m.String())
}

// outOfRange says how groups cannot be of this reading, or returns "".
func (r reading) outOfRange(groups Groups) string {
	for i, g := range groups {
		switch {
		case g.Value < 0 || g.Value > r.kind.highest*(1+1e-12):
			return fmt.Sprintf("reach %g at age %s, which they cannot", g.Value/r.scale, g.Age)
		case r.kind == survivors && i > 0 && g.Value > groups[i-1].Value:
			return fmt.Sprintf("rise at age %s, which they cannot", g.Age)
		case r.kind == expectancies && i > 0 && g.Age.From < 90 && g.Value+float64(g.Age.From) < groups[i-1].Value+float64(groups[i-1].Age.From)-0.15:
			return fmt.Sprintf("fall by more than a year a year at age %s, which they cannot", g.Age)
		}
	}
	return ""
}

// What life expectancy at birth can be.
const shortestLife, longestLife = 20, 105

// flaw says what is absurd in a table made from some groups, or returns "".
func (t LifeTable) flaw(groups Groups) string {
	mean := func(from int) float64 { return (t[from] + t[from+1] + t[from+2] + t[from+3] + t[from+4]) / 5 }
	e := t.Expectancy(0)
	detailed := len(groups) > 10
	switch {
	case detailed && mean(78) < 0.9*mean(38):
		return "make mortality fall from age 40 to 80"
	case detailed && groups.Last().From >= 95 && mean(94) < 0.6*mean(82):
		return "make mortality fall after age 85, as numbers of deaths do"
	case !(e > shortestLife && e < longestLife):
		return fmt.Sprintf("give a life expectancy of %.0f years", e)
	case detailed && groups.Last().From >= 100 && mean(100) < 0.08:
		return fmt.Sprintf("let only %.2g%% a year die after age 100, as if they were numbers of deaths or in another unit", 100*mean(100))
	}
	return ""
}

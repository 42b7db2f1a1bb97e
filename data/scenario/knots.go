package scenario

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/layout"
)

// axis is what a Path or a Profile runs over.
type axis struct {
	name    string
	plural  string
	column  string // its headings in a table file
	first   int
	last    int
	example string
}

var (
	years  = axis{"year", "years", "year", 0, 7200, "{ 2030 = 0.2, 2040 = 0.3 }"}
	ages   = axis{"age", "ages", "age", 0, 150, "{ 20 = 0.5, 60 = 1 }"}
	births = axis{"year of birth", "years of birth", "born|birth_year|year_of_birth|cohort", -150, 2500, "{ born = { 1960 = 65, 1964 = 67 } }"}
)

// placedKnot is a knot and where it was written.
type placedKnot struct {
	knot
	place fault.Place
}

// series reads a number, knots, an array by age or a table file.
func (l *layer) series(at leaf, n *node, over axis) (series, error) {
	if _, ok := at.asNumber(n); ok {
		value, err := at.number(n)
		return constant(value), err
	}
	placed, err := l.knots(at, n, over)
	if err != nil {
		return series{}, err
	}
	if len(placed) == 0 {
		return series{}, fault.At(n.place, "Give at least one value.", "%s is empty", at.key)
	}
	slices.SortStableFunc(placed, func(a, b placedKnot) int { return cmp.Compare(a.at, b.at) })
	knots := make([]knot, len(placed))
	for i, k := range placed {
		switch {
		case k.at < over.first || k.at > over.last:
			return series{}, fault.At(k.place, fmt.Sprintf("Use %s from %d to %d.", over.plural, over.first, over.last), "%s has a value for %s %d", at.key, over.name, k.at)
		case i > 0 && k.at == knots[i-1].at:
			return series{}, fault.At(k.place, "Keep one of the two.", "%s has two values for %s %d, the first at %s", at.key, over.name, k.at, placed[i-1].place)
		}
		knots[i] = k.knot
	}
	if over != ages {
		set := l.onto.settings[at.key]
		set.knots = &Knots{Key: at.key, First: calendar.Year(knots[0].at), Last: calendar.Year(knots[len(knots)-1].at), Born: over == births}
		l.onto.settings[at.key] = set
	}
	values := interpolate(knots, at.geometric)
	if at.zeroOutside && n.kind == unstable.String {
		values = series{values.first - 1, slices.Concat([]float64{0}, values.values, []float64{0})}
	}
	return values, nil
}

func (l *layer) knots(at leaf, n *node, over axis) ([]placedKnot, error) {
	switch {
	case n.isTable() && n.origin == byDottedKey && n.place.File == setFlag:
		return nil, fault.At(n.place, fmt.Sprintf("Give all of it, as in --set '%s=%s'.", at.key, over.example),
			"%s has no key %s, and one knot cannot be set alone", at.key, shorten(n.children[0].name))
	case n.isTable() || n.kind == unstable.Array && over == ages:
		return at.writtenKnots(n, over)
	case n.kind == unstable.String && namesTable(n.text):
		return l.tableKnots(at, n, over)
	}
	return nil, fault.At(n.place, fmt.Sprintf(`Write a number with a decimal point, knots by %s such as %s, or a table file such as "values.csv".`, over.name, over.example)+at.monthsRemedy(),
		"%s cannot be %s", at.key, n)
}

// namesTable reports whether text ends as a file's name does, which a mistyped number does not.
func namesTable(text string) bool {
	name, _ := layout.CutChoices(text)
	return strings.ContainsFunc(path.Ext(name), unicode.IsLetter)
}

func (at leaf) writtenKnots(n *node, over axis) ([]placedKnot, error) {
	knots := make([]placedKnot, len(n.children))
	for i, written := range n.children {
		position := i
		if n.isTable() {
			var err error
			position, err = strconv.Atoi(written.name)
			if err != nil || written.isTable() {
				return nil, fault.At(written.place, at.knotRemedy(over), "the knot at %q in %s is not a whole %s with a number", shorten(written.name), at.key, over.name)
			}
		}
		value, err := at.number(written)
		if err != nil {
			return nil, err
		}
		knots[i] = placedKnot{knot{position, value}, written.place}
	}
	return knots, nil
}

func (at leaf) knotRemedy(over axis) string {
	if at.bySex {
		return fmt.Sprintf("Write knots as %s, or the sexes as { male = ..., female = ... }.", over.example)
	}
	return fmt.Sprintf("Write knots as %s. This key is the same for both sexes.", over.example)
}

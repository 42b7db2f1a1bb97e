package scenario

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/fault"
)

// datedChange is a reform's change of a rule that is not a path, from a year after its announcement.
type datedChange struct {
	key     string
	from    calendar.Year
	earlier reflect.Value // the key's value until then
}

// RuleChanges lists, in order, the years from which a reform has dated a rule that is not a path.
func (s *Scenario) RuleChanges() []calendar.Year {
	var years []calendar.Year
	for _, change := range s.dated {
		years = append(years, change.from)
	}
	slices.Sort(years)
	return slices.Compact(years)
}

// RulesIn returns the scenario without the dated changes that come after a year. The fields of s
// itself hold each rule's last value.
func (s *Scenario) RulesIn(year calendar.Year) *Scenario {
	earlier := map[string]reflect.Value{}
	for _, change := range slices.Backward(s.dated) {
		if change.from > year {
			earlier[change.key] = change.earlier
		}
	}
	if len(earlier) == 0 {
		return s
	}
	c := s.clone()
	c.root().walk(func(at slot) {
		if value, ok := earlier[at.key]; ok {
			at.value.Set(value)
		}
	})
	return c
}

// datedValue is one of the values in { 2035 = "wages" }.
type datedValue struct {
	from    calendar.Year
	written *node
}

// reformScalar sets a number, a word or a formula in a reform: from the announcement, or from the years that it names.
func (l *layer) reformScalar(at slot, key leaf, n *node) error {
	values, err := l.datedValues(at, n)
	if err != nil {
		return err
	}
	if n.isTable() {
		set := l.onto.settings[at.key]
		set.knots = &Knots{Key: at.key, First: values[0].from, Last: values[len(values)-1].from}
		l.onto.settings[at.key] = set
	}
	for _, v := range values {
		l.onto.withdraw(at, v.from)
		if v.from > l.reform.announced {
			l.onto.dated = append(l.onto.dated, datedChange{at.key, v.from, reflect.ValueOf(at.value.Interface())})
		}
		if err := l.assign(key, at.value, v.written); err != nil {
			return err
		}
	}
	return nil
}

func (l *layer) datedValues(at slot, n *node) ([]datedValue, error) {
	announced := l.reform.announced
	if !n.isTable() || len(n.children) == 0 {
		if at.dated {
			announced = l.reform.from
		} else if l.reform.from > announced {
			l.warn([]string{fmt.Sprintf("%s: %s cannot be dated, so in this package it holds from %d, not from %d.", n.place, at.key, announced, l.reform.from)})
		}
		return []datedValue{{announced, n}}, nil
	}
	if !at.dated {
		return nil, fault.At(n.place, "Give one value, which holds from the announcement. For a later year, put it in a second reform that follows this one and is announced then.",
			"%s cannot be given by year", at.key)
	}
	var values []datedValue
	for _, written := range n.children {
		year, err := strconv.Atoi(written.name)
		switch {
		case err != nil || year > years.last:
			return nil, fault.At(written.place, fmt.Sprintf("Write { %d = VALUE }.", announced), "%q in %s is not a year", shorten(written.name), at.key)
		case year < int(announced):
			return nil, beforeAnnouncement(at.key, written, year, announced)
		}
		values = append(values, datedValue{calendar.Year(year), written})
	}
	slices.SortFunc(values, func(a, b datedValue) int { return cmp.Compare(a.from, b.from) })
	return values, nil
}

// withdraw takes back a key's dated changes from a year on.
func (s *Scenario) withdraw(at slot, from calendar.Year) {
	withdrawn := func(change datedChange) bool { return change.key == at.key && change.from >= from }
	first := slices.IndexFunc(s.dated, withdrawn)
	if first >= 0 {
		at.value.Set(s.dated[first].earlier)
		s.dated = slices.DeleteFunc(s.dated, withdrawn)
	}
}

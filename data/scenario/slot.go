package scenario

import (
	"maps"
	"reflect"
	"slices"
)

// slot is a field of one particular scenario.
type slot struct {
	*field
	key   string // dotted, with the names of entries
	entry string // the key of the named entry that it belongs to, if any
	value reflect.Value
}

func (s *Scenario) root() slot { return slot{field: schema(), value: reflect.ValueOf(s).Elem()} }

// member returns a child's slot in a group, or in one named entry.
func (s slot) member(child *field) slot {
	key := child.pattern
	if s.entry != "" {
		key = join(s.key, child.name)
	}
	return slot{child, key, s.entry, s.value.Field(child.index)}
}

// element returns the slot of the ith named entry.
func (s slot) element(i int) slot {
	key := join(s.key, entryName(s.value.Index(i)))
	return slot{s.field, key, key, s.value.Index(i)}
}

// isList tells the slot of all named entries from that of one of them.
func (s slot) isList() bool { return s.shape == entriesShape && s.value.Kind() == reflect.Slice }

// inner returns the members of a group or an entry, or the entries of a list.
func (s slot) inner() []slot {
	inner := make([]slot, 0, len(s.children))
	if s.isList() {
		for i := range s.value.Len() {
			inner = append(inner, s.element(i))
		}
		return inner
	}
	for _, child := range s.children {
		inner = append(inner, s.member(child))
	}
	return inner
}

// walk visits every slot below s in the order of the schema, each before those inside it.
func (s slot) walk(visit func(slot)) {
	enter := func(inner slot) {
		visit(inner)
		inner.walk(visit)
	}
	if s.isList() {
		for i := range s.value.Len() {
			enter(s.element(i))
		}
		return
	}
	for _, child := range s.children {
		enter(s.member(child))
	}
}

// names lists the entries of a list.
func (s slot) names() []string {
	names := make([]string, s.value.Len())
	for i := range names {
		names[i] = entryName(s.value.Index(i))
	}
	return names
}

func entryName(entry reflect.Value) string { return entry.FieldByName("Name").String() }

// reset restores a leaf's default.
func (s slot) reset() {
	for _, part := range s.parts(s.value) {
		part.Set(s.blank)
	}
}

// clone returns a copy that can be changed without changing s.
func (s *Scenario) clone() *Scenario {
	c := *s
	c.settings = maps.Clone(s.settings)
	c.dated = slices.Clone(s.dated)
	c.inputs = slices.Clone(s.inputs)
	c.warnings = slices.Clone(s.warnings)
	c.root().walk(func(at slot) {
		if at.value.Kind() == reflect.Slice {
			at.value.Set(reflect.AppendSlice(reflect.Zero(at.value.Type()), at.value))
		}
	})
	return &c
}

// seriesOf returns the values of a Path or a Profile, and whether it is given.
func seriesOf(part reflect.Value) (values *series, given bool) {
	if path, ok := reflect.TypeAssert[*Path](part.Addr()); ok {
		return &path.series, path.given
	}
	profile, _ := reflect.TypeAssert[*Profile](part.Addr())
	return &profile.series, profile.given
}

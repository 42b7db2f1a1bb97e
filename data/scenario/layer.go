package scenario

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/overlap/overlap/internal/fault"
)

// layer is one file, or all --set flags, being laid over a scenario.
type layer struct {
	*reader
	onto   *Scenario
	number int
	file   source      // what the names of files are relative to
	reform *reformRule // nil in a scenario
}

// lay applies the next layer.
func (s *Scenario) lay(r *reader, file source, reform *reformRule, roots ...*node) error {
	s.layers++
	l := layer{r, s, s.layers, file, reform}
	for _, root := range roots {
		if err := l.group(s.root(), root); err != nil {
			return err
		}
	}
	return nil
}

func (l *layer) record(key string, n *node, dropped bool) {
	l.onto.settings[key] = setting{place: n.place, layer: l.number, dropped: dropped}
}

func (l *layer) set(at slot, n *node) error {
	switch {
	case at.isLeaf():
		return l.leaf(at, n)
	case !n.isTable():
		return fault.At(n.place, fmt.Sprintf("Write [%s] on a line of its own, and its keys below; with --set, name one of them, as in %s.",
			at.key, join(at.key, strings.ReplaceAll(strings.TrimPrefix(at.children[0].pattern, at.pattern+"."), "*", "NAME"))),
			"%s is a section, not %s", at.key, n)
	case at.isList():
		return l.entries(at, n)
	}
	l.record(at.key, n, false)
	return l.group(at, n)
}

func (l *layer) group(at slot, n *node) error {
	for _, written := range n.children {
		child := at.child(written.name)
		if child == nil {
			return unknownKey(at, written)
		}
		if err := l.set(at.member(child), written); err != nil {
			return err
		}
	}
	return nil
}

// entries merges named tables into a list. The list counts as set when it gains or loses one.
func (l *layer) entries(list slot, n *node) error {
	for _, written := range n.children {
		i := slices.Index(list.names(), written.name)
		var err error
		switch {
		case written.isFalse():
			err = l.remove(list, i, written)
		case !written.isTable():
			err = fault.At(written.place, fmt.Sprintf("Give each a name and its keys under [%s.NAME], or remove one with NAME = false.", list.key),
				"%s must be a table of keys, not %s", join(list.key, shorten(written.name)), written)
		case i < 0:
			err = l.add(list, written)
		default:
			err = l.group(list.element(i), written)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// isEntryName reports whether a name has only letters, digits, hyphens and underscores.
func isEntryName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '_' && r != '-' })
}

func (l *layer) add(list slot, n *node) error {
	switch {
	case l.reform != nil && !list.reform:
		return list.structural(join(list.key, shorten(n.name)), n)
	case !isEntryName(n.name):
		return fault.At(n.place, "Use letters, digits, - and _ only.", "%q cannot be a name in %s", shorten(n.name), list.key)
	case list.value.Len() >= list.limit:
		return fault.At(n.place, "Merge some of them.", "%s has more than the limit of %d entries", list.key, list.limit)
	}
	list.value.Set(reflect.Append(list.value, list.blank))
	last := list.value.Len() - 1
	list.value.Index(last).FieldByName("Name").SetString(n.name)
	entry := list.element(last)
	l.record(list.key, n, false)
	l.record(entry.key, n, false)
	return l.group(entry, n)
}

func (l *layer) remove(list slot, i int, n *node) error {
	key := join(list.key, shorten(n.name))
	switch {
	case i < 0 && list.value.Len() == 0:
		return fault.At(n.place, "Leave it out.", "there is no %s to remove", key)
	case i < 0:
		return fault.At(n.place, oneOf(n.name, list.names()), "there is no %s to remove", key)
	case l.reform != nil && !l.reform.adds(l.onto, key):
		return fault.At(n.place, fmt.Sprintf("To wind it down, set its rates or amounts to 0. For a baseline without it, use --set %s=false.", key),
			"a reform cannot remove %s, whose past remains", key)
	}
	list.value.Set(reflect.AppendSlice(list.value.Slice(0, i), list.value.Slice(i+1, list.value.Len())))
	maps.DeleteFunc(l.onto.settings, func(k string, _ setting) bool { return k == key || strings.HasPrefix(k, key+".") })
	l.record(list.key, n, false)
	return nil
}

// leaf sets a key that holds a value, for both sexes or for those that are named.
func (l *layer) leaf(at slot, n *node) error {
	added := l.reform != nil && l.reform.adds(l.onto, at.entry)
	if l.reform != nil && !at.reform && !added {
		return at.structural(at.key, n)
	}
	l.record(at.key, n, at.droppable() && n.isFalse())
	whole := leaf{field: at.field, key: at.key, added: added}
	if l.reform != nil && at.shape <= textShape && !at.bySex {
		return l.reformScalar(at, whole, n)
	}
	if !at.bySex {
		return l.assign(whole, at.value, n)
	}
	split := slices.ContainsFunc(n.children, func(c *node) bool { return slices.Contains(sexes, c.name) })
	for _, c := range n.children {
		if split && !slices.Contains(sexes, c.name) {
			return fault.At(c.place, oneOf(c.name, sexes), "unknown key %s", join(at.key, shorten(c.name)))
		}
	}
	for i, sex := range sexes {
		written := n
		key := at.key
		if split {
			written = n.byName[sex]
			key = join(at.key, sex)
		}
		if written == nil {
			continue
		}
		l.record(join(at.key, sex), written, at.droppable() && written.isFalse())
		if err := l.assign(leaf{at.field, key, sex, added}, at.value.Field(i), written); err != nil {
			return err
		}
	}
	return nil
}

func (l *layer) assign(at leaf, target reflect.Value, n *node) error {
	if at.shape == pathShape && l.reform != nil {
		path, _ := reflect.TypeAssert[*Path](target.Addr())
		return l.reformPath(at, path, n)
	}
	if at.droppable() && n.isFalse() {
		target.Set(at.blank)
		return nil
	}
	value, err := l.decode(at, n)
	if err != nil {
		return err
	}
	if at.optional {
		target.Field(1).SetBool(true)
		target = target.Field(0)
	}
	target.Set(reflect.ValueOf(value).Convert(target.Type()))
	return nil
}

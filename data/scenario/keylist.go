package scenario

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/jsonout"
	"github.com/overlap/overlap/internal/keylist"
)

// ListKeys is for this module's page. It lists the scenario's keys, section by section, and its reforms.
func (s *Scenario) ListKeys(into *keylist.Scenario) {
	r := review{Scenario: s.stated}.indexed()
	var fitted []string
	for _, at := range r.leaves {
		if at.fits != "" && r.inUse(at) {
			fitted = append(fitted, resolve(at.fits, at.entry))
		}
	}
	for _, at := range r.leaves {
		into.Keys = append(into.Keys, keylist.Key{Name: at.key, Value: inline(resolved(at)), Idle: !r.active(at), Fitted: slices.Contains(fitted, at.key)})
	}
	into.Reforms, _ = reformFiles(s.files)
}

// inline writes a resolved value as TOML, which differs from JSON only in its tables.
func inline(value any) string {
	table, ok := value.(jsonout.Object)
	if !ok {
		var text strings.Builder
		encoder := json.NewEncoder(&text)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(value) // cannot fail: every number is finite
		return strings.TrimPrefix(strings.TrimSpace(text.String()), "null")
	}
	var pairs []string
	for _, m := range table {
		if m.Value != nil {
			pairs = append(pairs, m.Name+" = "+inline(m.Value))
		}
	}
	return "{ " + strings.Join(pairs, ", ") + " }"
}

// ListReform is for this module's page. It lists what one of the scenario's reforms writes, which
// Reform must have read without error. A package gives its parts' keys, if one file can say the same.
func (s *Scenario) ListReform(nameOrFile string, into *keylist.Reform) error {
	file, err := s.findReform(nameOrFile, s.origin, fault.Place{})
	if err != nil {
		return err
	}
	if !file.preset {
		into.Folder = filepath.Dir(file.path)
	}
	var r reader
	root, err := r.toml(file, fault.Place{})
	if err != nil {
		return err
	}
	announced := root.take("announced")
	for _, name := range []string{"format", "title", "official"} {
		root.take(name)
	}
	into.Sets = written(schema(), "", root)
	parts, err := s.readIncluded(&r, []source{file}, root.take("includes"))
	if err != nil || len(parts) == 0 {
		return err
	}
	if merged, ok := merge(parts, overlay{file: file, root: root, announced: announced}); ok {
		into.Sets = merged
	}
	return nil
}

// merge returns the keys of a package and of its parts, unless they start in different years, lie in
// different folders or give a key twice.
func merge(parts []overlay, own overlay) (sets []keylist.Set, ok bool) {
	if own.announced != nil && (parts[0].announced == nil || parts[0].announced.text != own.announced.text) {
		return nil, false
	}
	for _, part := range parts {
		if part.year != parts[0].year || !part.file.preset && part.file.beside(".") != own.file.beside(".") {
			return nil, false
		}
	}
	for _, part := range append(parts, own) {
		for _, set := range written(schema(), "", part.root) {
			if slices.ContainsFunc(sets, func(other keylist.Set) bool { return other.Key == set.Key }) {
				return nil, false
			}
			sets = append(sets, set)
		}
	}
	return sets, true
}

// written lists the keys that a table gives to a group, or to one named entry.
func written(group *field, prefix string, table *node) (sets []keylist.Set) {
	for _, n := range table.children {
		key := join(prefix, n.name)
		f := group.child(n.name)
		switch {
		case f == nil || f.isLeaf():
			sets = append(sets, keylist.Set{Key: key, Value: n.inline()})
		case f.shape == groupShape:
			sets = append(sets, written(f, key, n)...)
		default:
			sets = append(sets, writtenEntries(f, key, n)...)
		}
	}
	return sets
}

func writtenEntries(list *field, prefix string, table *node) (sets []keylist.Set) {
	for _, entry := range table.children {
		key := join(prefix, entry.name)
		if len(entry.children) == 0 {
			sets = append(sets, keylist.Set{Key: key, Value: entry.inline()})
		}
		sets = append(sets, written(list, key, entry)...)
	}
	return sets
}

// inline writes a node as TOML on one line.
func (n *node) inline() string {
	var items []string
	for _, child := range n.children {
		if n.isTable() {
			items = append(items, child.name+" = "+child.inline())
		} else {
			items = append(items, child.inline())
		}
	}
	switch n.kind {
	case unstable.Table:
		return "{ " + strings.Join(items, ", ") + " }"
	case unstable.Array:
		return "[" + strings.Join(items, ", ") + "]"
	case unstable.String:
		return inline(n.text)
	}
	return n.text
}

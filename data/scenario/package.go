package scenario

import (
	"reflect"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/fault"
)

// overlay is one of the files that make up a reform.
type overlay struct {
	file source
	root *node
	// Of a part of a package:
	announced *node // nil if it gives no year
	year      calendar.Year
	title     string
}

// readIncluded reads the reforms that the last of a chain includes, with those that they include.
func (s *Scenario) readIncluded(r *reader, chain []source, includes *node) (parts []overlay, err error) {
	if includes == nil {
		return nil, nil
	}
	names, err := list(includes, topKey("includes").text)
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		file, err := s.findLinked(chain, "includes", name, includes.place)
		if err != nil {
			return nil, err
		}
		part, err := readPart(r, file, includes.place)
		if err != nil {
			return nil, err
		}
		inner, err := s.readIncluded(r, append(slices.Clone(chain), file), part.root.take("includes"))
		if err != nil {
			return nil, err
		}
		if len(inner) == 0 || len(part.root.children) > 0 {
			inner = append(inner, part)
		}
		for _, each := range inner {
			if slices.ContainsFunc(parts, func(known overlay) bool { return known.file.same(each.file) }) {
				return nil, fault.At(includes.place, "Include it once.", "the package includes %s twice", each.file.stem())
			}
			parts = append(parts, each)
		}
	}
	return parts, nil
}

// readPart reads a reform without what describes it alone: its title, its year and its official figures.
func readPart(r *reader, file source, named fault.Place) (part overlay, err error) {
	part = overlay{file: file, title: file.stem()}
	part.root, err = r.toml(file, named)
	if err != nil {
		return part, err
	}
	follows := part.root.take("follows")
	if follows != nil {
		return part, fault.At(follows.place, "Put follows in the package, or include the reform that it follows too and leave follows out.",
			"%s follows another reform, so it cannot be part of a package", file.stem())
	}
	part.root.take("official")
	title := part.root.take("title")
	if title != nil {
		part.title = title.text
	}
	part.announced = part.root.take("announced")
	if part.announced != nil {
		year, err := topKey("announced").integer(part.announced)
		if err != nil {
			return part, err
		}
		part.year = calendar.Year(year)
	}
	return part, takeFormat(part.root, false)
}

// earliest returns the first of some parts' announcements, or nil if one gives none.
func earliest(parts []overlay) *node {
	if len(parts) == 0 {
		return nil
	}
	return slices.MinFunc(parts, func(a, b overlay) int { return int(a.year - b.year) }).announced
}

// layPart lays one part of a package, whose values without a year start when it would be announced by
// itself. It refuses a key to which an earlier part has given another value.
func (s *Scenario) layPart(r *reader, rule reformRule, part overlay) error {
	type given struct {
		value any
		place fault.Place
	}
	earlier := map[string]given{}
	s.root().walk(func(at slot) {
		set := s.settings[at.key]
		if at.isLeaf() && set.layer >= rule.first {
			earlier[at.key] = given{at.value.Interface(), set.place}
		}
	})
	rule.from = max(rule.announced, part.year)
	err := s.lay(r, part.file, &rule, part.root)
	s.root().walk(func(at slot) {
		was, ok := earlier[at.key]
		if ok && err == nil && !reflect.DeepEqual(was.value, at.value.Interface()) {
			err = fault.At(s.settings[at.key].place, "Keep it in one of them, or give it in the package itself and in neither part.",
				"two parts of the package set %s, the first at %s", at.key, was.place)
		}
	})
	return err
}

// addParts gives a package each of its parts as a reform by itself, and any keys of its own as one more.
func (r *Reform) addParts(before *Scenario, included []overlay, own overlay) error {
	if len(included) == 0 {
		return nil
	}
	own.root.take("title")
	own.root.take("official")
	own.title = "The package's own keys"
	if len(own.root.children) > 0 {
		included = append(included[:len(included):len(included)], own)
	}
	for _, part := range included {
		alone, err := before.reformed(new(reader), r.Announced, []overlay{part, {file: own.file, root: new(node)}}, nil)
		if err != nil && part.root == own.root {
			return nil // they only make sense with the parts, and so count in the interaction
		} else if err != nil {
			return err
		}
		r.Parts = append(r.Parts, &Reform{Name: part.file.stem(), Title: part.title, Announced: r.Announced, Scenario: alone, Follows: r.Follows})
	}
	return nil
}

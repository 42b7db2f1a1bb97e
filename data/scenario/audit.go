package scenario

import (
	"fmt"
	"slices"
	"strings"
)

// Audit finds keys that have no effect for a reason that no needs tag can state, such as what a
// table holds or what calibration fits. It looks only at what the user wrote last: the --set
// flags and their own file or, under a reform, that reform.
type Audit struct {
	scenario *Scenario
	changed  []string // by --set or by the reform
	written  []string // in the scenario's own file, unless it is a preset's

	Warnings []string
	Err      error // the first refusal
}

// Audit starts an audit.
func (s *Scenario) Audit() *Audit {
	a := &Audit{scenario: s}
	latest := s.layers
	own := len(s.files)
	switch {
	case s.layers > own+1: // a reform is a file and its flags
		latest -= 1
		own = -1
	case own == 0 || s.files[0].preset:
		own = -1
	}
	s.root().walk(func(at slot) {
		switch set, ok := s.settings[at.key]; {
		case !ok || set.dropped || !at.isLeaf():
		case set.layer >= latest:
			a.changed = append(a.changed, at.key)
		case set.layer == own:
			a.written = append(a.written, at.key)
		}
	})
	return a
}

// within returns those of some keys that are among the named keys or sections.
func within(keys, names []string) []string {
	return slices.DeleteFunc(slices.Clone(keys), func(key string) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return key == name || strings.HasPrefix(key, name+".") })
	})
}

// Changes reports whether --set or the reform gives any of some keys, or a key in those sections.
func (a *Audit) Changes(keys ...string) bool { return len(within(a.changed, keys)) > 0 }

// Refuse refuses any of some keys or sections that --set or the reform gives.
func (a *Audit) Refuse(because, remedy string, keys ...string) {
	found := within(a.changed, keys)
	if len(found) > 0 && a.Err == nil {
		a.Err = a.scenario.Fault(found[0], remedy, "%s has no effect, because %s", found[0], because)
	}
}

// Idle is Refuse, and also warns of those in the scenario's own file. There they may wait for a
// reform or a --set that makes them count.
func (a *Audit) Idle(because, remedy string, keys ...string) {
	a.Refuse(because, remedy, keys...)
	found := within(a.written, keys)
	if len(found) == 0 {
		return
	}
	verb := "has"
	if len(found) > 1 {
		verb = "have"
	}
	a.Warnings = append(a.Warnings, fmt.Sprintf("%s: %s %s no effect, because %s. %s", a.scenario.placeOf(found[0]), strings.Join(found, ", "), verb, because, remedy))
}

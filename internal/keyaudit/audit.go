// Package keyaudit refuses, or warns of, the keys of a scenario that have no effect.
package keyaudit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/scenario"
)

// Audit finds keys that have no effect for a reason that no needs tag can state, such as what a
// table holds or what calibration fits. It looks only at what the user wrote last: the --set
// flags and their own file or, under a reform, that reform.
type Audit struct {
	scenario *scenario.Scenario
	changed  []string          // by --set or by the reform
	written  []string          // in the scenario's own file, unless it is a preset's
	places   map[string]string // of those written

	Warnings []string
	Err      error // the first refusal
}

// New starts an audit.
func New(s *scenario.Scenario) *Audit {
	a := &Audit{scenario: s, places: map[string]string{}}
	for _, set := range s.Settings() {
		switch {
		case set.Latest:
			a.changed = append(a.changed, set.Key)
		case set.Own:
			a.written = append(a.written, set.Key)
			a.places[set.Key] = set.Place
		}
	}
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
	a.Warnings = append(a.Warnings, fmt.Sprintf("%s: %s %s no effect, because %s. %s", a.places[found[0]], strings.Join(found, ", "), verb, because, remedy))
}

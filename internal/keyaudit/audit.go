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
	changed  []string           // by --set or by the reform
	written  []string           // in the scenario's own files, which are no preset's
	places   map[string]string  // of both
	settings []scenario.Setting // likewise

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
		default:
			continue
		}
		a.places[set.Key] = set.Place
		a.settings = append(a.settings, set)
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

// Gives is Changes, and counts the scenario's own files too.
func (a *Audit) Gives(keys ...string) bool {
	return a.Changes(keys...) || len(within(a.written, keys)) > 0
}

// RefuseChange refuses any of some keys or sections that --set or the reform gives.
func (a *Audit) RefuseChange(because, remedy string, keys ...string) {
	found := within(a.changed, keys)
	if len(found) > 0 && a.Err == nil {
		a.Err = a.scenario.Fault(found[0], remedy, "%s has no effect, because %s", found[0], because)
	}
}

// Refuse is RefuseChange, and also warns of those in the scenario's own files. There they may wait
// for a reform or a --set that makes them count.
func (a *Audit) Refuse(because, remedy string, keys ...string) {
	a.RefuseChange(because, remedy, keys...)
	a.noEffect(within(a.written, keys), because, remedy)
}

// Warn warns of any of some keys or sections, whoever but a preset gives them.
func (a *Audit) Warn(because, remedy string, keys ...string) {
	a.noEffect(within(slices.Concat(a.changed, a.written), keys), because, remedy)
}

func (a *Audit) noEffect(found []string, because, remedy string) {
	if len(found) == 0 {
		return
	}
	verb := "has"
	if len(found) > 1 {
		verb = "have"
	}
	a.warn(a.places[found[0]], "%s %s no effect, because %s. %s", strings.Join(found, ", "), verb, because, remedy)
}

// Unused warns of those of some keys or sections that one command does not use, though another does.
func (a *Audit) Unused(command, because string, keys ...string) {
	a.Remark(command+" does not use", because, keys...)
}

// Remark warns with a sentence about those of some keys or sections that are given. It names each
// that --set or the reform gives and, of the scenario's own files, the sections.
func (a *Audit) Remark(opening, because string, keys ...string) {
	changed := within(a.changed, keys)
	if len(changed) > 0 {
		a.warn(a.places[changed[0]], "%s %s: %s.", opening, strings.Join(changed, ", "), because)
	}
	written := within(a.written, keys)
	if len(written) > 0 {
		named := slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return len(within(written, []string{key})) == 0 })
		a.warn(a.places[written[0]], "%s %s: %s.", opening, strings.Join(named, ", "), because)
	}
}

func (a *Audit) warn(place, format string, args ...any) {
	a.Warnings = append(a.Warnings, place+": "+fmt.Sprintf(format, args...))
}

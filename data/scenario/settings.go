package scenario

import (
	"bytes"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
)

// Setting is a key that a file or a --set gives its value.
type Setting struct {
	Key   string // dotted
	Place string // where it was last written, as messages show it
	// Latest says that --set gives it or, under a reform, that reform.
	Latest bool
	// Own says that a baseline's file gives it, or a file that it extends, and that this is no preset.
	Own bool
	// Knots are those of a key that is given by year: one for each sex, if it is given by sex.
	Knots []Knots
}

// Knots are the first and the last year for which a key is written.
type Knots struct {
	Key   string // dotted, and perhaps ending in a sex
	First calendar.Year
	Last  calendar.Year
	Born  bool // they are years of birth
}

// Settings lists the keys that do not merely have their default, section by section.
func (s *Scenario) Settings() (settings []Setting) {
	latest := s.layers
	reformed := s.layers > len(s.files)+1
	if reformed {
		latest-- // a reform is a file and its flags
	}
	s.root().walk(func(at slot) {
		set, ok := s.settings[at.key]
		if !ok || set.dropped || !at.isLeaf() {
			return
		}
		listed := Setting{Key: at.key, Place: set.place.String(), Latest: set.layer >= latest, Own: !reformed && s.own(set.layer)}
		for _, key := range []string{at.key, at.key + ".male", at.key + ".female"} {
			part := s.settings[key]
			if part.knots != nil && part.layer == set.layer {
				listed.Knots = append(listed.Knots, *part.knots)
			}
		}
		settings = append(settings, listed)
	})
	return settings
}

// own reports whether a layer is a scenario's file, and no preset's.
func (s *Scenario) own(layer int) bool {
	return layer >= 1 && layer <= len(s.files) && !s.files[len(s.files)-layer].preset
}

// SameValues reports whether every key but the title has the value that it has in another scenario.
func (s *Scenario) SameValues(other *Scenario) bool {
	untitled := *s
	untitled.Title = other.Title
	return slices.Equal(s.RuleChanges(), other.RuleChanges()) && bytes.Equal(untitled.Resolved(), other.Resolved())
}

// States reports whether a file or a --set gives a dotted key, which may end in a sex, its value.
func (s *Scenario) States(key string) bool {
	set, ok := s.settings[key]
	if !ok {
		set, ok = s.settings[strings.TrimSuffix(strings.TrimSuffix(key, ".male"), ".female")]
	}
	return ok && !set.dropped
}

package scenario

import "strings"

// Setting is a key that a file or a --set gives its value.
type Setting struct {
	Key   string // dotted
	Place string // where it was last written, as messages show it
	// Latest says that --set gives it or, under a reform, that reform.
	Latest bool
	// Own says that a baseline's own file gives it: not a preset, nor a file that it extends.
	Own bool
}

// Settings lists the keys that do not merely have their default, section by section.
func (s *Scenario) Settings() (settings []Setting) {
	latest := s.layers
	own := len(s.files)
	switch {
	case s.layers > own+1: // a reform is a file and its flags
		latest--
		own = -1
	case own == 0 || s.files[0].preset:
		own = -1
	}
	s.root().walk(func(at slot) {
		if set, ok := s.settings[at.key]; ok && !set.dropped && at.isLeaf() {
			settings = append(settings, Setting{Key: at.key, Place: set.place.String(), Latest: set.layer >= latest, Own: set.layer == own})
		}
	})
	return settings
}

// States reports whether a file or a --set gives a dotted key, which may end in a sex, its value.
func (s *Scenario) States(key string) bool {
	set, ok := s.settings[key]
	if !ok {
		set, ok = s.settings[strings.TrimSuffix(strings.TrimSuffix(key, ".male"), ".female")]
	}
	return ok && !set.dropped
}

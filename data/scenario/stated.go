package scenario

import "strings"

// States reports whether a file or a --set gives a dotted key, which may end in a sex, its value.
func (s *Scenario) States(key string) bool {
	set, ok := s.settings[key]
	if !ok {
		set, ok = s.settings[strings.TrimSuffix(strings.TrimSuffix(key, ".male"), ".female")]
	}
	return ok && !set.dropped
}

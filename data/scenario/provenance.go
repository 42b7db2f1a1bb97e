package scenario

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
)

// provenance records where a scenario's values came from.
type provenance struct {
	name     string
	request  Request
	origin   source   // the working directory, with the archive of the files read
	files    []source // the scenario's file, then those it extends
	settings map[string]setting
	layers   int
	inputs   []Input
	warnings []string
	dated    []datedChange // each key's in the order of their years
	stated   *Scenario     // as the layers gave it, before keys without effect were cleared
}

// setting is the last time that a key was set.
type setting struct {
	place   fault.Place
	layer   int    // counted from 1; all --set flags are one layer
	dropped bool   // by false
	knots   *Knots // of a path that was given by year
}

// Input is a file that was read.
type Input struct {
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
}

// Name returns the preset's name, or the file's without .toml, or the folder's for a scenario.toml.
func (s *Scenario) Name() string { return s.name }

// Inputs lists every file that was read, in the order of reading.
func (s *Scenario) Inputs() []Input { return slices.Clone(s.inputs) }

// Warnings lists what the user should know about how the layers were combined.
// Under a reform they include the baseline's.
func (s *Scenario) Warnings() []string { return slices.Clone(s.warnings) }

// Fault returns an input error at the place that last set a dotted key. For a key that was never
// set, that is the place of the nearest section around it, or else the scenario's file.
func (s *Scenario) Fault(key, remedy, cause string, args ...any) error {
	return fault.At(s.placeOf(key), remedy, cause, args...)
}

func (s *Scenario) placeOf(key string) fault.Place {
	for key != "" {
		if set, ok := s.settings[key]; ok {
			return set.place
		}
		key = key[:max(0, strings.LastIndexByte(key, '.'))]
	}
	if len(s.files) == 0 {
		return fault.Place{}
	}
	return fault.Place{File: s.files[0].String()}
}

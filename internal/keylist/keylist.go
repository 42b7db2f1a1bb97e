// Package keylist is what a scenario and its reforms state, key by key, as plain data. Package
// scenario fills it in, and the page of overlap serve makes its controls from it.
package keylist

// Scenario lists a scenario's keys and the names of its reforms.
type Scenario struct {
	Keys    []Key
	Reforms []string
}

// Key is one key of a scenario.
type Key struct {
	Name   string // dotted, with the names of entries
	Value  string // as TOML on one line; empty if there is none
	Idle   bool   // a condition under which it has an effect does not hold
	Fitted bool   // calibration replaces its value
}

// Reform is what a reform's file writes, but for its title, its year and its official figures.
type Reform struct {
	Folder string // from which the file's own names of files start; empty for a preset's
	Sets   []Set
}

// Set is a dotted key with its value, as TOML on one line.
type Set struct{ Key, Value string }

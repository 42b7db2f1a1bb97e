// Package fault describes mistakes in what a user supplied.
package fault

import (
	"fmt"
	"strings"
)

// Place is where in the user's input something stands. Any field may be empty.
type Place struct {
	File string // a path as the user gave it, a preset's file, or a flag such as "--set"
	Line int    // counted from 1
	Cell string // in spreadsheet form, with its sheet where there is one: "C7", "Sheet1!C7"
}

func (p Place) String() string {
	s := p.File
	if p.Line > 0 {
		s += fmt.Sprintf(":%d", p.Line)
	}
	if p.Cell != "" {
		s += ", cell " + p.Cell
	}
	return strings.TrimPrefix(s, ", ")
}

// Input is bad input: where it is, what is wrong, and what to do about it.
// The command exits with status 2 on any error that wraps one.
type Input struct {
	Place  Place
	Cause  string
	Remedy string
}

// At returns an Input error whose cause is formatted as by fmt.Sprintf.
func At(place Place, remedy, cause string, args ...any) error {
	return &Input{Place: place, Cause: fmt.Sprintf(cause, args...), Remedy: remedy}
}

func (e *Input) Error() string {
	s := e.Cause
	where := e.Place.String()
	if where != "" {
		s = where + ": " + s
	}
	if e.Remedy != "" {
		s += "\n  " + e.Remedy
	}
	return s
}

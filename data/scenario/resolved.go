package scenario

import (
	"cmp"
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strconv"

	"github.com/overlap/overlap/internal/jsonout"
)

// Resolved returns every key with its value, nested and ordered as in TOML. A value that is
// absent is null. A Path is a number, knots by year, knots by year of birth under "born" or, where a reform
// changes those, one such table for each year. A Profile is a number or an array from age 0.
func (s *Scenario) Resolved() json.RawMessage {
	text, _ := json.Marshal(resolved(s.root())) // cannot fail: every number is finite
	return text
}

func resolved(at slot) any {
	var members jsonout.Object
	switch {
	case at.isList():
		for _, entry := range at.inner() {
			members.Add(entryName(entry.value), resolved(entry))
		}
	case !at.isLeaf():
		for _, child := range at.inner() {
			members.Add(child.name, resolved(child))
		}
	case at.bySex:
		male := at.resolvedPart(at.value.Field(0))
		female := at.resolvedPart(at.value.Field(1))
		if reflect.DeepEqual(male, female) {
			return male
		}
		members.Add("male", male)
		members.Add("female", female)
	default:
		return at.resolvedPart(at.value)
	}
	return members
}

func (f *field) resolvedPart(part reflect.Value) any {
	if f.optional {
		if !part.Field(1).Bool() {
			return nil
		}
		part = part.Field(0)
	}
	switch v := part.Interface().(type) {
	case Path:
		if v.cohorts != nil {
			return v.cohorts.resolved()
		}
		return v.resolved(func() any { return v.knots() })
	case Profile:
		return v.resolved(func() any { return tabulate(0, v.last(), v.at).values })
	case File:
		if !v.Given() {
			return nil
		}
		return v.Name
	default:
		return v
	}
}

func (s series) resolved(varying func() any) any {
	switch {
	case len(s.values) == 0:
		return nil
	case slices.Min(s.values) == slices.Max(s.values):
		return s.values[0]
	}
	return varying()
}

// knots lists the years that differ from a neighbour, which give the series back exactly.
func (s series) knots() jsonout.Object {
	var knots jsonout.Object
	for year := s.first; year <= s.last(); year++ {
		if cmp.Compare(s.at(year), s.at(year-1)) != 0 || cmp.Compare(s.at(year), s.at(year+1)) != 0 {
			knots.Add(strconv.Itoa(year), numberOrNull(s.at(year)))
		}
	}
	return knots
}

// numberOrNull turns the NaN of a cohort that has no value into null.
func numberOrNull(value float64) any {
	if math.IsNaN(value) {
		return nil
	}
	return value
}

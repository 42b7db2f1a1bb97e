package scenario

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
)

// Path is a value that may change from year to year and, for a rule about a person, from cohort
// to cohort. The zero Path is 0 and not given.
type Path struct {
	series
	cohorts *cohorts // nil unless it goes by year of birth; the series is then the youngest cohorts'
	given   bool
	changed Optional[calendar.Year]
	earlier *Path     // as it was before the latest reform changed it
	past    *pastPath // nil unless a reform has added or removed the path
}

// pastPath is what a path was in the years before a reform added or removed it.
type pastPath struct {
	path  Path
	until calendar.Year
}

// inForce returns the path that holds in a year.
func (p *Path) inForce(year calendar.Year) *Path {
	for p.past != nil && year < p.past.until {
		p = &p.past.path
	}
	return p
}

// At returns the value in a calendar year. For a path by year of birth it is that of the youngest cohorts.
func (p Path) At(year calendar.Year) float64 { return p.inForce(year).at(int(year)) }

// For returns the value in a calendar year for those born in another, and whether they have one.
func (p Path) For(year, born calendar.Year) (value float64, ok bool) {
	now := p.inForce(year)
	if now.cohorts == nil {
		return now.at(int(year)), len(now.values) > 0
	}
	value = now.cohorts.in(int(year)).at(int(born))
	if math.IsNaN(value) {
		return 0, false
	}
	return value, true
}

// ByBirth reports whether the path goes by year of birth, in any year.
func (p Path) ByBirth() bool { return p.cohorts != nil || p.past != nil && p.past.path.ByBirth() }

// Years returns those of the path's first and last knot. Both are 0 for a plain number.
func (p Path) Years() (first, last calendar.Year) {
	return calendar.Year(p.first), calendar.Year(max(0, p.last()))
}

// Given reports whether any layer set the path, as opposed to its default or nothing.
func (p Path) Given() bool { return p.given }

// GivenIn is Given for one year, which may lie before a reform added or removed the path.
func (p Path) GivenIn(year calendar.Year) bool { return p.inForce(year).given }

// ChangedFrom returns the first year from which the latest reform sets the path, if it does.
func (p Path) ChangedFrom() (year calendar.Year, ok bool) { return p.changed.Value, p.changed.Given }

// Profile is a value by age. The zero Profile is 0 and not given.
type Profile struct {
	series
	given bool
}

// At returns the value at an age.
func (p Profile) At(age calendar.Age) float64 { return p.at(int(age)) }

// Given reports whether any layer set the profile, as opposed to its default or nothing.
func (p Profile) Given() bool { return p.given }

// Times returns the profile multiplied, at each age, by a factor.
func (p Profile) Times(factor func(calendar.Age) float64) Profile {
	p.series = tabulate(ages.first, ages.last, func(age int) float64 { return p.at(age) * factor(calendar.Age(age)) })
	return p
}

// BySex holds a value for each sex.
type BySex[T any] struct{ Male, Female T }

// Optional is a value that has no default.
type Optional[T any] struct {
	Value T
	Given bool
}

// File is a file that a scenario names, read when the scenario is loaded.
type File struct {
	Name    string // its path, as messages show it
	Content []byte
}

// Given reports whether the scenario names a file.
func (f File) Given() bool { return f.Name != "" }

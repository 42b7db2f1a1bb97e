// Package unknown is how a block tells the solver what to solve for. A block declares each of its
// unknowns with the condition that determines it, reads its values, and writes the condition's gaps.
package unknown

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/olg/internal/timeline"
)

// Unknown is a series in time or a single number, paired with its condition. Beyond the horizon a
// series keeps its last value, so each is scaled to settle. A nil Unknown is absent, and reads as zero.
type Unknown struct {
	Condition
	Scalar bool
	// Values has one element for a scalar, and otherwise one for each period solved.
	Values []float64
	// Gaps has one for each period solved. A scalar's condition is that of the first, and the
	// others are that condition as it would read in each later period.
	Gaps []float64
	// Idle lists the places in Values that have no part in the economy. The gap there is IdleSlope times the value, plus a constant.
	Idle      []int
	IdleSlope float64

	first calendar.Period
}

// Condition says what an unknown's gaps measure, for the account of a failure.
type Condition struct {
	Kind Kind
	Name string // such as "the labour market"
}

// Kind is the kind of a condition.
type Kind int

// The kinds. Gaps are about a share of GDP, except a target's.
const (
	Market Kind = iota
	Budget      // a positive gap is a deficit
	Target      // of the calibration
)

// NewSeries returns an unknown with a value in each period, all zero.
func NewSeries(time *timeline.Timeline, kind Kind, name string) *Unknown {
	periods := time.End - time.First
	return &Unknown{Condition: Condition{kind, name}, Values: make([]float64, periods), Gaps: make([]float64, periods), first: time.First}
}

// NewScalar returns an unknown with one value, zero.
func NewScalar(time *timeline.Timeline, kind Kind, name string) *Unknown {
	u := NewSeries(time, kind, name)
	u.Scalar = true
	u.Values = u.Values[:1]
	return u
}

// At returns the value in a period, from the first on.
func (u *Unknown) At(t calendar.Period) float64 {
	if u == nil {
		return 0
	}
	return u.Values[min(int(t-u.first), len(u.Values)-1)]
}

// SetGap writes the condition's gap in a period.
func (u *Unknown) SetGap(t calendar.Period, gap float64) {
	if u != nil {
		u.Gaps[t-u.first] = gap
	}
}

// Guess sets a series' value in each period, or a scalar's to that of the first.
func (u *Unknown) Guess(value func(t calendar.Period) float64) {
	if u == nil {
		return
	}
	for i := range u.Values {
		u.Values[i] = value(u.first + calendar.Period(i))
	}
}

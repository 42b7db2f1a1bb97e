package olg

import (
	"fmt"
	"math"
)

// shortfall is the largest gap that a lever leaves open.
type shortfall struct {
	instrument Instrument
	owner      int
	period     int
	gap, rise  float64 // a share of GDP, and the lever's value
	bounded    bool    // the lever is at its bound
}

// largestShortfall returns nil if every lever closes its budget.
func (tr *transition) largestShortfall() *shortfall {
	var largest shortfall
	for i := range tr.steers {
		s := &tr.steers[i]
		for t := tr.first; t < tr.end && !s.carried; t++ {
			gap := s.uncovered(t)
			if math.Abs(gap) > math.Abs(largest.gap) {
				largest = shortfall{s.Instrument, s.owner, t, gap, s.values[t], s.excess[t] != 0}
			}
		}
	}
	if largest.gap == 0 {
		return nil
	}
	return &largest
}

// unfinanced reports a solved transition's largest shortfall, if it has one.
func (tr *transition) unfinanced() *Failure {
	s := tr.largestShortfall()
	if s == nil {
		return nil
	}
	return &Failure{Cause: Unfinanced, Detail: fmt.Sprintf("%s cannot close %s, because its base is too small. At its limit it leaves %s.",
		s.instrument, tr.budgetName(s.owner), tr.describeGap(s))}
}

func (tr *transition) describeGap(s *shortfall) string {
	kind := "deficit"
	when := "in"
	if s.gap < 0 {
		kind = "surplus"
	}
	if s.owner == state && tr.rule() == Smooth && s.period > 0 {
		when = "in every year from"
	}
	return fmt.Sprintf("a %s of %s%% of GDP %s %d", kind, percent(s.gap), when, tr.Year(s.period))
}

// percent writes the size of a share with two significant digits or more.
func percent(share float64) string {
	size := 100 * math.Abs(share)
	if size < 10 {
		return fmt.Sprintf("%.2g", size)
	}
	return fmt.Sprintf("%.0f", 100*math.Abs(share))
}

func (tr *transition) budgetName(owner int) string {
	if owner == state {
		return "the public budget"
	}
	return fmt.Sprintf("the budget of the scheme %q", tr.Schemes[owner].Common().Name)
}

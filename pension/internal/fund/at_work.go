package fund

import "github.com/overlap/overlap/data/calendar"

// Standing is how many of one type and cohort can still work in a period. Active members are at
// work, so they earn and pay contributions.
type Standing struct {
	NotRetired float64 // share of the able-bodied
	Able       float64 // share whom disablement has not stopped from working

	covered float64 // as in term
}

// Standings returns each age's in a period, given those of the period before. If they are nil,
// everyone has lived as people do in this period.
func (c *Category) Standings(t calendar.Period, before []Standing, disablementStopsWork bool) []Standing {
	now := make([]Standing, len(c.Terms[t]))
	if before == nil {
		before = now
	}
	for age := range now {
		terms := &c.Terms[t][age]
		s := Standing{NotRetired: terms.notRetired, Able: 1, covered: terms.covered}
		if age > 0 {
			was := before[age-1]
			s.NotRetired = min(s.NotRetired, was.NotRetired)
			s.Able = was.Able
			if disablementStopsWork {
				s.Able *= 1 - was.covered*c.Disablement[t][age-1]
			}
		}
		now[age] = s
	}
	return now
}

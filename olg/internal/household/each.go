package household

import "github.com/overlap/overlap/data/calendar"

// SolveEach is like Solve, but a cohort that finds no plan keeps no other from its own. It returns
// the periods in which such cohorts entered. If there are any, the sums mean nothing.
func (s *Sector) SolveEach(in *Inputs, accuracy float64) (stuck []calendar.Period) {
	if s.Solve(in, accuracy) {
		return nil
	}
	for i := range s.bands {
		b := &s.bands[i]
		if b.outcome.Stuck == nil {
			continue
		}
		for j, cohort := range b.cohorts {
			if s.blocks[0].Solve(b.cohorts[j:j+1], &s.solvedAt, accuracy, &b.sums).Stuck != nil {
				stuck = append(stuck, cohort.Cohort().Entry())
			}
		}
	}
	return stuck
}

// AccuracyForUtility returns how well plans must be solved for their utility to be right to a tolerance. An error in
// a best plan costs only its square, which is worth using where plans are dear.
func (s *Sector) AccuracyForUtility(tolerance float64) float64 {
	if s.SampleStride() < 2 {
		return tolerance / 2
	}
	return 100 * tolerance
}

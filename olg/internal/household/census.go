package household

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
)

// Period returns the period of a step of a cohort's life.
func (s *Setting) Period(c *Cohort, step int) calendar.Period {
	return c.Start + calendar.Period(step*s.Time.Stride())
}

// Count writes, by step, the number of a type's people, their number one period before, and their
// survival. The last two have one element more.
func (s *Setting) Count(c Cohort, k int, people, before, survival []float64) {
	kind := &s.Households.Types[k]
	kind.Group.People.Along(people[:c.Steps], c.Start, c.Age, s.Time.Stride())
	floats.Scale(kind.Share, people[:c.Steps])
	kind.Group.Survival.Along(survival[:c.Steps], c.Start, c.Age, s.Time.Stride())
	survival[c.Steps] = 0
	before[0] = people[0]
	copy(before[1:], people[:c.Steps])
	if s.Time.Stationary {
		growth := s.Time.Census[1].Adults / s.Time.Census[0].Adults
		for j := 1; j <= c.Steps; j++ {
			before[j] /= growth
		}
	}
	if c.Age > 0 {
		before[0] = kind.People(c.Start-1, c.Age-1)
	}
}

// Counted returns how many of a cohort's steps lie before the horizon.
func (s *Setting) Counted(c Cohort) int {
	if s.Time.Stationary {
		return c.Steps
	}
	return min(c.Steps, int(s.Time.End-c.Start))
}

// LeftAtOnce returns the share of a step's closing assets that is shared out as estates in the same period.
func (s *Setting) LeftAtOnce(c *Cohort, step int, survival []float64, prices []AfterTax) float64 {
	switch {
	case !s.Households.SharedAtOnce:
		return 0
	case step+1 == c.Steps:
		return 1
	}
	return (1 - survival[step+1]) * (1 - prices[s.Period(c, step+1)].Annuitised)
}

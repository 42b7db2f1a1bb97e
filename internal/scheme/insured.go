package scheme

// This file serves households whose people earn different amounts.

// Insured is how a scheme treats one person's earnings in one step.
type Insured struct {
	Earning    float64 // the earnings that bring rights
	Resumed    float64 // those that bear the stated rate and bring none
	Surcharged float64 // those that bear a surcharge
	// Extra is what the person pays beyond the stated rate and the surcharge on all earnings. It is negative where some are not insured.
	Extra float64
}

// Mean is the mean of Insured over a member's people.
type Mean struct{ Earning, Resumed, Surcharged float64 }

// Add adds a share of people.
func (m *Mean) Add(share float64, of Insured) {
	m.Earning += share * of.Earning
	m.Resumed += share * of.Resumed
	m.Surcharged += share * of.Surcharged
}

// Times returns a multiple.
func (m Mean) Times(factor float64) Mean {
	return Mean{factor * m.Earning, factor * m.Resumed, factor * m.Surcharged}
}

// Cover returns a cover that insures as much of these mean earnings, and counts people as another does.
func (m Mean) Cover(earnings float64, counts Cover) Cover {
	c := Cover{Contributors: counts.Contributors, Pensioners: counts.Pensioners}
	if earnings > 0 {
		c.Share = m.Earning / earnings
		c.Resumed = m.Resumed / earnings
		c.Insured = m.Surcharged / earnings
	} else {
		c.Extra = m.Earning
		c.ResumedExtra = m.Resumed
		c.InsuredExtra = m.Surcharged
	}
	return c
}

package scheme

import "github.com/overlap/overlap/data/calendar"

// Cohort is the people born in one period, from some age on.
type Cohort struct {
	Start   calendar.Period // of step 0
	Stride  int             // periods from one step to the next: 1, or 0 for a life at constant prices
	Age     calendar.Age    // at step 0
	Steps   int
	Members []Member
	// Pools holds, by scheme and step, what Reconcile keeps from one pricing to the next. The caller
	// gives each scheme Steps zeros at first, or the last values of a cohort that is like this one.
	Pools [][]float64
}

// Period returns the period of a step.
func (c *Cohort) Period(step int) calendar.Period { return c.Start + calendar.Period(step*c.Stride) }

// Member is one type of household in a cohort. Slices run by step. Before and Survival have one
// element more than the life has steps.
type Member struct {
	Before   []float64 // people one period before the step
	Survival []float64 // into the step
	Working  []float64 // share of the period not in retirement
	Retired  bool      // drew a pension before step 0
	Earnings []float64
	Accounts []Account // by scheme
}

// Survival returns the share of the whole cohort that survives into a step.
func (c *Cohort) Survival(step int) float64 {
	var before, after float64
	for k := range c.Members {
		m := &c.Members[k]
		before += m.Before[step]
		after += m.Before[step] * m.Survival[step]
	}
	if before == 0 {
		return c.Members[0].Survival[step]
	}
	return after / before
}

// Rights are what one person holds in one scheme between two periods. The zero value is none.
type Rights struct {
	// Amount is a balance, a number of points or a yearly pension. In a funded scheme it is the member's capital.
	Amount float64
}

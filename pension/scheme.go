package pension

// Scheme is a set of pension rules.
type Scheme interface {
	// Common returns the rules that every kind of scheme has.
	Common() *Rules
	// Price fills in each member's account in this scheme.
	Price(c *Cohort, e *Economy)
}

// Rules are the rules that every kind of scheme has. Slices run by period.
type Rules struct {
	Name             string
	Index            int       // place in the economy's list of schemes
	ContributionRate []float64 // on pensionable earnings
	Pensionable      float64   // share of earnings
	Ceiling          []float64 // on a period's earnings, at base-year wages; nil for none
	BenefitFactor    []float64
	Maturity         float64 // periods of contributions before the base year; +Inf if mature
	Funded           bool    // the members' capital is invested, outside the public accounts
}

// Common implements part of Scheme.
func (r *Rules) Common() *Rules { return r }

// paid is the share of the pensions due in period t that is paid.
func (r *Rules) paid(e *Economy, t int) float64 {
	return r.BenefitFactor[t] * (1 - e.Steering[r.Index].Cut[t])
}

// Economy is what schemes need to know of the economy. Slices run by period.
type Economy struct {
	Years      int       // in a period
	Trend      []float64 // productivity, 1 in the base year
	Growth     []float64 // productivity over that of the period before
	Wage       []float64 // for an efficiency unit and a year
	WageIndex  []float64 // Wage over its level at the start of the base year
	WageGrowth []float64 // Wage over that of the period before
	Return     []float64 // one plus the interest paid in the period
	Steering   []Steering
	// MeanEarnings is a year's, over all adults who have not retired.
	MeanEarnings []float64
}

// Steering holds, by period, the departures from one scheme's stated rules that balance a budget.
type Steering struct {
	Surcharge []float64 // added to the contribution rate; it earns no rights
	Cut       []float64 // share of pensions withheld
	Brake     []float64 // multiplies the period's indexation; in a pension fund, one plus the bonus
}

// Cohort is the people born in one period, from some age on.
type Cohort struct {
	Start   int // period of step 0
	Stride  int // periods from one step to the next: 1, or 0 for a life at constant prices
	Age     int // in years, at step 0
	Steps   int
	Members []Member
	// Pools holds, for each scheme that shares out the capital of the dead, the capital-weighted
	// survival into each step. The caller keeps it from one pricing to the next.
	Pools [][]float64

	priced *Economy // the last pricing's, for a scheme that needs it to pool
}

// Period returns the period of a step.
func (c *Cohort) Period(step int) int { return c.Start + step*c.Stride }

// Member is one type of household in a cohort. Slices run by step.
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

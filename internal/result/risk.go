package result

import "github.com/overlap/overlap/data/calendar"

// Grid describes that of a run with earnings risk, and its error. Each error is the largest distance from the same
// figure on a grid with half as many nodes each way, which as a rule overstates it.
type Grid struct {
	Shocks      int
	AssetNodes  int
	RightsNodes int

	AssetsError float64 // of households' assets in any period, as a share of them
	// WelfareError is that of any cohort's and type's equivalent variation, as a share. It comes with a reform's Welfare.
	WelfareError float64
	// Outside is the largest share of a type, at any age, that chooses more than the last node.
	Outside float64
	// Destitute is the same for those whom the grid leaves without consumption.
	Destitute float64
}

// Risky reports whether people's earnings are at risk.
func (r *Run) Risky() bool { return r.Grid.Shocks > 0 }

// Insurance is what earnings risk adds to the Welfare of a cohort and type. All are shares.
type Insurance struct {
	Known bool // there is such risk
	// Those of its people who are better and worse off, given their state when the reform is announced or as they enter:
	Gainers float64
	Losers  float64
	// Level is the equivalent variation of someone who has the mean consumption, hours and estate at every age.
	Level float64
	// Cohort is the one change in the consumption of all the cohort's types that gives their mean utility.
	Cohort float64
	// By fifth of the cohort, the poorest first: its people of this type. Nil for later cohorts.
	ByWealth []Part
	ByIncome []Part // earnings and pension
}

// Insured returns the part of the equivalent variation that its level leaves: (1 + total)/(1 + level) − 1.
func (w Welfare) Insured() float64 { return (1+w.Equivalent)/(1+w.Risk.Level) - 1 }

// Part is some people, and sums over them.
type Part struct {
	People     float64
	Gainers    float64
	Equivalent float64 // of each one's own equivalent variation
}

// Add adds other people.
func (p *Part) Add(other Part) {
	p.People += other.People
	p.Gainers += other.Gainers
	p.Equivalent += other.Equivalent
}

// Fifths is the number of parts into which a cohort is ranked.
const Fifths = 5

// Variable is something that is spread over people.
type Variable int

// The variables. Wealth is assets at the end of the period.
const (
	Earnings Variable = iota
	Consumption
	Wealth
	Pension
	VariableCount = int(Pension) + 1
)

func (v Variable) String() string {
	return [...]string{"earnings", "consumption", "wealth", "pension"}[v]
}

// Quantiles are the shares of people at which a Spread has them.
var Quantiles = [...]float64{0.1, 0.25, 0.5, 0.75, 0.9, 0.99}

// Spread is how a variable is spread over some people, in money. Gini is NaN where the mean is not positive.
type Spread struct {
	Mean      float64
	Variance  float64
	Gini      float64
	Quantiles [len(Quantiles)]float64
}

// Median returns that quantile.
func (s *Spread) Median() float64 { return s.Quantiles[2] }

// Spreads are those of all the variables, over all the people of an age group or of a period.
type Spreads struct {
	People  float64
	AtLimit float64 // the share at the borrowing limit
	// LogConsumption is the variance of its logarithm, and Hours that of hours.
	LogConsumption float64
	Hours          float64
	Of             [VariableCount]Spread
}

// Distribution is those of one period.
type Distribution struct {
	ByAge []Spreads
	All   Spreads
}

// DistributionAt returns a period's, from the run that was then expected.
func (r *Run) DistributionAt(t calendar.Period) *Distribution {
	during := r.During(t)
	return &during.Distributions[t-during.First]
}

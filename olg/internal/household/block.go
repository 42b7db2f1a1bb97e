package household

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/timeline"
)

// Block is a way for cohorts to plan their lives. It reads its [Setting], which does not change,
// and the [Inputs] of each call, and nothing else. It serves one goroutine.
type Block interface {
	// Start returns a cohort's first guess: the rest of another solution, or nothing if that is nil.
	Start(c Cohort, guess Solution) Solution
	// Solve improves the solutions of some neighbouring cohorts until they hold to a relative
	// accuracy, and adds what they do to the sums. It may read only the periods in which they live,
	// the one after, and those that a scheme lists as Linked.
	Solve(cohorts []Solution, in *Inputs, accuracy float64, sums *Sums) Outcome
	// Lives returns a solved cohort's lives, by type, and its members as the schemes have priced
	// them. Both are valid until the next call.
	Lives(s Solution, in *Inputs) ([]Life, *scheme.Cohort)
}

// Setting is what stays the same while an equilibrium is sought.
type Setting struct {
	Time       *timeline.Timeline
	Households *model.Households
	Schemes    []scheme.Scheme
	Grid       model.RiskGrid // under earnings risk
	Opening    Opening
	// Claims holds what the redistribution authority owes, by cohort from the oldest and then by
	// type. It is nil without compensation.
	Claims [][]Claim
	// WritesOff says that heirs bear the debts that a surprise leaves a household unable to pay.
	WritesOff bool
	// Verified is the accuracy from which a block must check every condition that it solves.
	Verified float64
}

// Inputs are all that a block reads that changes from one guess of the equilibrium to the next.
// Their elements are compared whole, so a cohort is solved again whenever anything changes that it
// can read.
type Inputs struct {
	Prices   []AfterTax // by period
	Pensions scheme.Economy
	WorkCost model.WorkCost
	Gain     float64 // under compensation, the equivalent variation that every later cohort is due
}

// LegalAge returns the age at which a cohort's share of a period, by period and age group, has run
// out. Periods before the base year count as the base year.
func (s *Setting) LegalAge(c Cohort, share func(calendar.Period, calendar.AgeGroup) float64) float64 {
	var periods float64
	for age := range s.Time.AgeGroups {
		periods += share(max(0, c.Entry()+calendar.Period(int(age)*s.Time.Stride())), age)
	}
	return float64(s.Time.EntryAge) + periods*s.Time.Years()
}

// Opening is what households bring into the first period.
type Opening struct {
	People [][]State // by age group in that period, then type; nil for those who enter in it
	Oldest float64   // the assets of all who were in the last age group
}

// State is what one type's people hold between two periods, for each of them.
type State struct {
	Holdings
	// Leavers is empty unless retirement is chosen. Holdings are then those of the people still at work, if any.
	Leavers []Leavers
}

// Holdings are one person's.
type Holdings struct {
	Assets float64
	Rights []scheme.Rights // by scheme; a scheme that a reform adds has none
	// Spread is nil without earnings risk. The holdings are then means.
	Spread *Spread
}

// Leavers are those who have stopped work at one age.
type Leavers struct {
	Holdings
	Exit   calendar.AgeGroup
	Forced bool    // and they get a benefit for that
	Share  float64 // of the type's people
}

// MeanRights returns the mean amount of everyone's rights in a scheme.
func (s *State) MeanRights(scheme int) float64 {
	var mean float64
	workers := 1.0
	for i := range s.Leavers {
		mean += s.Leavers[i].Share * s.Leavers[i].Rights[scheme].Amount
		workers -= s.Leavers[i].Share
	}
	if s.Rights != nil {
		mean += workers * s.Rights[scheme].Amount
	}
	return mean
}

// Restate gives everyone the same assets.
func (s *State) Restate(assets float64) {
	s.Assets = assets
	for i := range s.Leavers {
		s.Leavers[i].Assets = assets
	}
}

// Cohort is the people who enter in one period, from where their life meets the timeline.
type Cohort struct {
	Start  calendar.Period
	Age    calendar.AgeGroup // at Start
	Steps  int
	Claims []Claim // by type, under compensation
}

// Entry returns the period in which the cohort entered.
func (c Cohort) Entry() calendar.Period { return c.Age.Entry(c.Start) }

// Claim is what the redistribution authority owes one household: a payment, as large as brings it
// to its reference utility or, if it enters later, to Inputs.Gain above that.
type Claim struct {
	Reference Reference
	Units     []float64 // see Life.Utility
	Shape     []float64 // by step: the payment, up to a factor
}

// Solution is one cohort's plans, in the form that its block needs.
type Solution interface {
	Cohort() Cohort
}

// Combining is a Solution whose start can be improved from those of several similar economies.
type Combining interface {
	// Combine starts it from a weighted sum of the same cohort's solutions in them.
	Combine(weights []float64, solved []Solution)
}

// Outcome is what a call of Solve has achieved.
type Outcome struct {
	Accuracy float64 // that all the solutions have
	Work     int     // steps of life evaluated
	Stuck    *Stuck  // nil if all have found a plan
}

// Stuck is a household that has found no plan.
type Stuck struct {
	Cohort
	Type int
	// Destitute says that it cannot stay within its borrowing limit in an age group, however much it
	// works and however little it consumes. The rest is only known then.
	Destitute bool
	At        calendar.AgeGroup
	Earns     bool    // it can, at that age
	Income    float64 // its lump-sum income then
}

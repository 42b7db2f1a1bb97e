package household

import (
	"math"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
)

// Life is the solved life of one type in one cohort.
type Life interface {
	// Moments returns the means at each step.
	Moments() []Moments
	// Margins returns what is at stake in the choices of each step.
	Margins() []Margins
	// Positions appends the different positions that the type's people are in at a step.
	Positions(step int, into []Position) []Position
	// Retirement returns the mean ages at which work ends and the pension begins, as if nobody died.
	Retirement() (exit, claiming float64)
	// Flows returns the dealings with one scheme at each step. They are valid until the next call.
	Flows(scheme int) []scheme.Flows
	// EarnedShares writes, for each step, the share of a scheme's entitlement that has been earned
	// before it. It reports false where earnings build none.
	EarnedShares(scheme int, into []float64) bool
	// StateAfter returns what a person holds at the end of a step. Unless mature is true, each
	// scheme has had only the contributions of its Terms.Maturity.
	StateAfter(step int, mature bool) State
	// WrittenOff returns what heirs lose because the type's people could not pay their opening debts.
	WrittenOff() float64

	// Reference returns the rest of the life, from a step, as the standard by which to judge others.
	Reference(step int) Reference
	// Utility returns the life's utility under a reference's weights. Where units is not nil it
	// holds, for each step and one more, what an amount of one is in the reference's money.
	Utility(weights []Weights, units []float64) float64
	// Replanned is like Utility for the life that the type would plan among other households and at
	// other prices, with the same opening state, retirement and pension accounts. It is NaN if no
	// plan is affordable.
	Replanned(among *model.Households, prices []AfterTax, weights []Weights, units []float64) float64
	// Limited is like Utility for the life that the type would plan if it could work no more of each
	// step than in another life. Its prices, taxes and the age at which its pensions begin are unchanged,
	// and so is a pension that is earned by service. It is NaN if no plan is affordable.
	Limited(other []Moments, weights []Weights, units []float64) float64
}

// Moments are the means over one type's people at one step.
type Moments struct {
	People   float64
	Survival float64 // into the step
	Working  float64 // share of the period before the pension begins
	Active   float64 // share of it spent at work
	Stopping float64 // share of last period's workers that chooses to stop, of those who need not

	Hours        float64 // while at work
	Earnings     float64
	Consumption  float64 // a volume
	Compensation float64 // from the redistribution authority
	ExitBenefits float64 // bridge and disability benefits
	IncomeTax    float64 // the progressive one
	Brought      float64 // assets, from the step before
	Saved        float64 // assets, at the step's end
	Retained     float64 // the share of those that is not shared out as estates in the same period

	// These are zero without earnings risk.
	ExtraProductivity float64 // that of an hour's work, over the type's efficiency, less one
	Jobless           float64 // share of those who have not stopped work that have no hours
}

// Assets returns closing assets, net of the estates that are shared out in the same period.
func (m *Moments) Assets() float64 { return m.Saved * m.Retained }

// Position is that of some of a type's people at one step. Amounts are for each of them, and before tax.
type Position struct {
	Share    float64 // of the type's people
	Earnings float64
	Pension  float64
	// Disposable is all income after taxes and contributions, with interest but without inheritances.
	Disposable  float64
	Consumption float64 // a volume
	Saved       float64

	// Under a progressive tax:
	Taxable     float64
	IncomeTax   float64
	MarginalTax float64
	// TaxableEarnings is what earnings add to Taxable, and OfEarnings what one more unit of them would.
	TaxableEarnings float64
	OfEarnings      float64
}

// Margins are what one more unit of earnings or of saving is worth at one step.
type Margins struct {
	Money    float64 // the marginal utility of money, seen from step 0
	NetOfTax float64 // share of earnings left after tax and contributions
	Rights   float64 // the pension rights that they bring, in money by the household's own marginal utility
	// Constraint is the share of a unit's worth that is lost by saving it. It is zero off the borrowing limit.
	Constraint float64
}

// Weights are those of a step's utility, and of the utility of the estate left after it.
type Weights struct {
	Alive float64
	Dying float64
}

// Reference is a life against which others are measured. They are weighted by its survival, so
// that a longer life is no gain or loss in itself.
type Reference interface {
	Weights() []Weights
	Utility() float64
	// Scaled returns the gain in utility from multiplying all its consumption by exp(log), and the slope in log.
	Scaled(log float64) (gain, slope float64)
}

// EquivalentVariation returns the uniform change in a reference's consumption, as a share, that
// gives it this utility. It is NaN where no change would: utility can be bounded.
func EquivalentVariation(r Reference, utility float64) float64 {
	gain := utility - r.Utility()
	log := 0.0
	for range 200 {
		reached, slope := r.Scaled(log)
		step := (gain - reached) / slope
		log += min(max(step, -1), 1)
		if math.Abs(step) < 1e-9 {
			return math.Expm1(log)
		}
	}
	return math.NaN()
}
